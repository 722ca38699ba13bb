namespace TunerBench.Benchmarks;

/// <summary>One 'serve' under many frames and many clients. Every reply is checked.</summary>
internal static class Endurance
{
    private const int Rounds = 4;
    private const int ClientsInARound = 250;
    private const int CommandsEach = 1000;

    public static void Run()
    {
        using var served = new ServedRadio("--unpaced");
        Measure.Heading("Commands", "Reconnections", "Working set", "Descriptors");
        for (var round = 1; round <= Rounds; round++)
        {
            Reconnect(served, ClientsInARound, CommandsEach);
            served.Tool.Process.Refresh();
            var clients = round * ClientsInARound;
            Measure.Row(
                clients * CommandsEach,
                clients,
                $"{served.Tool.Process.WorkingSet64 / 1e6:0} MB",
                served.Descriptors
            );
        }
    }

    public static void Reconnect(ServedRadio served, int clients, int commandsEach)
    {
        for (var client = 0; client < clients; client++)
        {
            using var port = served.Connect();
            for (var command = 0; command < commandsEach; command++)
            {
                ServedRadio.Exchange(port, ServedRadio.EchoAndReply);
            }

            port.Write(ServedRadio.Request, 0, PartialFrameLength(client));
        }
    }

    /// <summary>Every other client leaves in the middle of a frame, at each possible place in turn.</summary>
    private static int PartialFrameLength(int client)
    {
        if (client % 2 == 0)
        {
            return 0;
        }

        var places = ServedRadio.Request.Length - 1;
        return 1 + (client / 2 % places);
    }
}
