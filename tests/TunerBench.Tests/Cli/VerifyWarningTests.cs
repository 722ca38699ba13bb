using TunerBench.Running.Verifying;

namespace TunerBench.Tests.Cli;

public class VerifyWarningTests
{
    private const string Habit = "the controller restored the power while the tuner was still searching";

    [Fact]
    public void A_habit_gets_a_warning_in_a_run_whose_only_harm_is_no_finding()
    {
        var evidence = new Evidence();

        evidence.Add(TimedOutRun(knownHarms: ["time-out"]));

        evidence.Causes.Count.Should().Be(0);
        evidence.Warnings.Should().Equal($"when the operator keys, {Habit}");
    }

    [Fact]
    public void A_habit_gets_no_warning_in_a_run_that_is_a_finding()
    {
        var evidence = new Evidence();

        evidence.Add(TimedOutRun(knownHarms: []));

        evidence.Causes.Count.Should().Be(1);
        evidence.Warnings.Should().BeEmpty();
    }

    private static Observation TimedOutRun(string[] knownHarms) =>
        new(new Case([]) { Disturbance = new("the operator keys"), KnownHarms = knownHarms })
        {
            Family = Family.OperatorActs,
            Harms = [new("time-out", "it never ended", IsDanger: false)],
            RiskyHabits = [Habit],
        };
}
