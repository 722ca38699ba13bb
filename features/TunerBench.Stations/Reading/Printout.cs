using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Failures;
using TunerBench.Stations.Roles;

namespace TunerBench.Stations.Reading;

/// <summary>
/// What the subject has printed. A line that one check has used cannot also answer for a later action.
/// </summary>
internal sealed class Printout(Cast cast, Tunes tunes, bool isTuners)
{
    private static readonly TimeSpan Glance = Duration.Ms(10);

    private int spent;
    private int lastUsed;

    private List<string> Lines
    {
        get
        {
            if (!isTuners && !tunes.Controller.CanPrint)
            {
                throw new ScenarioSkippedException("it needs a program, or firmware with a console");
            }

            tunes.Controller.CollectOutput();
            return
            [
                .. cast
                    .World.Trace.Events.OfType<NoteEvent>()
                    .Where(note => isTuners ? note.From == NoteEvent.TunerConsole : note.IsPrinted)
                    .Select(note => note.Text),
            ];
        }
    }

    public string Latest =>
        Lines[spent..] is [_, ..] fresh
            ? $"it printed \"{string.Join("\", \"", fresh.TakeLast(3))}\""
            : "it printed nothing";

    /// <summary>Call for each step that is no check.</summary>
    public void NoteAction() => spent = lastUsed;

    public bool Await(string text, TimeSpan limit)
    {
        var giveUpAt = cast.Clock.Now + limit;
        while (PlaceOf(text, spent) < 0 && cast.Clock.Now < giveUpAt)
        {
            cast.Clock.RunFor(Duration.Min(Glance, giveUpAt - cast.Clock.Now));
        }

        var place = PlaceOf(text, spent);
        lastUsed = Math.Max(lastUsed, place + 1);
        return place >= 0;
    }

    public bool EverHad(string text) => PlaceOf(text, 0) >= 0;

    private int PlaceOf(string text, int from) =>
        Lines.FindIndex(from, line => line.Contains(text, StringComparison.Ordinal));
}
