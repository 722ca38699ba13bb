using TunerBench.Firmware.Boards;

namespace TunerBench.Firmware.Parts;

/// <summary>The wires of a board, by the pins that they are on. A pin that is on none is not connected.</summary>
internal sealed class Nets
{
    private readonly Dictionary<Pin, Net> nets = [];

    public IEnumerable<(int Number, Net Net)> OnChip =>
        nets.Where(net => net.Key.Part is null).Select(net => (net.Key.Number, net.Value));

    public Net this[Pin pin]
    {
        get
        {
            if (!nets.TryGetValue(pin, out var net))
            {
                net = new();
                nets[pin] = net;
            }

            return net;
        }
    }

    /// <summary>False while nothing drives it.</summary>
    public bool IsActive(Connection connection) => this[connection.Pin].Driven == !connection.IsActiveLow;

    public void SetActive(Connection connection, bool isActive) =>
        this[connection.Pin].Pull(isActive != connection.IsActiveLow);
}
