using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Chips;
using TunerBench.Firmware.Displays;
using TunerBench.Firmware.Parts;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Wires;

namespace TunerBench.Firmware.Fitting;

/// <summary>A programmed chip on its board, running in a station. What the pins mean is its user's affair.</summary>
internal sealed class FittedBoard : IChipSocket, IDisposable
{
    private const int MostPins = 128;

    private readonly World world;
    private readonly IFirmware firmware;
    private readonly Nets nets = new();
    private readonly Net?[] chipNets = new Net?[MostPins];
    private readonly I2cBus bus = new();
    private readonly List<Display> displays = [];
    private readonly DisplayWatch watch;
    private Chip chip;
    private Lockstep lockstep;
    private bool outputsHaveChanged;

    /// <param name="world">The station's.</param>
    /// <param name="board">How it is wired.</param>
    /// <param name="firmware">What runs on it.</param>
    /// <param name="device">What the trace calls it.</param>
    public FittedBoard(World world, Board board, IFirmware firmware, string device)
    {
        this.world = world;
        this.firmware = firmware;
        Board = board;
        SupplyVolts = board.SupplyVolts;
        watch = new(world, device);
        board.Parts.ForEach(Fit);
        Wire();
        chip = NewChip();
        lockstep = new(world.Clock, chip, this);
        lockstep.Start();
    }

    /// <summary>Raised when any pin with a name has been driven differently.</summary>
    public event Action? OutputsChanged;

    public Board Board { get; }

    public double SupplyVolts { get; set; }

    /// <summary>The volts of a named ADC channel, asked for at each conversion.</summary>
    public Func<string, double> Sample { get; set; } = _ => 0;

    public Action<byte>? Sent { get; set; }

    public Action<int>? BaudChanged { get; set; }

    public Screen Screen => watch.Screen;

    public Chip Chip => chip;

    public bool Has(string signal) => Board.Pins.ContainsKey(signal);

    /// <summary>False for a pin that the board lacks, or that the firmware does not drive.</summary>
    public bool IsActive(string signal) =>
        Board.Pins.TryGetValue(signal, out var connection) && nets.IsActive(connection);

    /// <summary>Null while the firmware does not drive it.</summary>
    public bool? LevelOf(string signal) => nets[Board.Pins[signal].Pin].Driven;

    public void SetActive(Connection connection, bool isActive) => nets.SetActive(connection, isActive);

    /// <summary>Makes a pin an input from the line, if the board has that pin.</summary>
    public void Follow(string signal, SignalLine line)
    {
        if (Board.Pins.TryGetValue(signal, out var connection))
        {
            line.Changed += asserted => SetActive(connection, asserted);
            SetActive(connection, line.IsAsserted);
        }
    }

    public void Receive(byte value) => chip.Receive(Board.Uart, value);

    public void PowerCycle(bool keepsMemory)
    {
        lockstep.Stop();
        Array.ForEach(chipNets, net => net?.Driven = null);
        displays.ForEach(display => display.Reset());
        if (keepsMemory)
        {
            chip.PowerCycle();
            ShowInputs(chip);
        }
        else
        {
            chip.Dispose();
            chip = NewChip();
        }

        lockstep = new(world.Clock, chip, this);
        lockstep.Start();
        OutputsChanged?.Invoke();
    }

    public void Dispose()
    {
        lockstep.Stop();
        chip.Dispose();
    }

    void IChipSocket.Drive(int port, int levels, int driven)
    {
        outputsHaveChanged = false;
        for (var bit = 0; bit < Pin.InAPort; bit++)
        {
            var isDriven = ((driven >> bit) & 1) != 0;
            chipNets[(port * Pin.InAPort) + bit]?.Driven = isDriven ? ((levels >> bit) & 1) != 0 : null;
        }

        if (outputsHaveChanged)
        {
            OutputsChanged?.Invoke();
        }
    }

    double IChipSocket.VoltsOn(int channel) => Board.Channels.TryGetValue(channel, out var name) ? Sample(name) : 0;

    void IChipSocket.SetBaud(int uart, double baud) => BaudChanged?.Invoke(Bauds.Nominal(baud));

    void IChipSocket.Send(int uart, byte value) => Sent?.Invoke(value);

    private void Fit(Part part)
    {
        Display display = part.Type == PartType.Lcd ? new Lcd(part.Columns, part.Rows) : new Oled(firmware.Constants);
        displays.Add(display);
        watch.Add(display);
        part.Addresses.ForEach(address => bus.Attach(address, display));
        if (part.Power is { } power)
        {
            nets[power.Pin].DrivenChanged += () => display.SetPower(nets.IsActive(power));
        }
    }

    private void Wire()
    {
        if (Board.I2c is var (clock, data))
        {
            _ = new I2cPins(bus, nets[clock], nets[data]);
        }

        foreach (var connection in Board.Pins.Values)
        {
            nets[connection.Pin].DrivenChanged += () => outputsHaveChanged = true;
        }

        foreach (var input in Board.Inputs.Values)
        {
            SetActive(input, false);
        }

        foreach (var (number, net) in nets.OnChip)
        {
            chipNets[number] = net;
            net.OutsideChanged += isHigh => chip.SetInput(number, isHigh);
        }
    }

    private Chip NewChip()
    {
        var fresh = firmware.Program();
        foreach (var (cell, value) in Board.Eeprom)
        {
            fresh.WriteEeprom(Blame.On(Board.Name, () => Eeprom.Checked(cell, fresh.EepromSize)), value);
        }

        ShowInputs(fresh);
        return fresh;
    }

    private void ShowInputs(Chip to)
    {
        foreach (var (number, net) in nets.OnChip.Where(pin => pin.Net.Outside is not null))
        {
            to.SetInput(number, net.Outside!.Value);
        }
    }
}
