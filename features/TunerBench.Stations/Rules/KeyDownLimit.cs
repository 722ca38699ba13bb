using TunerBench.Simulators.Tracing;

namespace TunerBench.Stations.Rules;

/// <summary>No carrier of the controller's outlasts the limit.</summary>
internal sealed class KeyDownLimit() : Rule("key-down-limit", Sight.Carriers)
{
    private TimeSpan? deadline;

    public override TimeSpan? Deadline => deadline;

    public override Breach? Observe(TraceEvent happened, Scene scene)
    {
        var limit = scene.Limits.KeyDown;
        if (deadline is { } due && happened.At >= due)
        {
            return new($"the radio has been transmitting for more than {limit.Text()}", due);
        }

        deadline = scene.ControllerIsKeying ? deadline ?? happened.At + limit + TimeSpan.FromTicks(1) : null;
        return null;
    }
}
