using System.Text;
using System.Text.Unicode;

namespace TunerBench;

/// <summary>The one place that turns a user's file into text, whatever saved it.</summary>
internal static class TextFile
{
    public const char ByteOrderMark = '\uFEFF';
    public const char DosEndOfFile = '\u001A';
    public const char NoBreakSpace = '\u00A0';
    public const char Replacement = '\uFFFD';

    private const int WesternWindowsCodePage = 1252;
    private const int MostNeighbours = 1000;

    public static string Read(string path, int mostMegabytes) => Decode(ReadBytes(path, mostMegabytes));

    public static byte[] ReadBytes(string path, int mostMegabytes)
    {
        using var stream = Open(path);
        using var content = new MemoryStream();
        var chunk = new byte[65536];
        // Counted while reading, because a pipe or a device has no length.
        while (stream.Read(chunk) is > 0 and var count)
        {
            content.Write(chunk, 0, count);
            if (content.Length > mostMegabytes * 1024L * 1024)
            {
                throw new InputException($"{path}: the file is larger than the limit of {mostMegabytes} MB.");
            }
        }

        return content.ToArray();
    }

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: {WhyNotOpened(path, error)}", error);
        }
    }

    public static string Decode(byte[] bytes)
    {
        var encoding = WideEncoding(bytes) ?? NarrowEncoding(bytes);
        return encoding
            .GetString(bytes)
            .TrimStart(ByteOrderMark)
            .TrimEnd(DosEndOfFile)
            .Replace(NoBreakSpace, ' ')
            .Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .ReplaceLineEndings("\n");
    }

    /// <summary>UTF-16 or UTF-32, by its mark or by the zero bytes that it puts beside Latin letters.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Text from a file or a device must not be able to steer a terminal.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        return string.Concat(text.Select(c => IsUnprintable(c) ? Replacement : c));
    }

    private static bool IsUnprintable(char c)
    {
        var isControl = char.IsControl(c) && c is not ('\n' or '\t');
        var changesDirection = c is >= '\u202A' and <= '\u202E';
        var isNoCharacter = c is '\uFFFE' or '\uFFFF';
        return isControl || changesDirection || isNoCharacter;
    }

    private static Encoding NarrowEncoding(byte[] bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WesternWindowsCodePage)!;

    private static string WhyNotOpened(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "this is a folder, not a file.";
        }

        if (File.Exists(path))
        {
            return error.Message;
        }

        return NearestNeighbour(path) is { } nearest
            ? $"there is no such file. Did you mean '{nearest}'?"
            : "there is no such file.";
    }

    private static string? NearestNeighbour(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        var extension = Path.GetExtension(path);
        if (!Directory.Exists(folder) || extension.Length == 0)
        {
            return null;
        }

        var neighbours = new DirectoryInfo(folder)
            .EnumerateFiles("*", new EnumerationOptions())
            .Take(MostNeighbours)
            .Where(file => file.Extension.Equals(extension, StringComparison.OrdinalIgnoreCase))
            .Select(file => file.Name);
        return Names.Nearest(Path.GetFileName(path), neighbours);
    }
}
