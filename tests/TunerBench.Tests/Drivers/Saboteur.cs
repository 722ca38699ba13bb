using TunerBench.Drivers.Tuning;

namespace TunerBench.Tests.Drivers;

/// <summary>Counts every call that the drivers make to other people's code, and makes the chosen ones throw.</summary>
internal sealed class Saboteur
{
    private int first = int.MaxValue;
    private int count;
    private Func<Exception> error;

    public List<string> Calls { get; } = [];

    public List<Exception> Thrown { get; } = [];

    /// <summary>Counts from now, so that making the drivers is not part of it.</summary>
    public void Arm(int firstCall, int callsInARow, Func<Exception> makeError)
    {
        Calls.Clear();
        first = firstCall;
        count = callsInARow;
        error = makeError;
    }

    public void Call(string name)
    {
        var place = Calls.Count;
        Calls.Add(name);
        if (place >= first && place - first < count)
        {
            Thrown.Add(error());
            throw Thrown[^1];
        }
    }

    public ISerialLink Wrap(ISerialLink link) => new Link(this, link);

    public ITuner Wrap(ITuner tuner) => new Tuner(this, tuner);

    private T Call<T>(string name, Func<T> inner)
    {
        Call(name);
        return inner();
    }

    private sealed class Link(Saboteur saboteur, ISerialLink inner) : ISerialLink, IModemLines
    {
        public event Action<ModemLine, bool> Changed
        {
            add => inner.Lines.Changed += value;
            remove => inner.Lines.Changed -= value;
        }

        public string Name => saboteur.Call("name", () => inner.Name);

        public IModemLines Lines => saboteur.Call("lines", () => this);

        public ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
        {
            saboteur.Call("read");
            return inner.ReadAsync(buffer, cancellationToken);
        }

        public void Write(ReadOnlySpan<byte> bytes)
        {
            saboteur.Call($"write {Hex.Format(bytes)}");
            inner.Write(bytes);
        }

        public ValueTask ReopenAsync(CancellationToken cancellationToken)
        {
            saboteur.Call("reopen");
            return inner.ReopenAsync(cancellationToken);
        }

        public bool IsAsserted(ModemLine line) => saboteur.Call("sense", () => inner.Lines.IsAsserted(line));

        public void Drive(ModemLine line, bool asserted)
        {
            saboteur.Call("drive");
            inner.Lines.Drive(line, asserted);
        }

        public void Dispose() => inner.Dispose();
    }

    private sealed class Tuner(Saboteur saboteur, ITuner inner) : ITuner
    {
        public Power TuningPower => saboteur.Call("driver: tuning power", () => inner.TuningPower);

        public Power PowerLimit => saboteur.Call("driver: power limit", () => inner.PowerLimit);

        public async Task TuneAsync(Frequency frequency, ICarrier carrier, CancellationToken cancellationToken)
        {
            cancellationToken.Register(() => saboteur.Call("driver: on cancel"));
            saboteur.Call("driver: tune");
            await inner.TuneAsync(frequency, carrier, cancellationToken);
            saboteur.Call("driver: tuned");
        }

        public Task StandDownAsync(CancellationToken cancellationToken) =>
            saboteur.Call("driver: stand down", () => inner.StandDownAsync(cancellationToken));

        public void Dispose() => inner.Dispose();
    }
}
