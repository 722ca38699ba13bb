using System.Text.RegularExpressions;
using TunerBench.Running.Features;
using TunerBench.Stations.Verdicts;
using TunerBench.Steps.Matching;

namespace TunerBench.Tests.Steps;

public class VocabularyTests
{
    [Fact]
    public void Every_example_matches_its_own_step_and_no_other_in_any_letter_case()
    {
        var patterns = StepBinder.All.ToDictionary(binding => binding, binding => new Regex(binding.Step.Expression));
        foreach (var step in Vocabulary.All.Select(known => known.Step))
        {
            foreach (var text in new[] { step.Example, step.Example.ToUpperInvariant() })
            {
                var asReqnroll = StepBinder.All.Where(binding => patterns[binding].IsMatch(text));
                asReqnroll.Select(binding => binding.Step).Should().Equal([step], text);
                StepBinder.Find(text).Method.Should().BeSameAs(asReqnroll.Single().Method, text);
            }
        }
    }

    [Fact]
    public void Looking_for_words_first_changes_no_match()
    {
        var patterns = StepBinder
            .All.Select(binding => (binding, Pattern: new Regex(binding.Step.Expression)))
            .ToList();
        var sentences = Suite
            .Load([])
            .Select(_ => true)
            .SelectMany(scenario => scenario.Steps)
            .Select(step => step.Text);
        foreach (var text in sentences.Distinct())
        {
            var matching = patterns.Where(known => known.Pattern.IsMatch(text)).Select(known => known.binding);
            StepBinder
                .All.Where(binding => binding.Bind(text, text.ToLowerInvariant()) is not null)
                .Should()
                .Equal(matching, text);
        }
    }

    [Theory]
    [InlineData("the tune succeeds")]
    [InlineData("the SWR is above 1.5")]
    [InlineData("the radio is transmitting")]
    [InlineData("the radio never transmitted")]
    [InlineData("the radio is in CW")]
    [InlineData("the radio is in USB with filter 2")]
    [InlineData("the radio is on 7.1 MHz")]
    [InlineData("the radio is set to 99 W")]
    [InlineData("the radio is in standby")]
    [InlineData("the radio transmitted only on 7.1 MHz")]
    [InlineData("the radio never put out more than 9 W")]
    [InlineData("the tune fails with \"cancelled\"")]
    [InlineData("the tune takes less than 1 s")]
    [InlineData("the rule \"ends-unkeyed\" is broken")]
    [InlineData("the tuner is in bypass")]
    [InlineData("no relay moved")]
    [InlineData("the tuner remembers no matches")]
    [InlineData("the radio was sent \"1C 00 01\" twice")]
    [InlineData("the radio was never sent \"1C 00 01\"")]
    [InlineData("the radio answers \"0F\" with \"0F 01\"")]
    [InlineData("the tuner answers \"00\"")]
    [InlineData("the controller warned that the radio may still be transmitting")]
    public void A_check_that_is_untrue_fails(string check)
    {
        var limit = check == "the tune succeeds" ? "And the SWR limit is 1\n" : "";
        var result = Bench.Run(
            $"Given an IC-7300\nAnd a mAT-1500Pro tuner\nAnd an antenna of 120-j80 ohms\n{limit}When the station tunes\nThen {check}"
        );
        (result.Outcome, result.StoppedAt?.Text).Should().Be((Outcome.Failed, check));
        result.Message.Should().StartWith("expected: ").And.Contain("actual: ");
    }

    [Theory]
    [InlineData("Then the tuner answers \"00\" within 5 ms")]
    [InlineData("Then the tuner stays silent for 8 ms")]
    [InlineData("Then the tuner answers \"01\"")]
    [InlineData("And 1 s passes\nThen the tuner answers \"00 01\" within 50 ms")]
    public void Deadlines_and_silence_are_enforced(string check) =>
        Bench
            .Run($"Given a mAT-1500Pro tuner\nWhen the bench sends \"FF 80 07 05\" to the tuner\n{check}")
            .Outcome.Should()
            .Be(Outcome.Failed);
}
