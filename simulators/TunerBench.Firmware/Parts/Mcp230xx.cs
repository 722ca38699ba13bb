using TunerBench.Firmware.Boards;

namespace TunerBench.Firmware.Parts;

/// <summary>An MCP23008, or an MCP23017 with its two ports. Their interrupt outputs are not modelled.</summary>
internal sealed class Mcp230xx : II2cDevice, IPart
{
    private const int Direction = 0x00;
    private const int Polarity = 0x01;
    private const int Configuration = 0x05;
    private const int PullUps = 0x06;
    private const int Port = 0x09;
    private const int Latch = 0x0A;
    private const int RegistersInAPort = 11;
    private const int BanksAreApart = 0x80;
    private const int PointerStays = 0x20;
    private const int SecondBank = 0x10;

    private readonly Net[][] ports;
    private readonly byte[][] registers;
    private bool awaitsPointer;
    private int pointer;

    public Mcp230xx(Net[] pins)
    {
        ports = [.. pins.Chunk(Pin.InAPort)];
        registers = Array.ConvertAll(ports, _ => new byte[RegistersInAPort]);
        Reset();
    }

    private bool IsInterleaved => ports.Length == 2 && (registers[0][Configuration] & BanksAreApart) == 0;

    private (int Port, int Register) Target =>
        IsInterleaved ? (pointer % 2, pointer / 2) : (pointer / SecondBank, pointer % SecondBank);

    private bool HasTarget => Target.Port < ports.Length && Target.Register < RegistersInAPort;

    public void Reset()
    {
        foreach (var (port, own) in registers.Index())
        {
            Array.Clear(own);
            own[Direction] = 0xFF;
            Drive(port);
        }
    }

    public void Begin() => awaitsPointer = true;

    public void Write(byte value)
    {
        if (awaitsPointer)
        {
            awaitsPointer = false;
            pointer = value;
            return;
        }

        if (HasTarget)
        {
            var (port, register) = Target;
            registers[register == Configuration ? 0 : port][register == Port ? Latch : register] = value;
            Drive(port);
        }

        Advance();
    }

    public byte Read()
    {
        var value = Target switch
        {
            _ when !HasTarget => 0,
            (var port, Port) => Levels(port),
            (_, Configuration) => registers[0][Configuration],
            var (port, register) => registers[port][register],
        };
        Advance();
        return (byte)value;
    }

    private bool Bit(int port, int register, int bit) => ((registers[port][register] >> bit) & 1) != 0;

    private int Levels(int port)
    {
        var levels = ports[port]
            .Index()
            .Sum(pin => (pin.Item.Driven ?? pin.Item.Outside ?? Bit(port, PullUps, pin.Index)) ? 1 << pin.Index : 0);
        return levels ^ (registers[port][Polarity] & registers[port][Direction]);
    }

    private void Drive(int port)
    {
        foreach (var (bit, net) in ports[port].Index())
        {
            net.Driven = Bit(port, Direction, bit) ? null : Bit(port, Latch, bit);
        }
    }

    private void Advance()
    {
        var stays = (registers[0][Configuration] & PointerStays) != 0;
        pointer = (stays, IsInterleaved) switch
        {
            (true, true) => pointer ^ 1,
            (true, false) => pointer,
            (false, true) => (pointer + 1) % (2 * RegistersInAPort),
            _ when Target.Register == Latch => (Target.Port + 1) % ports.Length * SecondBank,
            _ => pointer + 1,
        };
    }
}
