namespace TunerBench.Simulators;

/// <summary>
/// A tuner of your own: a low-pass L-network of relays behind a serial port. The bench supplies its wire, RF and
/// faults.
/// </summary>
public sealed record TunerDesign
{
    /// <summary>One word, as in "a NAME tuner".</summary>
    public required string Name { get; init; }

    /// <summary>With 8 data bits, no parity and 1 stop bit.</summary>
    public required int Baud { get; init; }

    /// <summary>What each bit of the L code adds, lowest first. Up to 12.</summary>
    public required IReadOnlyList<double> Nanohenries { get; init; }

    /// <summary>What each bit of the C code adds, lowest first. Up to 12.</summary>
    public required IReadOnlyList<double> Picofarads { get; init; }

    /// <summary>
    /// The most RF during a search, and the most that a relay may switch. The rules hold every scenario to it.
    /// </summary>
    public required Power PowerLimit { get; init; }

    /// <summary>How long the relays take to settle.</summary>
    public required TimeSpan RelayTime { get; init; }

    /// <summary>Whether the bytes received since the last command make up a whole one.</summary>
    public required Func<byte[], bool> IsWholeCommand { get; init; }

    /// <summary>
    /// Called for each station, and after each power cycle. Returns what the tuner does with a command.
    /// </summary>
    public required Func<ITunerHardware, Action<byte[]>> SwitchOn { get; init; }
}
