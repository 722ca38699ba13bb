using TunerBench.Simulators.Time;

namespace TunerBench.Simulators;

/// <summary>All that the logic of a <see cref="TunerDesign"/> can see and do.</summary>
public interface ITunerHardware
{
    /// <summary>The station's time, for anything that takes some.</summary>
    Scheduler Clock { get; }

    /// <summary>Set it during a search, so that the rule "tune-power" applies.</summary>
    bool IsSearching { get; set; }

    /// <summary>What the detector reads, with its noise and faults. The SWR is random while relays move.</summary>
    (Power Forward, Swr Swr) ReadDetector();

    /// <summary>Moves the relays, and returns how long they take.</summary>
    TimeSpan Switch(int l, int c, bool capacitorAtRadio);

    /// <summary>Sends an answer to the controller.</summary>
    void Send(ReadOnlySpan<byte> bytes);
}
