namespace TunerBench;

/// <summary>
/// Writes a file whole or not at all, so that a failure never leaves half of one in place of the old.
/// </summary>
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
        if (File.Exists(input) && File.Exists(output) && RealPath(input) == RealPath(output))
        {
            throw new InputException("that is the input itself, which would be lost. Choose another name.");
        }

        return output;
    }

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    public static void Write(string path, Action<TextWriter> write)
    {
        if (path.Length == 0)
        {
            throw new InputException("The name of the output file is empty.");
        }

        var full = Path.GetFullPath(path);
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
            var cause = Directory.Exists(full)
                ? "it is a folder."
                : error.Message.Replace(temporary, full, StringComparison.Ordinal);
            throw new InputException($"Cannot write {path}: {cause}", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static string RealPath(string file) =>
        new FileInfo(file).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? Path.GetFullPath(file);
}
