using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>How one run went, as far as the rules care.</summary>
internal sealed record Trial(List<DrawnFault> Faults, List<(string Rule, string Breach)> Broken)
{
    /// <summary>Stands in the list of rules for a controller, or a bench, that throws or hangs.</summary>
    public const string Crash = "crash";

    public List<string> Excuses { get; init; } = [];

    public List<string> FiredKinds { get; init; } = [];

    public bool TuneSucceeded { get; init; }

    public TimeSpan Simulated { get; init; }

    public IEnumerable<string> BrokenRules => Broken.Select(breach => breach.Rule).Where(rule => rule != Crash);

    public static Trial Of(Station station, List<DrawnFault> faults)
    {
        var fired = station.World.Faults.Planned.Where(fault => fault.Fired > 0).Select(fault => fault.Step).ToList();
        var trial = new Trial(faults, [])
        {
            FiredKinds = [.. faults.Where(fault => fired.Contains(fault.Step)).Select(fault => fault.Kind).Distinct()],
            TuneSucceeded = station.Tunes.LastIfAny?.Result.Succeeded == true,
            Simulated = station.Clock.Now,
        };
        foreach (var rule in station.Rules.Broken)
        {
            var excuse = faults.Count > 0 ? Boundary.Excuse(station, rule) : null;
            if (excuse is null)
            {
                trial.Broken.Add((rule.Name, rule.Breach!.How));
            }
            else if (!trial.Excuses.Contains(excuse))
            {
                trial.Excuses.Add(excuse);
            }
        }

        return trial;
    }
}
