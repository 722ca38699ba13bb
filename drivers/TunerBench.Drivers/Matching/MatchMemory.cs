using TunerBench.Drivers.Relay12;

namespace TunerBench.Drivers.Matching;

/// <summary>A match that a tune found.</summary>
/// <param name="Frequency">Where it was found.</param>
/// <param name="Antenna">The tuner's socket.</param>
/// <param name="Setting">The relays.</param>
/// <param name="Swr">What the detector read then.</param>
public sealed record RememberedMatch(Frequency Frequency, int Antenna, RelaySetting Setting, Swr Swr);

/// <summary>Matches by antenna and 10 kHz segment.</summary>
public sealed class MatchMemory
{
    /// <summary>Further away than this, a match says little about an antenna.</summary>
    private const double Reach = 0.02;

    private const long SegmentHertz = 10_000;

    private readonly SortedDictionary<(int Antenna, long Segment), RememberedMatch> matches = [];

    /// <summary>Everything remembered, for saving.</summary>
    public IReadOnlyCollection<RememberedMatch> All => matches.Values;

    /// <summary>Remembers a match in place of any other in its segment.</summary>
    public void Store(RememberedMatch match) => matches[(match.Antenna, match.Frequency.Hertz / SegmentHertz)] = match;

    internal RememberedMatch? Nearest(Frequency frequency, int antenna)
    {
        long Distance(RememberedMatch match) => Math.Abs(match.Frequency.Hertz - frequency.Hertz);
        return All.Where(match => match.Antenna == antenna && Distance(match) <= frequency.Hertz * Reach)
            .MinBy(Distance);
    }
}
