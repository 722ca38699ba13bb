namespace TunerBench.Logs.Formats;

/// <summary>One shape of log. Each is offered every line in turn, since pastes mix shapes with prose.</summary>
internal interface ILogFormat
{
    string Name { get; }

    /// <summary>What --format calls it.</summary>
    string Key { get; }

    /// <summary>Returns whether the line is this format's, whether or not it completed a chunk.</summary>
    bool Read(string line, Action<Chunk> found);

    /// <summary>Gives up a record that the log's end cut short.</summary>
    void Finish(Action<Chunk> found) { }
}
