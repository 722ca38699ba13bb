using System.Runtime.CompilerServices;
using TunerBench.Drivers.Tuning;

namespace TunerBench.Drivers.Dl4jal;

/// <summary>
/// What the PicATU500 and the SymTuner have in common. Every operation can throw a <see cref="DeviceException"/>. It
/// owns the link.
/// </summary>
public abstract class Dl4jalTuner : ITuner
{
    /// <summary>The rate that it is assumed to use.</summary>
    public const int Baud = 9600;

    /// <summary>A search that ends above this is worth following with another.</summary>
    private protected const double GoodMatch = 1.4;

    private const int HighestL = 255;
    private const int HighestVariant = (int)Variant.Series;
    private const int Antennas = 5;
    private const int MostRereads = 2;

    private readonly KeypadLink keypad;
    private readonly int highestC;
    private readonly int mostNeighbours;

    private protected Dl4jalTuner(ISerialLink link, TimeProvider time, int highestC, int mostNeighbours)
    {
        keypad = new(link, time);
        this.highestC = highestC;
        this.mostNeighbours = mostNeighbours;
    }

    /// <summary>A little under the lock-out, which is at 10 W unless it was changed.</summary>
    public Power TuningPower => new(8);

    /// <inheritdoc/>
    public Power PowerLimit => new(10);

    /// <summary>Asks for all readings.</summary>
    public Task<TunerState> ReadAsync(CancellationToken cancellationToken = default) =>
        StateAsync("#", cancellationToken);

    /// <summary>Moves the coil one step.</summary>
    public Task<TunerState> StepLAsync(bool up, CancellationToken cancellationToken = default) =>
        StateAsync(up ? "7" : "*", cancellationToken);

    /// <summary>Moves the capacitor one step.</summary>
    public Task<TunerState> StepCAsync(bool up, CancellationToken cancellationToken = default) =>
        StateAsync(up ? "6" : "9", cancellationToken);

    /// <summary>Goes to the next variant.</summary>
    public Task<TunerState> NextVariantAsync(CancellationToken cancellationToken = default) =>
        StateAsync("8", cancellationToken);

    /// <summary>Chooses the circuit.</summary>
    public Task<TunerState> SetVariantAsync(Variant variant, CancellationToken cancellationToken = default) =>
        StateAsync($"41{Within((int)variant, 0, HighestVariant)}", cancellationToken);

    /// <summary>Sets the coil, 0 to 255.</summary>
    public Task<TunerState> SetLAsync(int l, CancellationToken cancellationToken = default) =>
        StateAsync($"42{Within(l, 0, HighestL)}", cancellationToken);

    /// <summary>Sets the capacitor: to 899 on the SymTuner, and 999 on the PicATU500.</summary>
    public Task<TunerState> SetCAsync(int c, CancellationToken cancellationToken = default) =>
        StateAsync($"43{Within(c, 0, highestC)}", cancellationToken);

    /// <summary>Selects antenna 1 to 5.</summary>
    public Task<TunerState> SelectAntennaAsync(int antenna, CancellationToken cancellationToken = default) =>
        StateAsync($"44{Within(antenna, 1, Antennas)}", cancellationToken);

    /// <summary>
    /// Stores the setting for this 10 kHz, and for some on each side: up to 9 on the SymTuner, and 3 on the PicATU500.
    /// </summary>
    public Task StoreAsync(int neighbours = 0, CancellationToken cancellationToken = default) =>
        EnterAsync(Within(neighbours, 0, mostNeighbours) == 0 ? "45" : $"45{neighbours}", cancellationToken);

    /// <summary>Stores the setting for the whole band.</summary>
    public Task StoreBandAsync(CancellationToken cancellationToken = default) => EnterAsync("49", cancellationToken);

    /// <summary>Forgets everything stored for an antenna.</summary>
    public Task EraseAntennaAsync(int antenna, CancellationToken cancellationToken = default) =>
        EnterAsync($"51{Within(antenna, 1, Antennas)}", cancellationToken);

    /// <summary>Replaces one antenna's memory with another's.</summary>
    public Task CopyAntennaAsync(int source, int target, CancellationToken cancellationToken = default) =>
        EnterAsync($"52{Within(source, 1, Antennas)}{Within(target, 1, Antennas)}", cancellationToken);

