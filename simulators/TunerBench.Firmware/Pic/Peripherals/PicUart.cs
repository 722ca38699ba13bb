using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Pic.Core;

namespace TunerBench.Firmware.Pic.Peripherals;

/// <summary>The EUSART in its asynchronous, eight-bit mode. The board's wire does the bits.</summary>
internal sealed class PicUart : Peripheral
{
    private const int BitsInAByte = 10;
    private const int ReceiveDepth = 2;

    private readonly DataMemory memory;
    private readonly PicClock clock;
    private readonly int first;
    private readonly int flags;
    private readonly Queue<byte> received = new();
    private TimeSpan? shiftedOutAt;
    private byte? waiting;
    private byte? leaving;

    /// <param name="memory">Gets the registers.</param>
    /// <param name="clock">Sets the rate.</param>
    /// <param name="first">RCREG. TXREG, the two of the rate, RCSTA, TXSTA and BAUDCON follow it.</param>
    /// <param name="flags">The register with TXIF and RCIF.</param>
    public PicUart(DataMemory memory, PicClock clock, int first, int flags)
    {
        this.memory = memory;
        this.clock = clock;
        this.first = first;
        this.flags = flags;
        var control = new Register { AfterWrite = FollowControl };
        memory.Define(first, new() { Read = Take });
        memory.Define(first + 1, new() { AfterWrite = Load });
        memory.Define(first + 2, control);
        memory.Define(first + 3, control);
        memory.Define(first + 4, control with { Writable = 0xF8 });
        memory.Define(first + 5, control with { AtReset = 0x02, Writable = 0xFD });
        memory.Define(first + 6, control with { AtReset = 0x40, Writable = 0x1B });
    }

    public override long Due => clock.CycleAt(shiftedOutAt);

    private bool IsOn => memory[new RegisterBit(first + 4, 7)];

    private bool Receives => IsOn && memory[new RegisterBit(first + 4, 4)];

    private bool Sends => IsOn && memory[new RegisterBit(first + 5, 5)];

    private RegisterBit Overrun => new(first + 4, 1);

    private double Baud
    {
        get
        {
            var isWide = memory.Field(first + 6, 3, 1);
            var isFast = memory.Field(first + 5, 2, 1);
            var divisor = memory[first + 2] + (isWide * (memory[first + 3] << 8)) + 1;
            return clock.Hertz / (64 >> (2 * (isWide + isFast))) / divisor;
        }
    }

    public void Receive(byte value)
    {
        if (!Receives || clock.IsAsleep)
        {
            return;
        }

        memory[Overrun] |= received.Count == ReceiveDepth;
        if (!memory[Overrun])
        {
            received.Enqueue(value);
        }

        ShowFlags();
    }

    public override void Reset()
    {
        received.Clear();
        shiftedOutAt = null;
        waiting = null;
    }

    public override void Act()
    {
        shiftedOutAt = null;
        SendNext();
    }

    public override void Deliver(IChipSocket socket)
    {
        HasNews = false;
        socket.SetBaud(0, Baud);
        if (leaving is { } value)
        {
            leaving = null;
            socket.Send(0, value);
        }
    }

    private void FollowControl()
    {
        const int NineBitsOrSynchronous = 0x50;
        const int DetectsRate = 0x01;
        if (IsOn && ((memory[first + 5] & NineBitsOrSynchronous) | (memory[first + 6] & DetectsRate)) != 0)
        {
            throw new NotModelledException("the EUSART in a nine-bit, synchronous or rate-detecting mode");
        }

        memory[Overrun] &= Receives;
        HasNews |= IsOn;
        SendNext();
    }

    private void Load()
    {
        waiting = memory[first + 1];
        SendNext();
    }

    private void SendNext()
    {
        if (Sends && shiftedOutAt is null && waiting is not null)
        {
            leaving = waiting;
            waiting = null;
            shiftedOutAt = clock.Age + TimeSpan.FromSeconds(BitsInAByte / Baud);
            HasNews = true;
        }

        ShowFlags();
    }

    private byte Take()
    {
        memory.HasChanged = true;
        memory[first] = received.TryDequeue(out var value) ? value : memory[first];
        ShowFlags();
        return memory[first];
    }

    private void ShowFlags()
    {
        memory[new RegisterBit(flags, 4)] = Sends && waiting is null;
        memory[new RegisterBit(flags, 5)] = received.Count > 0;
        memory[new RegisterBit(first + 5, 1)] = shiftedOutAt is null;
    }
}
