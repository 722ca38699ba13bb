using TunerBench.Simulators.Time;

namespace TunerBench.Tests.Support;

/// <summary>A link that answers from a list of literal bytes, so that a driver is checked against the documents and not against our simulator.</summary>
internal sealed class ScriptedLink(Scheduler clock, params string[] answers) : ISerialLink
{
    private readonly Queue<string> script = new(answers);
    private readonly Queue<byte[]> arrived = new();
    private TaskCompletionSource waiting;

    public List<string> Written { get; } = [];

    /// <summary>Whether the other end closes straight after its last answer.</summary>
    public bool EndsAfterScript { get; init; }

    public string Name => "the script";

    public IModemLines Lines => null;

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        if (EndsAfterScript && script.Count == 0 && arrived.Count == 0)
        {
            return 0;
        }

        while (arrived.Count == 0)
        {
            await (waiting = new()).Task;
        }

        var piece = arrived.Dequeue();
        piece.CopyTo(buffer);
        return piece.Length;
    }

    /// <summary>A bar in an answer splits it into pieces that come a millisecond apart.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        Written.Add(Hex.Format(bytes));
        var pieces = (script.TryDequeue(out var answer) ? answer : "")
            .Split('|')
            .Select(Hex.Parse)
            .Where(piece => piece.Length > 0);
        foreach (var (index, piece) in pieces.Index())
        {
            clock.After(TimeSpan.FromMilliseconds(index + 1), () =>
            {
                arrived.Enqueue(piece);
                waiting?.TrySetResult();
            });
        }
    }

    public ValueTask ReopenAsync(CancellationToken cancellationToken) => ValueTask.CompletedTask;

    public void Dispose() => script.Clear();
}
