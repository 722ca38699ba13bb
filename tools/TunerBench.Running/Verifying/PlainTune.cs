using TunerBench.Firmware.Boards;
using TunerBench.Firmware.Tuners;
using TunerBench.Running.Matching;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Radios;
using TunerBench.Simulators.Motors;
using TunerBench.Simulators.Protocols;
using TunerBench.Stations.Acting;
using TunerBench.Stations.Kinds;
using TunerBench.Steps.Stations;
using TunerBench.Traces.Events;

namespace TunerBench.Running.Verifying;

/// <summary>What the subject does in a tune with nothing wrong, and so which station suits it.</summary>
/// <param name="Seen">The run on that station.</param>
/// <param name="Radio">The station's radio.</param>
/// <param name="Tuner">Null where the radio's own does the work.</param>
/// <param name="Description">For the user, in a sentence.</param>
internal sealed record PlainTune(Observation Seen, RadioModel Radio, TunerModel? Tuner, string Description)
{
    private const string SensingTuner = "mfj-998";
    private const string Automatic = "automatic mode";
    private const string UsualFrequency = "7.1 MHz";
    private const string Dial = $"the operator turns the dial to {UsualFrequency}";

    public Case Case => Seen.Case;

    /// <summary>Null unless the tuner is a board with a motor.</summary>
    public Board? MotorBoard => Tuner is BoardTunerModel { HasMotor: true } model ? model.Board : null;

    public bool TunerIsAntenna => MotorBoard?.Tuner!.Turning!.Topology.OwnAntenna is not null;

    /// <summary>It often says why a subject could not tune.</summary>
    public string? LastPrinted { get; init; }

    /// <summary>The subject wrote to the radio, and the radio understood none of it.</summary>
    public bool WasNeverAnswered { get; init; }

    public static PlainTune Learn(CaseRunner runner)
    {
        var catalog = runner.Options.Catalog ?? Catalog.Standard;
        if (runner.Options.UsualRadio is { } named)
        {
            RequireUsualBand(named.Model);
        }

        var radio = "the usual radio";
        string[] tuner = ["the usual tuner, if any"];
        var habits = Watch(runner, radio, tuner);
        if (runner.Options.UsualRadio is null && habits.RadioAskedFor(catalog) is { } other)
        {
            RequireUsualBand(other);
            radio = other.WithArticle;
            habits = Watch(runner, radio, tuner);
        }

        if (habits.Tuner is BoardTunerModel { HasMotor: true } motorised)
        {
            var isAntenna = motorised.Parts.Turning!.Topology.OwnAntenna is not null;
            Condition[] load = isAntenna ? [] : [StationConditions.EasyLoad];
            habits = Watch(runner, new Case([radio, .. tuner, habits.MatchableDial ?? Dial]).With(load));
        }

        var mayChooseTuner = runner.Options is { UsualTuner: null, Tuner.IsSubject: false };
        var hasGivenTuner = habits.Tuner is not null && runner.Options.Controller?.UsualTuner is null;
        if (habits.OnlyGivesCarrier && SensesRf(habits.Tuner))
        {
            habits = Watch(runner, radio, [.. tuner, Dial, $"the tuner's \"{Automatic}\" is yes"]);
        }
        else if (habits.OnlyGivesCarrier && mayChooseTuner && !hasGivenTuner)
        {
            habits = Watch(
                runner,
                radio,
                [$"an {catalog.Tuner(SensingTuner).Model.Title} tuner", $"the tuner's \"{Automatic}\" is yes"]
            );
        }

        return new(habits.Seen, habits.Radio, habits.Tuner, habits.Describe())
        {
            LastPrinted = habits.LastPrinted,
            WasNeverAnswered = habits.WasNeverAnswered,
        };
    }

    private static void RequireUsualBand(RadioModel radio)
    {
        if (!radio.Table.Receives.Exists(span => span.Contains(Frequency.Parse(UsualFrequency))))
        {
            throw new InputException(
                $"verify tunes on the HF bands, which the {radio.Title} does not have. Name another model with "
                    + "--radio, or write scenarios for this one and give them to run or explore."
            );
        }
    }

    private static bool SensesRf(TunerModel? tuner) => tuner?.Figures.Any(figure => figure.Name == Automatic) == true;

