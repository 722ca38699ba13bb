namespace TunerBench.Simulators.Antennas;

/// <summary>Touchstone 1 and 2. Of a file with several ports, the first port's reflection is the antenna.</summary>
internal sealed class TouchstoneReader(SweepBuilder sweep, int ports)
{
    private const int MostPorts = 100;
    private const int CountLimit = 10_000_000;
    private const int NoiseRecordLength = 5;

    private readonly TouchstoneOptions options = new(sweep);

    /// <summary>The numbers so far for one frequency, which may run over several lines.</summary>
    private readonly List<double> record = [];
    private bool hasOptionLine;
    private bool sawOptions;
    private bool sawData;
    private bool isVersion2;
    private bool isTriangular;
    private bool awaitsReference;
    private bool skipping;
    private int recordLine;
    private int? declaredCount;
    private int count;

    private int RecordLength => 1 + (isTriangular ? ports * (ports + 1) : 2 * ports * ports);

    private bool RecordsMaySpanLines => ports > 1 || isVersion2;

    private bool IsAboveOptionLine => hasOptionLine && !sawOptions;

    private bool IsBetweenOptionsAndData => sawOptions && !sawData;

    public void Read(IReadOnlyList<string> lines)
    {
        hasOptionLine = lines.Select(TouchstoneText.WithoutComment).Any(TouchstoneOptions.IsOptionLine);
        if (!hasOptionLine && !lines.Any(line => line.TrimStart().StartsWith('#')))
        {
            sweep.Warn(1, "there is no option line, so the format's defaults apply: GHz, S, MA and 50 ohms.");
        }

        for (var line = 1; line <= lines.Count; line++)
        {
            ReadLine(line, TouchstoneText.WithoutComment(lines[line - 1]));
            if (lines[line - 1].Split("! Port Impedance") is ["", var parts])
            {
                options.CheckPortImpedance(line, TouchstoneText.Words(parts.Trim()));
            }
        }

        CheckNothingIsMissing(lastLine: lines.Count);
    }

    private void ReadLine(int line, string text)
    {
        switch (text)
        {
            case "":
                break;
            case ['[', ..]:
                ReadKeyword(line, text);
                break;
            case ['#', ..]:
                ReadOptionsOrComment(line, text);
                break;
            case var _ when !skipping:
                ReadData(line, text, mayBeTitle: IsAboveOptionLine || IsBetweenOptionsAndData);
                break;
        }
    }

    private void ReadOptionsOrComment(int line, string text)
    {
        // With no sound option line in the file, the first # line is taken for one, so that its mistake is reported.
        var isComment = sawOptions || (hasOptionLine && !TouchstoneOptions.IsOptionLine(text));
        if (isComment)
        {
            return;
        }

        if (sawData)
        {
            throw sweep.Error(line, "the option line comes after data. Move it to the top.");
        }

        sawOptions = true;
        options.Read(line, text);
    }

    private void ReadKeyword(int line, string text)
    {
        var close = text.IndexOf(']');
        var asWritten = text[..(close + 1)];
        var keyword = string.Join(' ', TouchstoneText.Words(text[1..Math.Max(1, close)]));
        var values = TouchstoneText.Words(text[(close + 1)..]);
        switch (keyword.ToUpperInvariant())
        {
            case "VERSION":
                isVersion2 = values is not [['1', ..]];
                break;
            case "NUMBER OF PORTS":
                ports = Math.Min(ReadCount(line, asWritten, values), MostPorts);
                break;
            case "NUMBER OF FREQUENCIES":
                declaredCount = ReadCount(line, asWritten, values);
                break;
            case "MATRIX FORMAT":
                isTriangular = !values.Contains("Full", StringComparer.OrdinalIgnoreCase);
                break;
            case "REFERENCE":
                // The values may follow on the next lines, where only the first port's matters.
                awaitsReference = true;
                ReadData(line, string.Join(' ', values), mayBeTitle: IsBetweenOptionsAndData);
                break;
            case "NETWORK DATA" or "END INFORMATION":
                skipping = false;
                break;
            case "NOISE DATA" or "BEGIN INFORMATION" or "END":
                skipping = true;
                break;
        }
    }

    private int ReadCount(int line, string keyword, string[] values)
    {
        if (
            values is [var word]
            && int.TryParse(word, CultureInfo.InvariantCulture, out var value)
            && value is > 0 and < CountLimit
        )
        {
            return value;
        }

        throw sweep.Error(line, $"{keyword} needs a whole number.");
    }

    private void ReadData(int line, string text, bool mayBeTitle)
    {
        var words = TouchstoneText.DataWords(text);
        if (words.Length == 0 || (mayBeTitle && TouchstoneText.Number(words[0]) is null))
        {
            return;
        }

        if (awaitsReference)
        {
            options.SetReference(line, words[0]);
            awaitsReference = false;
            skipping = ports > words.Length;
        }
        else if (!AreNoiseFigures(words))
        {
            AddToRecord(line, words);
        }
    }

    /// <summary>Version 1 puts a two-port's noise figures after its data, with no keyword to announce them.</summary>
    private bool AreNoiseFigures(string[] words) =>
        ports == 2 && !isVersion2 && sawData && record.Count == 0 && words.Length == NoiseRecordLength;

    private void AddToRecord(int line, string[] words)
    {
        sawData = true;
        if (record.Count == 0)
        {
            recordLine = line;
        }

        foreach (var word in words)
        {
            record.Add(TouchstoneText.Number(word) ?? throw sweep.Error(line, $"'{word}' is not a number."));
        }

        if (record.Count == RecordLength)
        {
            FinishRecord();
        }
        else if (record.Count > RecordLength || !RecordsMaySpanLines)
        {
            var portCount = ports == 1 ? "1 port" : $"{ports} ports";
            throw sweep.Error(
                recordLine,
                $"expected {RecordLength} numbers for a file with {portCount}, and found {record.Count}."
            );
        }
    }

    private void FinishRecord()
    {
        if (ports > 1 && options.Parameter != "S")
        {
            throw sweep.Error(
                recordLine,
                $"{options.Parameter}11 of a file with several ports is not the impedance of an antenna. "
                    + "Export S parameters, or one port."
            );
        }

        var hertz = record[0] * options.Unit;
        var impedance = options.ToImpedance(recordLine, record[1], record[2], isVersion2);
        sweep.Add(recordLine, hertz, impedance);
        record.Clear();
        count++;
    }

    private void CheckNothingIsMissing(int lastLine)
    {
        if (record.Count > 0)
        {
            throw sweep.Error(
                recordLine,
                $"expected {RecordLength} numbers for this frequency, and found {record.Count}. "
                    + "The file may be cut short."
            );
        }

        if (declaredCount is { } declared && declared != count)
        {
            throw sweep.Error(
                lastLine,
                $"[Number of Frequencies] says {declared}, but there are {count}. The file may be cut short."
            );
        }
    }
}
