namespace TunerBench.Firmware.Images;

/// <summary>Bytes that an image file puts at an address.</summary>
internal readonly record struct Segment(long Address, byte[] Bytes)
{
    public int? At(long address) =>
        address >= Address && address < Address + Bytes.Length ? Bytes[address - Address] : null;
}
