namespace TunerBench;

/// <summary>The control lines of a serial port, named as the computer sees them.</summary>
public enum ModemLine
{
    /// <summary>Request to send: an output.</summary>
    Rts,

    /// <summary>Data terminal ready: an output.</summary>
    Dtr,

    /// <summary>Clear to send: an input, joined to the far end's RTS on a null modem.</summary>
    Cts,

    /// <summary>Data set ready: an input, joined to the far end's DTR on a null modem.</summary>
    Dsr,

    /// <summary>Carrier detect: an input, joined to the far end's DTR on a null modem.</summary>
    Dcd,
}

/// <summary>Works and watches a port's control lines.</summary>
public interface IModemLines
{
    /// <summary>Raised for each edge on an input, with its new level.</summary>
    event Action<ModemLine, bool>? Changed;

    /// <summary>Whether the line is asserted now.</summary>
    bool IsAsserted(ModemLine line);

    /// <summary>Drives an output.</summary>
    /// <exception cref="IOException">The link is lost.</exception>
    void Drive(ModemLine line, bool asserted);
}
