using System.Text.Json;
using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Relay12;

namespace TunerBench.Running.Matching;

/// <summary>relay12's matches as a JSON file. One that cannot be read is an error, so that it is never written over.</summary>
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
        try
        {
            var stored = Path.Exists(path)
                ? JsonSerializer.Deserialize<Stored>(TextFile.Read(path, 16), Options)
                : new(Format, Version, []);
            if (
                stored is not { Format: Format, Version: <= Version, Matches: not null }
                || stored.Matches.Exists(match =>
                    match is not { L: >= 0 and < 4096, C: >= 0 and < 4096, Side: "radio" or "antenna" }
                )
            )
            {
                throw new InputException(
                    $"{path} is not a memory file of version {Version} or earlier with codes from 0 to 4095."
                );
            }

            stored.Matches.ForEach(match =>
                memory.Store(
                    new(
                        new(match.Hertz),
                        match.Antenna,
                        new(match.L, match.C, Enum.Parse<CapacitorSide>(match.Side, ignoreCase: true)),
                        new(match.Swr)
                    )
                )
            );
            return memory;
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{path}:{error.LineNumber + 1}: this is not a memory file, or it is damaged here.",
                error
            );
        }
    }

    public static void Write(string path, MatchMemory memory) =>
        OutputFile.Write(
            path,
            JsonSerializer.Serialize(
                new Stored(
                    Format,
                    Version,
                    [
                        .. memory.All.Select(match => new Match(
                            match.Frequency.Hertz,
                            match.Antenna,
                            match.Setting.L,
                            match.Setting.C,
                            $"{match.Setting.Side}".ToLowerInvariant(),
                            Math.Round(match.Swr.Ratio, 3)
                        )),
                    ]
                ),
                Options
            ) + "\n"
        );

    private sealed record Stored(string Format, int Version, List<Match> Matches);

    private sealed record Match(long Hertz, int Antenna, int L, int C, string Side, double Swr);
}
