using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Acting;

/// <summary>
/// Some steps that set a thing read like checks, such as "transceive is off", and any step may follow Then. If one
/// changes something there and nothing comes of it, it was meant as a check, and has failed.
/// </summary>
internal sealed class StatedSettings(Cast cast)
{
    private Doubt? doubt;

    public List<string> Warnings { get; } = [];

    /// <summary>For the end of the steps.</summary>
    public string? Complaint => doubt is { } last ? $"{last.Sentence}: this was not so, since {last.Changes}" : null;

    public void SetRadio(string sentence, bool followsThen, Action set)
    {
        var radio = cast.Radio.Simulator;
        var before = radio?.State;
        set();
        if (followsThen && radio is not null && radio.State != before)
        {
            var changes = radio.State.ChangesFrom(before!).Select(change => $"{change.Name} was {change.Was}");
            NoteChange(sentence, string.Join(" and ", changes));
        }
    }

    /// <summary>Call for a change that a step has made after Then.</summary>
    public void NoteChange(string sentence, string changes) => doubt ??= new(sentence, changes, cast.Clock.Now);

    /// <summary>Call before each step, and after the last.</summary>
    public void Review(bool actionFollows)
    {
        if (doubt is { } open && (actionFollows || cast.Clock.Now > open.At))
        {
            Warnings.Add($"\"{open.Sentence}\" follows Then, but checks nothing: {open.Changes}. Put it after When.");
            doubt = null;
        }
    }

    private sealed record Doubt(string Sentence, string Changes, TimeSpan At);
}
