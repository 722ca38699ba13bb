namespace TunerBench.Benchmarks;

/// <summary>'serve' in a process of its own, and a bare client for its radio.</summary>
internal sealed class ServedRadio : IDisposable
{
    public static readonly byte[] Request = [0xFE, 0xFE, 0x94, 0xE0, 0x03, 0xFD];
    public static readonly byte[] Reply = [0xFE, 0xFE, 0xE0, 0x94, 0x03, 0x00, 0x40, 0x07, 0x14, 0x00, 0xFD];
    public static readonly byte[] EchoAndReply = [.. Request, .. Reply];

    private readonly ToolProcess.Folder folder = new();

    public ServedRadio(params string[] options)
    {
        Tool = new(["serve", "--radio", "ic-7300", "--tuner", "mat-1500pro", "--dir", folder.Path, .. options]);
        if (Tool.Process.StandardOutput.ReadLine() is null)
        {
            throw new InputException("'serve' did not start.");
        }
    }

    public ToolProcess Tool { get; }

    public int Descriptors => Directory.GetFileSystemEntries($"/proc/{Tool.Process.Id}/fd").Length;

    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>Skips whatever an earlier client left unread.</summary>
    public static void Exchange(Stream port, byte[] expected)
    {
        port.Write(Request);
        var heard = new byte[expected.Length];
        port.ReadExactly(heard);
        while (!heard.SequenceEqual(expected))
        {
            heard = [.. heard[1..], (byte)port.ReadByte()];
        }
    }

    public FileStream Connect() => Open(Path.Combine(folder.Path, "radio"));

    public void Dispose()
    {
        Tool.Dispose();
        folder.Dispose();
    }
}
