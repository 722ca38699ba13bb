using TunerBench.Drivers.Matching;

namespace TunerBench.Drivers.Relay12;

/// <summary>
/// A guess at which relays are stuck, and where. A relay is a bit: the coils come first, then the capacitors.
/// </summary>
internal readonly record struct StuckRelays(int On, int Off)
{
    public const int Count = 2 * RelayParts.Switched;

    private const int BankMask = (1 << RelayParts.Switched) - 1;

    public static IEnumerable<int> Everyone => Enumerable.Range(0, Count);

    public int Number => int.PopCount(On | Off);

    public static string NameOf(int relay) =>
        relay < RelayParts.Switched ? $"L{relay + 1}" : $"C{relay - RelayParts.Switched + 1}";

    public static RelaySetting Toggled(RelaySetting setting, int relay) =>
        With(setting, BitsOf(setting) ^ (1 << relay));

    public bool Includes(int relay) => ((On | Off) & (1 << relay)) != 0;

    /// <summary>Where the contacts would be after this command.</summary>
    public RelaySetting Actual(RelaySetting commanded) => With(commanded, (BitsOf(commanded) | On) & ~Off);

    /// <summary>The same guess with this relay sound, stuck on, and stuck off.</summary>
    public StuckRelays[] Variants(int relay)
    {
        var bit = 1 << relay;
        var sound = new StuckRelays(On & ~bit, Off & ~bit);
        return [sound, sound with { On = sound.On | bit }, sound with { Off = sound.Off | bit }];
    }

    private static int BitsOf(RelaySetting setting) => setting.L | (setting.C << RelayParts.Switched);

    private static RelaySetting With(RelaySetting setting, int bits) =>
        setting with
        {
            L = bits & BankMask,
            C = bits >> RelayParts.Switched,
        };
}
