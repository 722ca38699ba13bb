using TunerBench.Primitives;

namespace TunerBench.Firmware.Boards;

/// <summary>A serial link at 8N1: on a UART, whose rate the firmware sets, or on plain pins at a stated rate.</summary>
internal sealed record Link(int? Uart)
{
    public const string Radio = "radio";
    public const string Tuner = "tuner";
    public const string Console = "console";

    public static readonly string[] Members = ["uart", "rx", "tx", "baud"];

    public Connection? Rx { get; init; }

    public Connection? Tx { get; init; }

    public int Baud { get; init; }

    /// <summary>One, if both directions share it.</summary>
    public IEnumerable<Pin> Pins => new[] { Rx?.Pin, Tx?.Pin }.OfType<Pin>().Distinct();

    public static Link Read(JsonSection link, PinNames pins)
    {
        var hasPins = link.Has("rx") || link.Has("tx");
        if (link.Has("uart") == hasPins)
        {
            throw new InputException("Give either \"uart\", or the pins \"rx\" and \"tx\" with a \"baud\".");
        }

        if (!hasPins)
        {
            return new(link.Whole("uart", 0, 3, otherwise: 0));
        }

        return new(Uart: null)
        {
            Rx = link.Optional("rx", pins.Connection),
            Tx = link.Optional("tx", pins.Connection),
            Baud = link.Required("baud", text => Quantity.Whole(text, "baud rate", 50, 250_000)),
        };
    }
}
