using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Pic.Core;
using TunerBench.Firmware.Pic.Peripherals;
using static TunerBench.Firmware.Pic.Core.CoreRegisters;

namespace TunerBench.Firmware.Pic;

/// <summary>The ATU-100's chip. Constants have the names that Microchip gives the registers.</summary>
internal sealed class Pic16F1938 : PicDevice
{
    public static readonly PicSizes Sizes = new(
        "PIC16F1938",
        FlashWords: 16_384,
        Banks: 32,
        RamBytes: 1024,
        ConfigurationWords: 2
    );

    private const int Pir1 = 0x011;
    private const int Pir2 = 0x012;
    private const int Pir3 = 0x013;
    private const int Tmr0 = 0x015;
    private const int Tmr1 = 0x016;
    private const int T1con = 0x018;
    private const int T1gcon = 0x019;
    private const int Pie1 = 0x091;
    private const int OptionReg = 0x095;
    private const int Pcon = 0x096;
    private const int Wdtcon = 0x097;
    private const int Osccon = 0x099;
    private const int Oscstat = 0x09A;
    private const int Adres = 0x09B;
    private const int Adcon0 = 0x09D;
    private const int Adcon1 = 0x09E;
    private const int Fvrcon = 0x117;
    private const int Eeadr = 0x191;
    private const int Eecon1 = 0x195;
    private const int Rcreg = 0x199;

    private const int Timer0Pin = 4;
    private const int Timer1Pin = 16;
    private const int InternalOscillator = 0b100;

    /// <summary>By the IRCF bits.</summary>
    private static readonly double[] InternalHertz =
    [
        31e3,
        31e3,
        31.25e3,
        31.25e3,
        62.5e3,
        125e3,
        250e3,
        500e3,
        125e3,
        250e3,
        500e3,
        1e6,
        2e6,
        4e6,
        8e6,
        16e6,
    ];

    /// <summary>By the ADCS bits.</summary>
    private static readonly int?[] AdcDivisors = [2, 8, 32, null, 4, 16, 64, null];

    public Pic16F1938(PicStorage storage, Board board)
        : base(Sizes, storage, board)
    {
        var pullUpsOff = new RegisterBit(OptionReg, 7);
        Ports =
        [
            new(Memory, 0, new(0x00C, 0x08C, 0x10C) { Analog = 0x18C, AnalogPins = 0x3F }),
            new(
                Memory,
                1,
                new(0x00D, 0x08D, 0x10D)
                {
                    Analog = 0x18D,
                    AnalogPins = 0x3F,
                    PullUps = 0x20D,
                    PullUpsOff = pullUpsOff,
                    PinChange = 0x394,
                }
            ),
            new(Memory, 2, new(0x00E, 0x08E, 0x10E)),
            new(Memory, 3, new(0x00F, 0x08F, 0x10F)),
            new(Memory, 4, new(0x010, 0x090, 0x110) { PullUps = 0x210, PullUpsOff = pullUpsOff }),
        ];
        Watchdog = new(Memory, Clock, Wdtcon, (WatchdogMode)storage.Image.Setting(1, lowest: 3, width: 2));
        Uart = new(Memory, Clock, Rcreg, flags: Pir1);
        DefineInterrupts();
        DefineTimers();
        DefineAbsentPeripherals();
        Memory.Define(Pcon, new() { AtReset = 0x0C });
        Memory.Define(Osccon, new() { AtReset = 0x38, AfterWrite = FollowOscillator });
        Memory.Define(Oscstat, new() { AtReset = 0x5F, Writable = 0 });
        Memory.Define(Adcon1, Register.Plain);
        var adc = new AdcRegisters(On: new(Adcon0, 0), Go: new(Adcon0, 1), Flag: new(Pir1, 6), Adres, Fvrcon)
        {
            PinChannels = 14,
            FixedReferenceChannel = 31,
        };
        PowerOn(
            new PicAdc(Memory, Clock, adc, ReadConversion),
            new PicNvm(Memory, Clock, storage, Eeadr, new(Pir2, 4), ReadSpace)
        );
    }

    public override PicUart Uart { get; }

    protected override PicPort[] Ports { get; }

    protected override PicWatchdog Watchdog { get; }

    protected override int ResetCauses => Pcon;

    protected override bool StackFaultResets => Storage.Image.Setting(2, lowest: 9) == 1;

    protected override bool HasInterrupt
    {
        get
        {
            var control = Memory.Read(Intcon);
            var peripherals =
                (Memory[Pir1] & Memory[Pie1]) | (Memory[Pir2] & Memory[Pie1 + 1]) | (Memory[Pir3] & Memory[Pie1 + 2]);
            return (control & (control >> 3) & 0b111) != 0 || (peripherals != 0 && PeripheralsMayInterrupt);
        }
    }

    protected override double OscillatorHertz
    {
        get
        {
            var inner = InternalHertz[Memory.Field(Osccon, 3, 4)];
            var source = Memory.Field(Osccon, 0, 2);
            if (source == 1)
            {
                throw new NotModelledException("timer 1's oscillator");
            }

            if (source > 1)
            {
                return inner;
            }

            var multiple = (Storage.Image.Setting(2, lowest: 8) | Memory.Field(Osccon, 7, 1)) == 1 ? 4 : 1;
            if (Storage.Image.Setting(1, lowest: 0, width: 3) == InternalOscillator)
            {
                return inner == 8e6 ? inner * multiple : inner;
            }

            // With no crystal, the fail-safe monitor falls back on the internal oscillator.
            var isMonitored = Storage.Image.Setting(1, lowest: 13) == 1;
            if (CrystalHertz is null && !isMonitored)
            {
                throw new NotModelledException("an external oscillator with no \"clock\" in the board file");
            }

            return CrystalHertz * multiple ?? inner;
        }
    }

