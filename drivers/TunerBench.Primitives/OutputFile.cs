namespace TunerBench;

/// <summary>Writes a file whole or not at all, so that a failure never leaves half of one in place of the old.</summary>
internal static class OutputFile
{
    /// <summary>Makes the folder now, so that a long run does not end by failing to.</summary>
    public static string Folder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot make the folder '{path}': {error.Message}", error);
        }
    }

    /// <summary>Returns the output's path, unless writing it would destroy the command's own input.</summary>
    public static string NotOver(string input, string output)
    {
        static string Real(string path) =>
            (File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName : null)
            ?? Path.GetFullPath(path);
        return File.Exists(input) && File.Exists(output) && Real(input) == Real(output)
            ? throw new InputException("that is the input itself, which would be lost. Choose another name.")
            : output;
    }

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    public static void Write(string path, Action<TextWriter> write)
    {
        var full = Path.GetFullPath(
            path.Length > 0 ? path : throw new InputException("The name of the output file is empty.")
        );
        var temporary = $"{full}.{Environment.ProcessId}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(full)!);
            using (var writer = new StreamWriter(temporary) { NewLine = "\n" })
            {
                write(writer);
            }

            File.Move(temporary, full, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot write {path}: {(Directory.Exists(full) ? "it is a folder." : error.Message.Replace(temporary, full, StringComparison.Ordinal))}",
                error
            );
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
