using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Pic.Core;
using TunerBench.Firmware.Pic.Peripherals;
using static TunerBench.Firmware.Pic.Core.CoreRegisters;

namespace TunerBench.Firmware.Pic;

/// <summary>The ATU-10's chip. Constants have the names that Microchip gives the registers.</summary>
internal sealed class Pic16F18877 : PicDevice
{
    public static readonly PicSizes Sizes = new(
        "PIC16F18877",
        FlashWords: 32_768,
        Banks: 64,
        RamBytes: 4096,
        ConfigurationWords: 5
    );

    private const int Tmr0 = 0x01C;
    private const int T0con0 = 0x01E;
    private const int T0con1 = 0x01F;
    private const int Adres = 0x08C;
    private const int Adcon0 = 0x093;
    private const int Adcon2 = 0x095;
    private const int Adclk = 0x098;
    private const int Adact = 0x099;
    private const int Adref = 0x09A;
    private const int Adpch = 0x09E;
    private const int Rc1reg = 0x119;
    private const int Pir0 = 0x70C;
    private const int Pie0 = 0x716;
    private const int Wdtcon0 = 0x80C;
    private const int Pcon0 = 0x813;
    private const int Nvmadr = 0x81A;
    private const int Nvmcon1 = 0x81E;
    private const int Osccon1 = 0x88D;
    private const int Oscfrq = 0x893;
    private const int Fvrcon = 0x90C;
    private const int T0ckipps = 0x1E91;
    private const int T1ckipps = 0x1E92;

    private const int FlagRegisters = 9;
    private const int EepromWindow = 0x7000;

    /// <summary>By the HFFRQ bits.</summary>
    private static readonly double[] InternalHertz = [1e6, 2e6, 4e6, 8e6, 12e6, 16e6, 32e6, 32e6];

    public Pic16F18877(PicStorage storage, Board board)
        : base(Sizes, storage, board)
    {
        Ports = [.. Enumerable.Range(0, 5).Select(NewPort)];
        var prescale = storage.Image.Setting(3, lowest: 0, width: 5);
        var mode = (WatchdogMode)storage.Image.Setting(3, lowest: 5, width: 2);
        Watchdog = new(Memory, Clock, Wdtcon0, mode, fixedPrescale: prescale == 0b11111 ? null : prescale);
        if (mode != WatchdogMode.Off && storage.Image.Setting(3, lowest: 8, width: 3) < 0b110)
        {
            throw new NotModelledException("the watchdog's window");
        }

        Uart = new(Memory, Clock, Rc1reg, flags: Pir0 + 3);
        DefineAbsentPeripherals();
        DefineInterrupts();
        DefineOscillator();
        DefineTimer0();
        for (var index = 0; index < 3; index++)
        {
            DefineLongTimer(0x20C + (6 * index), new(Pir0 + 4, 2 * index), pinChoice: T1ckipps + (2 * index));
            DefinePeriodTimer(0x28C + (6 * index), new(Pir0 + 4, (2 * index) + 1));
        }

        Memory.Define(Pcon0, new() { AtReset = 0x3C });
        var adc = new AdcRegisters(On: new(Adcon0, 7), Go: new(Adcon0, 0), Flag: new(Pir0 + 1, 0), Adres, Fvrcon)
        {
            PinChannels = 35,
            FixedReferenceChannel = 63,
            GroundChannel = 60,
        };
        PowerOn(
            new PicAdc(Memory, Clock, adc, ReadConversion),
            new PicNvm(Memory, Clock, storage, Nvmadr, new(Pir0 + 7, 5), ReadSpace)
        );
    }

    public override PicUart Uart { get; }

    protected override PicPort[] Ports { get; }

    protected override PicWatchdog Watchdog { get; }

    protected override int ResetCauses => Pcon0;

    protected override bool StackFaultResets => Storage.Image.Setting(2, lowest: 12) == 1;

    protected override bool HasInterrupt
    {
        get
        {
            var peripherals = 0;
            for (var index = 1; index < FlagRegisters; index++)
            {
                peripherals |= Memory[Pir0 + index] & Memory[Pie0 + index];
            }

            return (Memory.Read(Pir0) & Memory[Pie0]) != 0 || (peripherals != 0 && PeripheralsMayInterrupt);
        }
    }

    protected override double OscillatorHertz
    {
        get
        {
            var source = Memory.Field(Osccon1, 4, 3) switch
            {
                0b000 or 0b110 => FastInternalHertz,
                0b001 => FastInternalHertz * 2,
                0b101 => PicClock.SlowHertz,
                0b010 when CrystalHertz is { } crystal => crystal * 4,
                0b111 when CrystalHertz is { } crystal => crystal,
                _ => throw new NotModelledException("an external oscillator with no \"clock\" in the board file"),
            };
            return source / (1 << Memory.Field(Osccon1, 0, 4));
        }
    }

