namespace TunerBench.Firmware.Parts;

/// <summary>
/// Sixty-four kilobytes behind a two-byte address. Writes take no time, and do not wrap within a page.
/// </summary>
internal sealed class I2cEeprom : II2cDevice
{
    private const int AddressBytes = 2;

    private readonly Dictionary<ushort, byte> cells = [];
    private int addressBytesTaken;
    private ushort pointer;

    public void Erase() => cells.Clear();

    public void Begin() => addressBytesTaken = 0;

    public void Write(byte value)
    {
        if (addressBytesTaken < AddressBytes)
        {
            addressBytesTaken++;
            pointer = (ushort)((pointer << 8) | value);
            return;
        }

        cells[pointer] = value;
        pointer++;
    }

    public byte Read()
    {
        var value = cells.GetValueOrDefault(pointer, byte.MaxValue);
        pointer++;
        return value;
    }
}
