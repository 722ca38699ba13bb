using TunerBench.Reports.Pages;

namespace TunerBench.Logs;

/// <summary>A log's timeline. Of a very long log it keeps the end, where the trouble usually is.</summary>
internal sealed class LogPage
{
    private readonly Queue<Moment> moments = new();
    private long seen;
    private double latest;
    private bool isTimed;

    public Entry Keep(Entry entry)
    {
        var (moment, problems) = (Moment.Of(entry.Frame), string.Join("; ", entry.Problems));
        (isTimed, latest) = (
            isTimed || entry.Frame.Start is not null,
            entry.Frame.Start?.TotalSeconds ?? latest + (isTimed ? 0 : 0.01)
        );
        moments.Enqueue(
            moment with
            {
                T = latest,
                End = moment.End ?? latest + 0.008,
                Bad = problems.Length > 0 ? true : moment.Bad,
                Text = problems.Length > 0 ? $"{moment.Text} ← {problems}" : moment.Text,
            }
        );
        if (++seen > Moment.MostOnAPage)
        {
            moments.Dequeue();
        }

        return entry;
    }

    public void Write<TCount>(string path, string title, IEnumerable<KeyValuePair<string, TCount>> problems) =>
        OutputFile.Write(
            path,
            HtmlPage.Build(
                "log",
                new
                {
                    Title = title,
                    Moments = moments,
                    Problems = problems.ToList(),
                    IsTimed = isTimed,
                    LeftOut = seen - moments.Count,
                }
            )
        );
}
