namespace TunerBench.Steps.Bindings;

/// <summary>What the bindings of every kind of fault share.</summary>
internal abstract class FaultSteps(Station station, ScenarioContext scenario)
{
    protected Station Station => station;

    protected Fault Plan(FaultKind kind, Role role, string? commands, string? conditions, TimeSpan length = default, double amount = 0, byte[]? bytes = null)
    {
        _ = station.ModelOf(role);
        var step = scenario.StepContext.StepInfo.Text;
        return station.World.Faults.Add(new(step, kind, role, AimWords.Parse(commands, conditions)) { Length = length, Amount = amount, Bytes = bytes ?? [] });
    }

    /// <summary>A fault inside a device, which only a simulated one can be given.</summary>
    protected Fault PlanInside(FaultKind kind, Role role, string? commands, string? conditions, TimeSpan length = default, double amount = 0, byte[]? bytes = null)
    {
        _ = role == Role.Radio ? station.Radio : (object)station.Tuner;
        return Plan(kind, role, commands, conditions, length, amount, bytes);
    }

    /// <summary>With no device named, a fault is the radio's.</summary>
    protected static Role RoleOr(string? device) => string.IsNullOrEmpty(device) ? Role.Radio : Arguments.ToRole(device);
}
