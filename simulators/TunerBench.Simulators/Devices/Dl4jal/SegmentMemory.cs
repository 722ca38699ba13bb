using TunerBench.Simulators.Circuits;

namespace TunerBench.Simulators.Devices.Dl4jal;

/// <summary>A cell for each 10 kHz of each of five antennas. An absent cell is an erased one.</summary>
internal sealed class SegmentMemory
{
    public const int SegmentHertz = 10_000;

    private readonly Dictionary<(int Antenna, long Segment), Setting> cells = [];

    public int Count => cells.Count;

    public static long SegmentOf(Frequency frequency) => frequency.Hertz / SegmentHertz;

    public Setting? Find(int antenna, Frequency frequency) =>
        cells.TryGetValue((antenna, SegmentOf(frequency)), out var setting) ? setting : null;

    public string Store(int antenna, long first, long last, Setting setting)
    {
        for (var segment = first; segment <= last; segment++)
        {
            cells[(antenna, segment)] = setting;
        }

        return $"STORED={last - first + 1}";
    }

    public string Erase(int antenna)
    {
        var erased = cells.Keys.Where(cell => cell.Antenna == antenna).ToList();
        foreach (var cell in erased)
        {
            cells.Remove(cell);
        }

        return $"ERASED={erased.Count}";
    }

    public string Copy(int from, int to)
    {
        var copied = cells.Where(cell => cell.Key.Antenna == from).ToList();
        Erase(to);
        foreach (var (cell, setting) in copied)
        {
            cells[(to, cell.Segment)] = setting;
        }

        return $"COPIED={copied.Count}";
    }

    public void Clear() => cells.Clear();
}
