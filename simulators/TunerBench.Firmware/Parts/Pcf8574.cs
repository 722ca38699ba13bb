namespace TunerBench.Firmware.Parts;

/// <summary>Eight pins that are pulled low firmly and high weakly, so a high one is also an input.</summary>
internal sealed class Pcf8574(Net[] pins) : II2cDevice, IPart
{
    public void Reset() => Write(0xFF);

    public void Begin() { }

    public void Write(byte value)
    {
        foreach (var (bit, net) in pins.Index())
        {
            net.Driven = ((value >> bit) & 1) != 0;
        }
    }

    public byte Read() =>
        (byte)pins.Index().Sum(pin => pin.Item.IsHigh && pin.Item.Outside != false ? 1 << pin.Index : 0);
}