    /// <summary>The firmware versions.</summary>
    public async Task<(string Tuner, string Remote)> ReadVersionsAsync(CancellationToken cancellationToken = default)
    {
        var values = await EnterAsync("540", cancellationToken);
        return (values.GetValueOrDefault("TUNER", ""), values.GetValueOrDefault("REMOTE", ""));
    }

    /// <summary>The antenna's impedance as the tuner works it out; null with no carrier.</summary>
    public async Task<Impedance?> ReadImpedanceAsync(CancellationToken cancellationToken = default)
    {
        var values = await EnterAsync("55", cancellationToken);
        return Number(values, "R") is { } r && Number(values, "X") is { } x ? new(r, x) : null;
    }

    /// <summary>How long the remote shows a message, 0 to 4 seconds.</summary>
    public Task SetDisplayTimeAsync(int seconds, CancellationToken cancellationToken = default) =>
        EnterAsync($"(6){Within(seconds, 0, 4)}", cancellationToken);

    /// <summary>Starts the remote's keypad test, and ends it again.</summary>
    public async Task TestKeypadAsync(CancellationToken cancellationToken = default)
    {
        await EnterAsync("(7)1", cancellationToken);
        await EnterAsync("#", cancellationToken);
    }

    /// <summary>Makes the remote show the CAT traffic.</summary>
    public Task MonitorCatAsync(bool ascii, CancellationToken cancellationToken = default) =>
        EnterAsync(ascii ? "(8)1" : "(8)0", cancellationToken);

    /// <summary>Chooses the radio that the remote follows.</summary>
    public Task SetCatSourceAsync(CatSource source, CancellationToken cancellationToken = default) =>
        EnterAsync($"(9){Within((int)source, 1, 6)}", cancellationToken);

    /// <summary>
    /// Searches, and stores a good match under the frequency that the tuner knows: its counter's, unless the remote
    /// follows the radio.
    /// </summary>
    public async Task TuneAsync(Frequency frequency, ICarrier carrier, CancellationToken cancellationToken)
    {
        // A dead tuner is found before keying.
        await ReadAsync(cancellationToken);
        await carrier.StartAsync(cancellationToken);
        if (IsGood(await SearchAsync(cancellationToken)))
        {
            await StoreAsync(0, cancellationToken);
        }
    }

    /// <inheritdoc/>
    public Task StandDownAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <inheritdoc/>
    public void Dispose()
    {
        keypad.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static bool IsGood(TunerState state) => state.Swr?.Ratio <= GoodMatch;

    private protected static int Within(
        int value,
        int least,
        int most,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (value < least || value > most)
        {
            throw new ArgumentOutOfRangeException(name, value, $"It must be from {least} to {most}.");
        }

        return value;
    }

    private protected abstract Task<TunerState> SearchAsync(CancellationToken cancellationToken);

    private protected Task<Dictionary<string, string>> EnterAsync(string entry, CancellationToken cancellationToken) =>
        keypad.EnterAsync(entry, isRepeatable: entry.Length > 1 || entry == "#", cancellationToken);

    private protected async Task<TunerState> StateAsync(string entry, CancellationToken cancellationToken)
    {
        var state = StateIn(await EnterAsync(entry, cancellationToken));
        // If the answer's values were damaged, the command was still carried out, and the readings say the same.
        for (var rereads = 0; state is null && rereads < MostRereads; rereads++)
        {
            state = StateIn(await EnterAsync("#", cancellationToken));
        }

        return state ?? throw new CorruptReplyException($"the tuner's answer to the keys {entry} lacks its position");
    }

    private TunerState? StateIn(Dictionary<string, string> values)
    {
        int? InRange(string name, int least, int most) =>
            Number(values, name) is { } number && number >= least && number <= most ? (int)number : null;

        if (
            InRange("L", 0, HighestL) is not { } l
            || InRange("C", 0, highestC) is not { } c
            || InRange("V", 0, HighestVariant) is not { } variant
            || InRange("A", 1, Antennas) is not { } antenna
        )
        {
            return null;
        }

        Swr? swr = Number(values, "SWR") is >= 1 and var ratio ? new(ratio) : null;
        return new(l, c, (Variant)variant, antenna, swr);
    }

    private static double? Number(Dictionary<string, string> values, string name) =>
        double.TryParse(
            values.GetValueOrDefault(name),
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;
}
