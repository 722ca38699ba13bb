namespace TunerBench.Cli.Output;

/// <summary>A reference page, written once and shown either in the terminal or as Markdown for the manual.</summary>
internal sealed class Page(bool asMarkdown)
{
    private bool isEmpty = true;

    public void Heading(int level, string text) =>
        Paragraph(asMarkdown ? $"{new string('#', level)} {text}" : text, Tone.Heading);

    public void Paragraph(string text, Tone tone = Tone.Plain)
    {
        Terminal.Line(isEmpty ? text : "\n" + text, asMarkdown ? Tone.Plain : tone);
        isEmpty = false;
    }

    public void List(IEnumerable<string> items) =>
        Paragraph(string.Join('\n', items.Select(item => $"{(asMarkdown ? "" : "  ")}- {item}")));

    /// <summary>The first column is code.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        if (asMarkdown)
        {
            static string Row(IEnumerable<string> cells) =>
                $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |";
            Paragraph(
                string.Join(
                    '\n',
                    rows.Select(row => Row(row.Skip(1).Prepend($"`{row[0]}`")))
                        .Prepend(Row(headings.Select(_ => "---")))
                        .Prepend(Row(headings))
                )
            );
        }
        else
        {
            Terminal.Table(rows.Prepend(headings));
            isEmpty = false;
        }
    }
}
