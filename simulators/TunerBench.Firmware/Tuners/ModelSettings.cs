using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;

namespace TunerBench.Firmware.Tuners;

/// <summary>The EEPROM of a tuner that runs no image, with the few cells that its model goes by.</summary>
internal sealed class ModelSettings : IEeprom
{
    private readonly TunerParts parts;
    private readonly byte[] cells = new byte[256];
    private bool isAutomatic;

    public ModelSettings(Board board)
    {
        parts = board.Tuner!;
        IsAutomatic = parts.IsAutomatic;
        var least = (int)Math.Min(99, parts.LeastPower.Watts);
        Write(TunerCells.LeastPower, (byte)((least / 10 * 16) + (least % 10)));
        foreach (var (cell, value) in board.Eeprom)
        {
            cells[Eeprom.Checked(cell, cells.Length)] = value;
        }
    }

    public int EepromSize => cells.Length;

    public bool IsAutomatic
    {
        get => Read(TunerCells.Automatic) is { } cell ? cell != 0 : isAutomatic;
        set
        {
            isAutomatic = value;
            Write(TunerCells.Automatic, value ? (byte)1 : (byte)0);
        }
    }

    public double LeastWatts => Read(TunerCells.LeastPower) ?? parts.LeastPower.Watts;

    public double MostWatts => Read(TunerCells.MostPower) is > 0 and var most ? most : double.PositiveInfinity;

    public byte ReadEeprom(int cell) => cells[cell];

    public void WriteEeprom(int cell, byte value) => cells[cell] = value;

    /// <summary>The cells hold BCD.</summary>
    private int? Read(string setting) =>
        parts.Cells.TryGetValue(setting, out var cell) ? (cells[cell] / 16 * 10) + (cells[cell] % 16) : null;

    private void Write(string setting, byte value)
    {
        if (parts.Cells.TryGetValue(setting, out var cell))
        {
            cells[cell] = value;
        }
    }
}
