using TunerBench.Running.Features;

namespace TunerBench.Tests.Cli;

public class FeatureReaderTests
{
    [Fact]
    public void Backgrounds_rules_outlines_and_tags_are_combined()
    {
        var scenarios = Bench.Parse(
            """
            @a
            Feature: F
              Background:
                Given an IC-7300
              @b
              Rule: R
                Background:
                  * a relay12 tuner
                Scenario Outline: O
                  Then the radio is in <mode>
                  @c
                  Examples:
                    | mode |
                    | USB  |
                    | CW   |
            """
        );
        scenarios.Select(scenario => (scenario.Name, scenario.Line)).Should().Equal(("O (USB)", 14), ("O (CW)", 15));
        scenarios[1].Tags.Should().Equal("@a", "@b", "@c");
        scenarios[1]
            .Steps.Select(step => (step.Line, step.Text))
            .Should()
            .Equal((4, "an IC-7300"), (8, "a relay12 tuner"), (10, "the radio is in CW"));
    }

    [Theory]
    [InlineData("FEATURE: F\nSCENARIO: S\nGIVEN AN IC-7300\nTHEN THE RADIO IS RECEIVING")]
    [InlineData("feature: F\nscenario : S\nand this is only prose\ngiven an ic-7300\nthen the radio is receiving")]
    [InlineData("# language: de\nFunktionalität: F\nSzenario: S\nAngenommen an IC-7300\nDann the radio is receiving")]
    public void Keywords_count_in_any_letter_case_and_language(string text) =>
        Bench.Parse(text).Single().Steps.Should().HaveCount(2);

    [Theory]
    [InlineData("Feature: F\nScenario: S", "test.feature:2: the scenario has no steps*")]
    [InlineData(
        "Feature: F\nScenario: S\nGivn the tuner never finishes\nWhen the station tunes",
        "test.feature:3:*never run*"
    )]
    [InlineData("Feature: F\nScenaro: S\nGiven an IC-7300", "test.feature:3:*never run*")]
    [InlineData("Feature: F\nScenario Outline: S\nGiven an <x>\nExamples:\n| x |", "test.feature:2:*no rows*")]
    [InlineData(
        "Feature: F\nScenario: S\nGiven an IC-7300\nThn it works",
        "test.feature:4:*does not expect 'Thn it works'*"
    )]
    public void What_would_pass_without_testing_anything_is_an_error(string text, string message) =>
        FluentActions.Invoking(() => Bench.Parse(text)).Should().Throw<InputException>().WithMessage(message);

    [Theory]
    [InlineData("@a", true)]
    [InlineData("not @a", false)]
    [InlineData("@a and not @c", true)]
    [InlineData("@a or @c and @d", true)]
    [InlineData("(@a or @c) and @d", false)]
    [InlineData("NOT c AND B", true)]
    public void Tag_expressions_bind_as_in_cucumber(string expression, bool matches) =>
        TagExpression.Parse(expression)(["@a", "@b"]).Should().Be(matches);

    [Theory]
    [InlineData("@a @b")]
    [InlineData("@a and")]
    [InlineData("(@a")]
    [InlineData("()")]
    public void A_broken_tag_expression_is_an_error(string expression) =>
        FluentActions.Invoking(() => TagExpression.Parse(expression)).Should().Throw<InputException>();
}
