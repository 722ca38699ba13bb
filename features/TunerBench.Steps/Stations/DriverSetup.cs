using TunerBench.Drivers.Matching;
using TunerBench.Drivers.Relay12;

namespace TunerBench.Steps.Stations;

/// <summary>What a tuner's driver is made from: a link, a clock and the options that a step or the command line gave.</summary>
internal sealed class DriverSetup(ISerialLink link, TimeProvider time, IReadOnlyDictionary<string, string> options)
{
    public ISerialLink Link => link;

    public TimeProvider Time => time;

    public MatchMemory Memory { get; init; } = new();

    public static string OptionName(TunerKind kind, string given) => kind.DriverOptions.Length > 0
        ? Names.Find($"option of the {kind.Model.Title} driver", given, kind.DriverOptions, name => name)
        : throw new InputException($"The {kind.Model.Title} driver has no options, so '{given}' cannot be set.");

    public bool Flag(string name, bool otherwise) => Read(name, otherwise, text => Figure.Option(name, otherwise, "").Parse(text) != 0);

    public T Read<T>(string name, T otherwise, Func<string, T> parse) => options.TryGetValue(name, out var text) ? parse(text) : otherwise;

    public T Choice<T>(string name, T otherwise, params T[] choices)
        where T : struct, Enum => Read(name, otherwise, text => Names.Find(name, text, choices.Length > 0 ? choices : Enum.GetValues<T>(), choice => choice.ToString().ToLowerInvariant()));

    public Relay12Tuner Relay12() => new(link, time)
    {
        Antenna = Read("antenna", 1, text => Quantity.Whole(text, "antenna", 1, 3)),
        C1IsOnRadioSide = Flag("c1-at-radio", true),
        Settling = Read("settling", Duration.Ms(20), Duration.Parse),
        Memory = Memory,
    };
}
