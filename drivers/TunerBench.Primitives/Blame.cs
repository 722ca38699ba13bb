namespace TunerBench;

/// <summary>Puts the name of an option or a file in front of an error in what it gave.</summary>
internal static class Blame
{
    public static T On<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{source}: {error.Message}", error);
        }
    }

    public static void On(string source, Action act) => On(source, () =>
        {
            act();
            return true;
        });
}
