using System.Text.RegularExpressions;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Steps.Bindings;

/// <summary>What the bindings of every kind of fault share.</summary>
internal abstract class FaultSteps(Station station, ScenarioContext scenario)
{
    /// <summary>When a fault that strikes once does so. With none of these, it is now.</summary>
    protected const string Moment =
        """((?: [\d.,]+ ?\w+ after keying| after [\d.,]+ ?\w+| at the \w+ command(?: ["“„][^"“”„]*["”“])?)?)""";

    private static readonly Regex MomentWords = StepAttribute.Compile(
        "(?: {quantity} after keying| after {quantity}| at {commands})?"
    );

    protected Station Station => station;

    /// <summary>With no device named, a fault is the radio's.</summary>
    protected static Role RoleOr(string? device) =>
        string.IsNullOrEmpty(device) ? Role.Radio : Arguments.ToRole(device);

    protected Fault Plan(
        FaultKind kind,
        Role role,
        string? commands,
        string? conditions,
        TimeSpan length = default,
        double amount = 0,
        byte[]? bytes = null
    )
    {
        _ = station.ModelOf(role);
        var step = scenario.StepContext.StepInfo.Text;
        return station.World.Faults.Add(
            new(step, kind, role, AimWords.Parse(commands, conditions))
            {
                Length = length,
                Amount = amount,
                Bytes = bytes ?? [],
            }
        );
    }

    /// <summary>A fault inside a device, which only a simulated one can be given.</summary>
    protected Fault PlanInside(
        FaultKind kind,
        Role role,
        string? commands,
        string? conditions,
        TimeSpan length = default,
        double amount = 0,
        byte[]? bytes = null
    )
    {
        _ = role == Role.Radio ? station.Radio : (object)station.Tuner;
        if (
            role == Role.Tuner
            && station.Tuner.RunsFirmware
            && kind is <= FaultKind.ForeignFrame or FaultKind.NeverFinishes or FaultKind.NeverAcknowledges
        )
        {
            throw new ScenarioSkippedException(
                "it puts a fault into the tuner's logic, which is the firmware under test"
            );
        }

        return Plan(kind, role, commands, conditions, length, amount, bytes);
    }

    /// <summary>Plans a fault that strikes once, at a moment.</summary>
    protected void PlanAt(
        FaultKind kind,
        Role role,
        string? moment,
        Action strike,
        TimeSpan length = default,
        Func<bool>? onlyIf = null
    )
    {
        var (world, words) = (station.World, MomentWords.Match(moment ?? "").Groups);
        var fault = Plan(kind, role, words[3].Value, null, length);
        void Strike()
        {
            if (onlyIf?.Invoke() != false && fault.Fired == 0 && world.Faults.Takes(fault))
            {
                strike();
            }
        }

        if (words[1].Success)
        {
            var delay = Duration.Parse(words[1].Value);
            world.Ptt.Changed += keyed =>
            {
                if (keyed)
                {
                    world.Clock.After(delay, Strike);
                }
            };
        }
        else if (words[3].Success)
        {
            world.Faults.CommandHeard += (heardBy, key) =>
            {
                if (heardBy == role && key.AsSpan().StartsWith(fault.Aim.Prefix))
                {
                    world.Clock.After(TimeSpan.Zero, Strike);
                }
            };
        }
        else if (words[2].Success)
        {
            world.Clock.After(Duration.Parse(words[2].Value), Strike);
        }
        else
        {
            Strike();
        }
    }
}
