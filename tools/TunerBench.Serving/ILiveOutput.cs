namespace TunerBench.Serving;

/// <summary>Where a served station's words go. It may be called on any thread.</summary>
internal interface ILiveOutput
{
    void Ready(IReadOnlyDictionary<string, string> ports);

    void Traffic(string line);

    void Event(string line);

    void Warning(string message);

    /// <summary>Something that is no trouble, and must not be missed.</summary>
    void Note(string message);
}