    private double FastInternalHertz => InternalHertz[Memory.Field(Oscfrq, 0, 3)];

    private bool Timer0IsLong => Memory.Field(T0con0, 4, 1) == 1;

    public override byte ReadHighData(int address) =>
        address - EepromWindow is >= 0 and < PicImage.EepromSize and var cell ? Storage.Eeprom[cell] : (byte)0;

    public override int AddressOfLegacy(int? port) =>
        Ports[port ?? throw new NotModelledException("the OPTION instruction")].DirectionRegister;

    protected override byte CausesAfter(Upset upset) =>
        upset == Upset.Watchdog ? (byte)(Memory[Pcon0] & ~0x10) : base.CausesAfter(upset);

    private PicPort NewPort(int index)
    {
        const int PortD = 3;
        var features = 0x1F38 + (11 * index);
        DefineStorage(features, features + 10);
        var registers = new PortRegisters(0x00C + index, 0x011 + index, 0x016 + index)
        {
            Analog = features,
            PullUps = features + 1,
            OpenDrain = features + 2,
            PinChange = index == PortD ? null : features + 5,
        };
        return new(Memory, index, registers);
    }

    private void DefineInterrupts()
    {
        const int PinChanged = 0x10;
        DefineStorage(Pir0, Pie0 + FlagRegisters - 1);
        Memory.Define(Intcon, new() { AtReset = 0x01 });
        Memory.Define(
            Pir0,
            new()
            {
                Writable = 0xEF,
                Read = () => (byte)(Memory[Pir0] | (Array.Exists(Ports, port => port.HasChangeFlags) ? PinChanged : 0)),
            }
        );
        Memory.Define(Pir0 + 3, new() { Writable = 0xCF });
        WatchInterruptPin(flag: new(Pir0, 0), onRising: new(Intcon, 0));
    }

    private void DefineOscillator()
    {
        var (control, frequency) = Storage.Image.Setting(1, lowest: 4, width: 3) switch
        {
            0b000 => (0x60, 0b110),
            0b001 => (0x10, 0b101),
            0b110 => (0x62, 0b010),
            var other => (other << 4, 0b010),
        };
        Memory.Define(Osccon1, new() { AtReset = (byte)control, AfterWrite = FollowOscillator });
        Memory.Define(Oscfrq, new() { AtReset = (byte)frequency, AfterWrite = FollowOscillator });

        // A switch of clock takes no time here, so these always say that it is done.
        Memory.Define(Osccon1 + 1, new() { Read = () => Memory[Osccon1] });
        Memory.Define(Osccon1 + 2, new() { AtReset = 0x10, Writable = 0xC0 });
        Memory.Define(Osccon1 + 3, new() { AtReset = 0x75, Writable = 0 });
    }

    private void DefineTimer0()
    {
        var timer = AddTimer(new(Pir0, 5), ReadTimer0);
        DefineBufferedCount(timer, Tmr0, () => Timer0IsLong);

        // In eight-bit mode, the high byte is the period.
        Memory.Define(Tmr0 + 1, timer.Control(atReset: 0xFF));
        Memory.Define(T0con0, timer.Control());
        Memory.Define(T0con1, timer.Control());
        Memory.Define(T0ckipps, timer.Control(atReset: 0x04));
    }

    private TimerMode ReadTimer0()
    {
        var source = Memory.Field(T0con1, 5, 3) switch
        {
            _ when Memory.Field(T0con0, 7, 1) == 0 => 0,
            0 or 1 => CountsOnPin(Memory[T0ckipps]),
            2 => Clock.CountsOfCycles,
            3 => Clock.CountsOf(FastInternalHertz),
            4 => Clock.CountsOf(PicClock.SlowHertz),
            _ => throw new NotModelledException("that source of timer 0"),
        };
        var top = Timer0IsLong ? 0xFFFF : Memory[Tmr0 + 1];
        return new(source / (1 << Memory.Field(T0con1, 0, 4)), top, Postscale: Memory.Field(T0con0, 0, 4) + 1);
    }

    /// <summary>While it is buffered, the high byte is read and written along with the low one.</summary>
    private void DefineBufferedCount(PicTimer timer, int low, Func<bool> isBuffered)
    {
        Memory.Define(low, new() { Read = Read, AfterWrite = Write });

        byte Read()
        {
            Memory[low + 1] = isBuffered() ? (byte)(timer.Count >> 8) : Memory[low + 1];
            return (byte)timer.Count;
        }

        void Write() => timer.Load((isBuffered() ? Memory[low + 1] << 8 : timer.Count & 0xFF00) | Memory[low]);
    }

