namespace TunerBench.Firmware.Chips;

/// <summary>A chip's EEPROM as a programmer reaches it, or a model's stand-in for one.</summary>
internal interface IEeprom
{
    int EepromSize { get; }

    byte ReadEeprom(int cell);

    void WriteEeprom(int cell, byte value);
}

internal static class Eeprom
{
    public static int Checked(int cell, int size)
    {
        if (cell >= size)
        {
            throw new InputException($"The EEPROM has {size} cells, so there is no cell {cell:X2}.");
        }

        return cell;
    }
}
