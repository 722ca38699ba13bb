using TunerBench.Simulators.Devices;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Kinds;

namespace TunerBench.Stations.Roles;

/// <summary>The station's tuner, whatever it is. Asking for what it does not offer skips the scenario.</summary>
internal abstract class TunerRole(TunerKind kind)
{
    /// <summary>For the port of a tuner that uses only its control lines.</summary>
    public const int NominalBaud = 9600;

    public TunerKind Kind => kind;

    public TunerModel Model => kind.Model;

    /// <summary>Its relays and detector, for a view that can do without them.</summary>
    public virtual Tuner? Simulator => null;

    /// <summary>Its relays and detector, for a step that cannot.</summary>
    public Tuner Inside =>
        Simulator ?? throw new ScenarioSkippedException($"it needs a simulated tuner, and the {Model.Title} is real");

    public bool OffersLogic => Simulator is { HasOurLogic: true };

    /// <summary>Skips a scenario that is written for another tuner than the one under test.</summary>
    public static void RequireSame(TunerKind wanted, TunerKind underTest)
    {
        if (!Names.Same(wanted.Model.Name, underTest.Model.Name))
        {
            throw new ScenarioSkippedException(
                $"it is for a {wanted.Model.Title}, and the tuner under test is a {underTest.Model.Title}"
            );
        }
    }

    public void RequireLogic()
    {
        if (!Inside.HasOurLogic)
        {
            throw new ScenarioSkippedException(
                "it puts a fault into the tuner's logic, which is the firmware under test"
            );
        }
    }

    public T InsideAs<T>(string what)
        where T : class => Inside as T ?? throw NotA(what);

    public InputException NotA(string what) => new($"This step is for {what}, and the tuner is a {Model.Title}.");
}
