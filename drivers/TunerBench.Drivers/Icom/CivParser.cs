namespace TunerBench.Drivers.Icom;

/// <summary>What was heard on the bus: a frame's content from the first address on, or damage.</summary>
internal readonly record struct Heard(byte[]? Content);

/// <summary>Cuts the bus's bytes into frames. Anything that is not a frame is reported once as damage.</summary>
internal sealed class CivParser(Action<Heard> heard)
{
    /// <summary>Two addresses and a command.</summary>
    private const int ShortestContent = 3;

    private const int LongestContent = 64;

    private readonly byte[] content = new byte[LongestContent];
    private int length;
    private State state;

    private enum State
    {
        Idle,
        OneOpening,
        Inside,
        Skipping,
    }

    public bool IsInsideFrame => state is State.OneOpening or State.Inside;

    public void Feed(byte value)
    {
        switch (state, value)
        {
            case (State.Idle or State.Skipping, CivBytes.Opening):
                state = State.OneOpening;
                break;
            case (State.OneOpening, CivBytes.Opening):
                state = State.Inside;
                length = 0;
                break;
            case (State.Inside, CivBytes.Opening):
                if (length > 0)
                {
                    Damage(State.OneOpening);
                }

                break;
            case (State.Inside, CivBytes.Closing) when length >= ShortestContent:
                state = State.Idle;
                heard(new(content[..length]));
                break;
            case (State.Inside, not (CivBytes.Jam or CivBytes.Closing)) when length < content.Length:
                content[length++] = value;
                break;
            case (not State.Skipping, _):
                Damage(State.Skipping);
                break;
        }
    }

    private void Damage(State next)
    {
        state = next;
        heard(default);
    }
}
