using TunerBench.Drivers.Ports;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;
using TunerBench.Steps.Stations;

namespace TunerBench.Stations.Ports;

/// <summary>The controller's side of each wire: its adapters, and the links that reach them in memory or through the system.</summary>
internal sealed class Wiring(Station station) : IDisposable
{
    private readonly Dictionary<Role, Adapter> adapters = [];
    private readonly Dictionary<Role, ISerialLink> links = [];
    private readonly Dictionary<Role, Adapter> linkAdapters = [];
    private readonly List<Adapter> everyAdapter = [];
    private readonly int[] claims = new int[2];
    private readonly List<IDisposable> owned = [];

    /// <summary>Rates that the scenario chose for the controller.</summary>
    public Dictionary<Role, int> Bauds { get; } = [];

    /// <summary>Joins a port's control lines to the tuner.</summary>
    public Action<ModemPins>? OnEachTunerPort { get; set; }

    public bool IsSending => everyAdapter.Exists(adapter => adapter.IsSending);

    public int BaudOf(Role role) =>
        Bauds.TryGetValue(role, out var chosen) ? chosen
        : role == Role.Radio ? station.Options.RadioBaud ?? CivPort.DefaultBaud
        : station.TunerKind.Model.Baud is { } baud ? (int)(station.SimulatedTuner?.Figures[baud] ?? baud.Value)
        : 9600;

    public Adapter AdapterOf(Role role) =>
        adapters.TryGetValue(role, out var adapter) ? adapter : adapters[role] = NewAdapter(role, "controller");

    /// <summary>An adapter to keep: the controller's, or another beside it once that is taken.</summary>
    public Adapter Claim(Role role) =>
        (claims[(int)role] += 1) == 1 ? AdapterOf(role) : NewAdapter(role, $"port {claims[(int)role]}");

    /// <summary>Puts a real device on a wire. Its own port paces the bytes, so ours does not.</summary>
    public ForeignDevice RealDeviceOn(Role role, Action<byte[]> toDevice)
    {
        station.World.WireOf(role).IsPaced = false;
        return new(station.World, role, station.ModelOf(role).NewProtocol(), BaudOf(role), toDevice);
    }

    /// <summary>One link for each role, shared by the drivers and the byte-level steps.</summary>
    public ISerialLink LinkTo(Role role)
    {
        if (!links.TryGetValue(role, out var link))
        {
            var adapter = linkAdapters[role] = Claim(role);
            links[role] = link = Own<ISerialLink>(
                station.Options.UsesSerialWire
                    ? new SharedLink(ThroughTheSystem(adapter))
                    : new MemoryLink(station.World, adapter)
            );
            adapter.Open();
        }

        return link;
    }

    public Tap TapBehind(Role role) => linkAdapters[role].Tap;

    /// <summary>Hears all that the link receives, whether or not a driver is reading it.</summary>
    public void Overhear(Role role, BytesHandler listener)
    {
        if (LinkTo(role) is SharedLink shared)
        {
            shared.Overheard = listener;
            station.Clock.Start(shared.ListenAsync);
        }
        else
        {
            ((MemoryLink)LinkTo(role)).Overheard = listener;
        }
    }

    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }

    public Pty NewPty(Role role) => Own(new Pty(station.Clock, BaudOf(role)));

    /// <summary>Opens a port that the command line named.</summary>
    public ISerialLink Open(string name, Role role) =>
        station.Clock.Run(() => Port.OpenAsync(name, BaudOf(role), station.Options.Interrupt));

    public void Dispose()
    {
        owned.Reverse();
        owned.ForEach(resource => resource.Dispose());
    }

    private Adapter NewAdapter(Role role, string name)
    {
        _ = station.ModelOf(role);
        var adapter = new Adapter(station.World, role, name, BaudOf(role));
        (role == Role.Tuner ? OnEachTunerPort : null)?.Invoke(adapter.Pins);
        everyAdapter.Add(adapter);
        return adapter;
    }

    private LoopedLink ThroughTheSystem(Adapter adapter)
    {
        var role = adapter.Role;
        var isNamed = station.Options.Pairs.TryGetValue(role, out var pair);
        IHostPort far = isNamed ? Own(new LinkPort(station.Clock, Open(pair.Far, role))) : NewPty(role);
        return new(station.Clock, Open(isNamed ? pair.Near : far.Name, role), far, adapter);
    }
}
