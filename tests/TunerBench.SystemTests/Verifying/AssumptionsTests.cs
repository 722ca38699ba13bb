using TunerBench.Running;
using TunerBench.Running.Verifying;
using TunerBench.SystemTests.Support;

namespace TunerBench.SystemTests.Verifying;

/// <summary>This stage comes only after a whole verify with no findings, so the tests call it directly.</summary>
public sealed class AssumptionsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void A_check_of_ptt_that_a_slower_tuner_makes_stale_gets_a_warning()
    {
        var image = ExampleFirmware.Build(scratch, "bridge", "if (!is_receiving() || !same(", "if (!same(");

        var (warnings, found) = TryOperatorOn(image);

        warnings.Should().ContainSingle().Which.Should().ContainAll("KEY on release", "the operator was transmitting");
        found.Should().Contain(assumption => assumption.Effect.StartsWith("operator-first breaks when the operator"));
    }

    [SkippableFact]
    public void A_check_of_ptt_just_before_keying_gets_none()
    {
        var (warnings, _) = TryOperatorOn(ExampleFirmware.Build(scratch, "bridge"));

        warnings.Should().BeEmpty();
    }

    private static (List<string> Warnings, List<Assumption> Found) TryOperatorOn(string image)
    {
        var runner = new CaseRunner(
            new RoleArguments { Controller = $"firmware:{image}", Prompt = () => { } }.Options()
        );
        var plain = PlainTune.Learn(runner);
        var assumptions = new Assumptions(runner, plain);
        assumptions.TryOn(plain.Seen, bothWays: false);
        return (assumptions.TryOperatorOn(plain.Seen), assumptions.Found);
    }
}
