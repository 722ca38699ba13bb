using System.Text.Json;
using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Relay12;

namespace TunerBench.Running.Tuning;

/// <summary>
/// relay12's matches as a JSON file. One that cannot be read is an error, so that it is never written over.
/// </summary>
internal static class MemoryFile
{
    private const string Format = "tunerbench-memory";
    private const int Version = 1;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectRequiredConstructorParameters = true,
    };

    public static MatchMemory Read(string path)
    {
        var memory = new MatchMemory();
        if (!Path.Exists(path))
        {
            return memory;
        }

        var stored = Parse(path);
        if (stored is not { Format: Format, Version: <= Version, Matches: not null } || !stored.Matches.All(IsValid))
        {
            throw new InputException(
                $"{path} is not a memory file of version {Version} or earlier with codes from 0 to 4095."
            );
        }

        foreach (var match in stored.Matches)
        {
            var setting = new RelaySetting(match.L, match.C, Enum.Parse<CapacitorSide>(match.Side, ignoreCase: true));
            memory.Store(new(new(match.Hertz), match.Antenna, setting, new(match.Swr)));
        }

        return memory;
    }

    public static void Write(string path, MatchMemory memory)
    {
        var stored = new Stored(Format, Version, [.. memory.All.Select(ToStored)]);
        OutputFile.Write(path, JsonSerializer.Serialize(stored, Options) + "\n");
    }

    private static bool IsValid(StoredMatch? match) =>
        match is { L: >= 0 and < 4096, C: >= 0 and < 4096, Side: "radio" or "antenna" };

    private static StoredMatch ToStored(RememberedMatch match)
    {
        var (l, c, side) = match.Setting;
        return new(
            match.Frequency.Hertz,
            match.Antenna,
            l,
            c,
            $"{side}".ToLowerInvariant(),
            Math.Round(match.Swr.Ratio, 3)
        );
    }

    private static Stored? Parse(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<Stored>(TextFile.Read(path, 16), Options);
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{path}:{error.LineNumber + 1}: this is not a memory file, or it is damaged here.",
                error
            );
        }
    }

    private sealed record Stored(string Format, int Version, List<StoredMatch> Matches);

    private sealed record StoredMatch(long Hertz, int Antenna, int L, int C, string Side, double Swr);
}
