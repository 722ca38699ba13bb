using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Simulators.Wires;

namespace TunerBench.Simulators.Devices.Bridge;

/// <summary>
/// The published bridge, faults and all: it reads no acknowledgement, has no timeout, saves nothing, looks at KEY only
/// every 100 ms, and reads the split answer at fixed places in a buffer that it never empties.
/// </summary>
internal sealed class Bridge2011
{
    private const int ButtonLooks = 51;

    private readonly World world;
    private readonly Adapter port;
    private readonly ButtonPanel panel;
    private readonly Queue<byte> received = new();

    /// <summary>The six bytes after an FE. A place for which no byte had come keeps its old one.</summary>
    private readonly byte[] answer = new byte[6];

    public Bridge2011(World world, Adapter port, ButtonPanel panel)
    {
        (this.world, this.port, this.panel) = (world, port, panel);
        var program = new Routine(world.Clock);
        port.Received = bytes =>
        {
            foreach (var value in bytes[..Math.Min(bytes.Length, BridgeModel.ReceiveBuffer - received.Count)])
            {
                received.Enqueue(value);
            }
        };
        world.Key.Changed += _ => program.Nudge();
        program.Start(Run());
    }

    private static TimeSpan Ms(int milliseconds) => Duration.Ms(milliseconds);

    private IEnumerable<TimeSpan> Run()
    {
        world.InterfaceOff.Drive(true, Cause.Controller);
        // It makes START an output before it sets it high, which asserts it for an instant.
        world.Start.Drive(true, Cause.Controller);
        world.Start.Drive(false, Cause.Controller);
        yield return Duration.Ms(BridgeModel.BootTime.Value);
        world.InterfaceOff.Drive(false, Cause.Controller);
        while (true)
        {
            foreach (var wait in AskSplit().Concat(WatchButton()))
            {
                yield return wait;
            }
        }
    }

    private IEnumerable<TimeSpan> AskSplit()
    {
        do
        {
            yield return Ms(50);
            Send(0x0F);
            // It does not wait for the answer, so what it finds is the one to the poll before.
            while (received.TryDequeue(out var first) && first != 0xFE) { }

            yield return Ms(1);
            for (var place = 0; place < answer.Length; place++)
            {
                if (received.TryDequeue(out var value))
                {
                    answer[place] = value;
                    yield return Ms(1);
                }
            }
        } while (answer is not [_, BridgeModel.OwnAddress, _, 0x0F, 0 or 1, 0xFD]);

        yield return Ms(1);
    }

    /// <summary>A press counts at the first look, or once two looks in a row have seen it.</summary>
    private IEnumerable<TimeSpan> WatchButton()
    {
        var wasPressed = true;
        for (var looks = 0; looks < ButtonLooks; looks++)
        {
            var isPressed = panel.Button.IsAsserted;
            if (isPressed && wasPressed)
            {
                foreach (var wait in Tune(split: answer[4] == 1))
                {
                    yield return wait;
                }

                yield break;
            }

            wasPressed = isPressed;
            yield return Ms(5);
        }
    }

    private IEnumerable<TimeSpan> Tune(bool split)
    {
        if (split)
        {
            yield return SendAndWait(50, 0x07, 0xB0);
            yield return SendAndWait(300, 0x0F, 0x00);
        }

        Send(0x1C, 0x01, 0x00);
        yield return SendAndWait(2, 0x1A, 0x05, 0x00, 0x71, 0x00);
        yield return SendAndWait(10, 0x12, 0x03);
        yield return SendAndWait(50, 0x06, 0x02);
        yield return SendAndWait(50, 0x14, 0x0A, 0x00, 0x90);
        world.Start.Drive(true, Cause.Controller);
        panel.BusyLamp.Drive(true, Cause.Controller);
        yield return Ms(300);
        while (!world.Key.IsAsserted)
        {
            yield return Routine.UntilNudged;
        }

        panel.KeyLamp.Drive(true, Cause.Controller);
        yield return SendAndWait(100, 0x1C, 0x00, 0x01);
        world.Start.Drive(false, Cause.Controller);
        do
        {
            yield return Ms(100);
        } while (world.Key.IsAsserted);

        panel.KeyLamp.Drive(false, Cause.Controller);
        yield return Ms(10);
        yield return SendAndWait(20, 0x1C, 0x00, 0x00);
        yield return SendAndWait(20, 0x06, 0x03);
        yield return SendAndWait(20, 0x14, 0x0A, 0x00, 0x65);
        if (split)
        {
            yield return SendAndWait(300, 0x0F, 0x01);
            yield return SendAndWait(20, 0x07, 0xB0);
        }

        panel.BusyLamp.Drive(false, Cause.Controller);
    }

    private TimeSpan SendAndWait(int milliseconds, params byte[] body)
    {
        Send(body);
        return Ms(milliseconds);
    }

    private void Send(params byte[] body) =>
        port.Write([0xFE, 0xFE, BridgeModel.RadioAddress, BridgeModel.OwnAddress, .. body, 0xFD]);
}
