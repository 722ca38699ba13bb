using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Displays;
using TunerBench.Firmware.Parts;

namespace TunerBench.Firmware.Fitting;

/// <summary>The parts of a board, on their buses and pins.</summary>
internal sealed class FittedParts
{
    private readonly List<IPart> parts = [];
    private readonly List<I2cEeprom> memories = [];
    private readonly List<ShiftRegister> onSpi = [];
    private readonly Nets nets;

    public FittedParts(Board board, Nets nets, DisplayWatch watch, IFirmware firmware)
    {
        this.nets = nets;
        foreach (var part in board.Parts)
        {
            var fitted = Make(part, firmware);
            part.Addresses.ForEach(address => Bus.Attach(address, (II2cDevice)fitted));
            Keep(part, fitted, watch);
        }

        if (board.I2c is var (clock, data))
        {
            _ = new I2cPins(Bus, nets[clock], nets[data]);
        }

        Reset(keepsMemory: true);
    }

    public I2cBus Bus { get; } = new();

    public bool HasSpi => onSpi.Count > 0;

    public void Reset(bool keepsMemory)
    {
        parts.ForEach(part => part.Reset());
        if (!keepsMemory)
        {
            memories.ForEach(memory => memory.Erase());
        }
    }

    public byte ExchangeOnSpi(byte value, bool isLowBitFirst)
    {
        var answer = 0;
        for (var turn = 0; turn < 8; turn++)
        {
            var place = isLowBitFirst ? turn : 7 - turn;
            var levels = onSpi.ConvertAll(register => register.Shift(((value >> place) & 1) != 0));
            answer |= levels.Contains(false) ? 0 : 1 << place;
        }

        return (byte)answer;
    }

    private object Make(Part part, IFirmware firmware) =>
        part.Type switch
        {
            PartType.Lcd => new Lcd(part.Columns, part.Rows),
            PartType.Ssd1306 => new Oled(firmware.Constants),
            PartType.Mcp23008 or PartType.Mcp23017 => new Mcp230xx(nets.Of(part)),
            PartType.Pcf8574 => new Pcf8574(nets.Of(part)),
            PartType.Eeprom => new I2cEeprom(),
            _ => new ShiftRegister(part, nets),
        };

    private void Keep(Part part, object fitted, DisplayWatch watch)
    {
        if (fitted is IPart volatilePart)
        {
            parts.Add(volatilePart);
        }

        switch (fitted)
        {
            case Display display:
                watch.Add(display);
                if (part.Power is { } power)
                {
                    nets[power.Pin].DrivenChanged += () => display.SetPower(nets.IsActive(power));
                }

                break;
            case I2cEeprom memory:
                memories.Add(memory);
                break;
            case ShiftRegister { IsOnSpi: true } register:
                onSpi.Add(register);
                break;
        }
    }
}