    /// <summary>Turning the dial ends the set-up, so --given goes in before it, and before every condition.</summary>
    private static Habits Watch(CaseRunner runner, string radio, string[] tuner) =>
        Watch(runner, new Case([radio, .. tuner.Append(Dial).Distinct()]).With(StationConditions.EasyLoad));

    private static Habits Watch(CaseRunner runner, Case plain)
    {
        Habits? habits = null;
        var seen = runner.Run(plain, station => habits = new(station));
        habits!.Seen = seen;
        return habits;
    }

    private sealed class Habits
    {
        private readonly List<Frame> commands;
        private readonly bool wasAnswered;
        private readonly bool usedRadiosTuner;
        private readonly bool askedTuner;
        private readonly bool keyed;

        public Habits(Station station)
        {
            var events = station.World.Trace.Events;
            var traffic = station.History.Traffic();
            LastPrinted = events.OfType<NoteEvent>().LastOrDefault(note => note.IsPrinted)?.Text;
            Radio = station.Radio.Model;
            Tuner = station.Equipment.TunerIfAny?.Model;
            MatchableDial = DialThatMotorsCanMatch(station);
            commands = traffic.FindAll(frame => frame.Kind == FrameKind.Command);
            wasAnswered = events.Any(happened => happened is BytesEvent { Wire: Role.Radio, IsFromDevice: true });
            WasNeverAnswered = !wasAnswered && events.Any(happened => happened is BytesEvent { Wire: Role.Radio });
            usedRadiosTuner = events.Any(happened => happened is RadioTuneEvent);
            keyed = events.Any(happened => happened is LineEvent { Line: LineEvent.Ptt, Cause: Cause.Controller });
            askedTuner =
                Tuner is BoardTunerModel
                || events.Any(happened =>
                    happened is BytesEvent { Wire: Role.Tuner } or LineEvent { Line: LineEvent.Start }
                );
        }

        public Observation Seen { get; set; } = null!;

        public string? LastPrinted { get; }

        public bool WasNeverAnswered { get; }

        public RadioModel Radio { get; }

        public TunerModel? Tuner { get; }

        /// <summary>
        /// Null unless the tuner has motors, and they can match only on other bands than the usual one.
        /// </summary>
        public string? MatchableDial { get; }

        public bool OnlyGivesCarrier => keyed && !usedRadiosTuner && !askedTuner;

        /// <summary>The model whose address it keeps calling in vain; null if it got an answer.</summary>
        public RadioModel? RadioAskedFor(Catalog catalog)
        {
            var called = commands
                .Where(frame => frame.Wire == Role.Radio)
                .Select(frame => Radio.Dialect.Parse(frame.Bytes)?.To)
                .ToList();
            var models = catalog.Radios.Select(kind => kind.Model);
            return wasAnswered
                ? null
                : models.FirstOrDefault(model => model != Radio && model.Address > 0 && called.Contains(model.Address));
        }

        private static string? DialThatMotorsCanMatch(Station station)
        {
            var rf = station.World.Rf;
            if (rf.Tuner is not MotorCircuit || MatchPoint.BestFor(station)?.Input.Swr.Ratio <= MotorBench.MatchedSwr)
            {
                return null;
            }

            var bands = new MotorBench(station.Equipment).MiddlesWhere(swr => swr <= MotorBench.MatchedSwr);
            return bands is [var lowest, ..] ? $"the operator turns the dial to {lowest}" : null;
        }

        public string Describe()
        {
            if (this is { Tuner: BoardTunerModel, commands.Count: 0 })
            {
                var keying = keyed ? "firmware keys" : "operator gives a carrier with";
                return $"In a plain tune, the {keying} the {Radio.Title}, "
                    + $"and the firmware searches for a match on the {Tuner.Title}'s board.";
            }

            var way = this switch
            {
                { usedRadiosTuner: true, Tuner: null } => "uses the radio's internal tuner",

                { askedTuner: true } => $"works the {Tuner?.Title}",
                { keyed: true, Tuner: not null } =>
                    $"only gives a carrier, so it gets a tuner that senses RF (the {Tuner.Title})",
                { keyed: true } => "only gives a carrier",
                _ => "gives no carrier",
            };
            var sent = Counts.Of(commands.Count, "command");
            return $"In a plain tune on the {Radio.Title}, the subject sends {sent} and {way}.";
        }
    }
}
