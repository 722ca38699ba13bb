using System.Text;
using System.Text.Unicode;

namespace TunerBench;

/// <summary>The one place that turns a user's file into text, whatever saved it.</summary>
internal static class TextFile
{
    public static string Read(string path, int mostMegabytes)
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

        return Decode(content.ToArray());
    }

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "this is a folder, not a file."
                : File.Exists(path) ? error.Message
                : "there is no such file." + Neighbour(path);
            throw new InputException($"{path}: {cause}", error);
        }
    }

    public static string Decode(byte[] bytes)
    {
        var encoding = WideEncoding(bytes)
            ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        return encoding
            .GetString(bytes)
            .TrimStart('\uFEFF')
            .TrimEnd('\u001A')
            .Replace('\u00A0', ' ')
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
    public static string Printable(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? text
            : string.Concat(
                text.Select(c =>
                    (char.IsControl(c) && c is not ('\n' or '\t'))
                    || c is (>= '\u202A' and <= '\u202E') or '\uFFFE' or '\uFFFF'
                        ? '\uFFFD'
                        : c
                )
            );

    private static string Neighbour(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        var extension = Path.GetExtension(path);
        var alike =
            Directory.Exists(folder) && extension.Length > 0
                ? new DirectoryInfo(folder)
                    .EnumerateFiles("*", new EnumerationOptions())
                    .Take(1000)
                    .Where(file => file.Extension.Equals(extension, StringComparison.OrdinalIgnoreCase))
                : [];
        return Names.Nearest(Path.GetFileName(path), alike.Select(file => file.Name)) is { } nearest
            ? $" Did you mean '{nearest}'?"
            : "";
    }
}
