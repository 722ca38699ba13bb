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

    public Net[] Of(Part part) =>
        [.. Enumerable.Range(0, part.PinCount).Select(number => this[new(number, part.Name)])];

    /// <summary>Calls back each time that it becomes active.</summary>
    public void OnActive(Connection connection, Action act) =>
        this[connection.Pin].DrivenChanged += () =>
        {
            if (IsActive(connection))
            {
                act();
            }
        };

    /// <summary>False while nothing drives it.</summary>
    public bool IsActive(Connection connection) => this[connection.Pin].Driven == !connection.IsActiveLow;

    public void SetActive(Connection connection, bool isActive) =>
        this[connection.Pin].Pull(isActive != connection.IsActiveLow);
}
