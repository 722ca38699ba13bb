using TunerBench.Drivers.Relay12;

namespace TunerBench.Drivers.Matching;

/// <summary>A search with no I/O: it names a trial, is told the reading, and names the next.</summary>
internal interface IMatchSearch
{
    /// <summary>Null when it has finished.</summary>
    RelaySetting? Next { get; }

    RelaySetting Best { get; }

    double BestReflection { get; }

    /// <summary>False when no antenna behind a sound tuner could have given the readings.</summary>
    bool MakesSense { get; }

    /// <summary>Null stands for a trial that starved the detector.</summary>
    void Learn(DetectorWords? words);
}