    /// <summary>Timer 1, 3 or 5: the count, the control, two registers of the gate, and the source.</summary>
    private void DefineLongTimer(int count, RegisterBit flag, int pinChoice)
    {
        var high = count + 1;
        var control = count + 2;
        var timer = AddTimer(flag, ReadMode);
        DefineBufferedCount(timer, count, IsBuffered);
        Memory.Define(
            high,
            new() { Read = () => IsBuffered() ? Memory[high] : (byte)(timer.Count >> 8), AfterWrite = WriteHigh }
        );
        Memory.Define(control, timer.Control());
        DefineAbsent("a timer's gate", count + 3, count + 4, control: count + 3, switches: 0x80);
        Memory.Define(count + 5, timer.Control());
        Memory.Define(pinChoice, timer.Control(atReset: 0x10));

        bool IsBuffered() => Memory.Field(control, 1, 1) == 1;

        void WriteHigh()
        {
            if (!IsBuffered())
            {
                timer.Load((Memory[high] << 8) | (byte)timer.Count);
            }
        }

        TimerMode ReadMode()
        {
            var source = Memory.Field(control, 0, 1) == 0 ? 0 : CountsOfSource(count + 5, Memory[pinChoice]);
            return new(source / (1 << Memory.Field(control, 4, 2)), Top: 0xFFFF);
        }
    }

    /// <summary>Timer 2, 4 or 6: the count, the period, the control, the mode, the source and the reset.</summary>
    private void DefinePeriodTimer(int count, RegisterBit flag)
    {
        var control = count + 2;
        var timer = AddTimer(flag, ReadMode);
        DefineAbsent("a timer's gated or one-shot mode", count, count + 5, control: count + 3, switches: 0x1F);
        timer.DefineCount(count);
        Memory.Define(count + 1, timer.Control(atReset: 0xFF));
        Memory.Define(control, timer.Control());
        Memory.Define(count + 4, timer.Control());

        TimerMode ReadMode()
        {
            var source = Memory.Field(control, 7, 1) == 0 ? 0 : CountsOfSource(count + 4, pin: -1);
            return new(source / (1 << Memory.Field(control, 4, 3)), Memory[count + 1], Memory.Field(control, 0, 4) + 1);
        }
    }

    private double CountsOfSource(int choice, int pin) =>
        Memory.Field(choice, 0, 4) switch
        {
            0 => CountsOnPin(pin),
            1 => Clock.CountsOfCycles,
            2 => Clock.CountsOfCycles * PicClock.PeriodsInACycle,
            3 => Clock.CountsOf(FastInternalHertz),
            4 => Clock.CountsOf(PicClock.SlowHertz),
            _ => throw new NotModelledException("that source of a timer"),
        };

    private Conversion ReadConversion()
    {
        if (Memory.Field(Adcon0, 6, 1) == 1)
        {
            throw new NotModelledException("continuous conversion");
        }

        return new(
            Channel: Memory.Field(Adpch, 0, 6),
            Reference: Memory[Adref],
            IsRightJustified: Memory.Field(Adcon0, 2, 1) == 1,
            Divisor: Memory.Field(Adcon0, 4, 1) == 1 ? null : 2 * (Memory.Field(Adclk, 0, 6) + 1)
        );
    }

    private NvmSpace ReadSpace()
    {
        if (Memory.Field(Nvmcon1, 6, 1) == 0)
        {
            return NvmSpace.Flash;
        }

        return Memory.Field(Nvmadr + 1, 0, 7) == EepromWindow >> 8 ? NvmSpace.Eeprom : NvmSpace.Configuration;
    }

    private void DefineAbsentPeripherals()
    {
        // Switching a module's power off, and routing it to pins, is taken as read.
        DefineStorage(0x796, 0x79B);
        DefineStorage(0x1E8F, 0x1ECC);
        DefineStorage(0x1F10, 0x1F32);
        DefineStorage(Wdtcon0 + 1, Wdtcon0 + 1);
        DefineStorage(0x811, 0x814);
        DefineAbsent("the ADC's computations", Adcon0 + 1, Adpch, control: Adcon2, switches: 0x07);
        DefineAbsent("a trigger for the ADC", 0x10C, 0x113, control: Adact, switches: 0x1F);
        DefineAbsent("MSSP1 (hardware I2C or SPI)", 0x18C, 0x192, control: 0x190, switches: 0x20);
        DefineAbsent("MSSP2 (hardware I2C or SPI)", 0x196, 0x19C, control: 0x19A, switches: 0x20);
        DefineAbsent("doze and idle", 0x88C, 0x88C, control: 0x88C, switches: 0xC0);
        DefineAbsent("tuning of the oscillator", 0x891, 0x892, control: 0x892, switches: 0x3F);
        DefineAbsent("the DAC", 0x90E, 0x90F, control: 0x90E, switches: 0x80);
        DefineAbsent("zero-cross detection", 0x91F, 0x91F, control: 0x91F, switches: 0x80);
        DefineAbsent("comparator 1", 0x98F, 0x993, control: 0x990, switches: 0x80);
        DefineAbsent("comparator 2", 0x994, 0x997, control: 0x994, switches: 0x80);
    }
}