    public override int AddressOfLegacy(int? port) => port is { } index ? Ports[index].DirectionRegister : OptionReg;

    private void DefineInterrupts()
    {
        Memory.Define(
            Intcon,
            new() { Writable = 0xFE, Read = () => (byte)(Memory[Intcon] | (Ports[1].HasChangeFlags ? 1 : 0)) }
        );
        Memory.Define(Pir1, new() { Writable = 0xCF });
        DefineStorage(Pir2, Pir3);
        DefineStorage(Pie1, Pie1 + 2);
        WatchInterruptPin(flag: new(Intcon, 1), onRising: new(OptionReg, 6));
    }

    private void DefineTimers()
    {
        var timer0 = AddTimer(new(Intcon, 2), ReadTimer0);
        timer0.DefineCount(Tmr0, cyclesLostOnWrite: 2);
        var options = timer0.Control(atReset: 0xFF);
        Memory.Define(OptionReg, options with { AfterWrite = options.AfterWrite + Ports[1].Update + Ports[4].Update });

        var timer1 = AddTimer(new(Pir1, 0), ReadTimer1);
        timer1.DefineCount(Tmr1);
        timer1.DefineCount(Tmr1 + 1, shift: 8);
        Memory.Define(T1con, timer1.Control());
        DefineAbsent("timer 1's gate", T1gcon, T1gcon, T1gcon, switches: 0x80);

        DefinePeriodTimer(0x01A, new(Pir1, 1));
        DefinePeriodTimer(0x415, new(Pir3, 1));
        DefinePeriodTimer(0x41C, new(Pir3, 3));
    }

    /// <summary>Timer 2, 4 or 6: the count, the period and the control.</summary>
    private void DefinePeriodTimer(int count, RegisterBit flag)
    {
        var control = count + 2;
        var timer = AddTimer(flag, ReadMode);
        timer.DefineCount(count);
        Memory.Define(count + 1, timer.Control(atReset: 0xFF));
        Memory.Define(control, timer.Control());

        TimerMode ReadMode()
        {
            var prescale = 1 << (2 * Memory.Field(control, 0, 2));
            var counts = Memory.Field(control, 2, 1) * Clock.CountsOfCycles / prescale;
            return new(counts, Top: Memory[count + 1], Postscale: Memory.Field(control, 3, 4) + 1);
        }
    }

    private TimerMode ReadTimer0()
    {
        var source = Memory.Field(OptionReg, 5, 1) == 0 ? 1 : CountsOnPin(Timer0Pin);
        var prescale = Memory.Field(OptionReg, 3, 1) == 1 ? 1 : 2 << Memory.Field(OptionReg, 0, 3);
        return new(source * Clock.CountsOfCycles / prescale, Top: 0xFF);
    }

    private TimerMode ReadTimer1()
    {
        if (Memory.Field(T1con, 0, 1) == 0)
        {
            return new(0, Top: 0xFFFF);
        }

        var source = Memory.Field(T1con, 6, 2) switch
        {
            0 => Clock.CountsOfCycles,
            1 => Clock.CountsOfCycles * PicClock.PeriodsInACycle,
            2 when Memory.Field(T1con, 3, 1) == 0 => CountsOnPin(Timer1Pin),
            _ => throw new NotModelledException("timer 1's own or the capacitive oscillator"),
        };
        return new(source / (1 << Memory.Field(T1con, 4, 2)), Top: 0xFFFF);
    }

    private Conversion ReadConversion() =>
        new(
            Channel: Memory.Field(Adcon0, 2, 5),
            Reference: Memory.Field(Adcon1, 0, 3),
            IsRightJustified: Memory.Field(Adcon1, 7, 1) == 1,
            AdcDivisors[Memory.Field(Adcon1, 4, 3)]
        );

    private NvmSpace ReadSpace() =>
        Memory.Field(Eecon1, 6, 2) switch
        {
            0b00 => NvmSpace.Eeprom,
            0b10 => NvmSpace.Flash,
            _ => NvmSpace.Configuration,
        };

    private void DefineAbsentPeripherals()
    {
        DefineAbsent("capacitive sensing", 0x01E, 0x01F, control: 0x01E, switches: 0x80);
        DefineAbsent("tuning of the oscillator", 0x098, 0x098, control: 0x098, switches: 0x3F);
        DefineAbsent("comparator 1", 0x111, 0x112, control: 0x111, switches: 0x80);
        DefineAbsent("comparator 2", 0x113, 0x116, control: 0x113, switches: 0x80);
        DefineAbsent("the DAC", 0x118, 0x119, control: 0x118, switches: 0x80);
        DefineAbsent("the SR latch", 0x11A, 0x11D, control: 0x11A, switches: 0x80);
        DefineAbsent("the MSSP (hardware I2C or SPI)", 0x211, 0x217, control: 0x215, switches: 0x20);
        DefineAbsent("CCP1", 0x291, 0x296, control: 0x293, switches: 0x0F);
        DefineAbsent("CCP2", 0x298, 0x29F, control: 0x29A, switches: 0x0F);
        DefineAbsent("CCP3", 0x311, 0x316, control: 0x313, switches: 0x0F);
        DefineAbsent("CCP4", 0x318, 0x31A, control: 0x31A, switches: 0x0F);
        DefineAbsent("CCP5", 0x31C, 0x31E, control: 0x31E, switches: 0x0F);
        DefineAbsent("the LCD driver", 0x791, 0x79A, control: 0x791, switches: 0x80);
    }
}
