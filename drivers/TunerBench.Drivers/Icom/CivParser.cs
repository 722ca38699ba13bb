namespace TunerBench.Drivers.Icom;

/// <summary>What was heard on the bus: a frame's content from the first address on, or damage.</summary>
internal readonly record struct Heard(byte[]? Content);

/// <summary>Cuts the bus's bytes into frames. Anything that is not a frame is reported once as damage.</summary>
internal sealed class CivParser(Action<Heard> heard)
{
    private readonly byte[] content = new byte[64];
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
            case (State.Idle or State.Skipping, 0xFE):
                state = State.OneOpening;
                break;
            case (State.OneOpening, 0xFE):
                (state, length) = (State.Inside, 0);
                break;
            case (State.Inside, 0xFE):
                if (length > 0)
                {
                    Damage(State.OneOpening);
                }

                break;
            case (State.Inside, 0xFD) when length >= 3:
                state = State.Idle;
                heard(new(content[..length]));
                break;
            case (State.Inside, not (0xFC or 0xFD)) when length < content.Length:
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
