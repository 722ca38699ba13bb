namespace TunerBench.Benchmarks;

/// <summary>One 'serve' under many frames and many clients. Every reply is checked.</summary>
internal static class Endurance
{
    public static void Run()
    {
        using var served = new ServedRadio("--unpaced");
        Measure.Heading("Commands", "Reconnections", "Working set", "Descriptors");
        for (var quarter = 1; quarter <= 4; quarter++)
        {
            Reconnect(served, clients: 250, commandsEach: 1000);
            served.Tool.Process.Refresh();
            Measure.Row(
                quarter * 250_000,
                quarter * 250,
                $"{served.Tool.Process.WorkingSet64 / 1e6:0} MB",
                served.Descriptors
            );
        }
    }

    /// <summary>Every other client leaves in the middle of a frame.</summary>
    public static void Reconnect(ServedRadio served, int clients, int commandsEach)
    {
        for (var client = 0; client < clients; client++)
        {
            using var port = served.Connect();
            for (var command = 0; command < commandsEach; command++)
            {
                ServedRadio.Exchange(port, ServedRadio.EchoAndReply);
            }

            port.Write(ServedRadio.Request, 0, client % 2 * (1 + (client / 2 % 5)));
        }
    }
}
