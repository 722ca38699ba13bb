namespace TunerBench.Firmware.Parts;

internal interface II2cDevice
{
    /// <summary>False while it has no power.</summary>
    bool Answers => true;

    /// <summary>It has been addressed.</summary>
    void Begin();

    void Write(byte value);

    byte Read();
}

/// <summary>An I2C bus as its one master sees it, a byte at a time.</summary>
internal sealed class I2cBus
{
    private readonly Dictionary<int, II2cDevice> devices = [];
    private II2cDevice? addressed;

    /// <summary>Raised for an address at which the board has nothing.</summary>
    public event Action<int>? Missed;

    public void Attach(int address, II2cDevice device) => devices[address] = device;

    /// <summary>Returns whether anything acknowledged.</summary>
    public bool Address(int address)
    {
        if (!devices.ContainsKey(address))
        {
            Missed?.Invoke(address);
        }

        addressed = devices.GetValueOrDefault(address) is { Answers: true } device ? device : null;
        addressed?.Begin();
        return addressed is not null;
    }

    /// <inheritdoc cref="Address"/>
    public bool Write(byte value)
    {
        addressed?.Write(value);
        return addressed is not null;
    }

    public byte Read() => addressed?.Read() ?? byte.MaxValue;
}
