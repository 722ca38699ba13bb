using TunerBench.Running;
using TunerBench.Running.Scenarios;
using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;
using TunerBench.Steps.Stations;
using TunerBench.Steps.Words;

namespace TunerBench.Logs.Importing;

/// <summary>
/// Makes a scenario that reproduces a log. It replays the log against the simulators, explains each difference with a
/// fault, and replays again, until none is left. Faults that change the device's state are found first, so that what
/// merely follows from them is not explained twice.
/// </summary>
internal sealed class Importer
{
    public const int MostRows = 50_000;

    private const int MostRounds = 8;

    private static readonly TimeSpan Late = Duration.Ms(100);

    private readonly List<Exchange> edges;

    public Importer(LogReader reader, IEnumerable<Exchange> exchanges)
    {
        var all = exchanges.Take(MostRows + 1).OrderBy(exchange => exchange.Entries[0].Index).ToList();
        Rows = [.. all.Where(exchange => !exchange.IsEdge).SelectMany(LoggedRow.From)];
        if (Math.Max(all.Count, Rows.Count) > MostRows)
        {
            throw new InputException(
                $"The log has more than {MostRows} exchanges, which is the limit for a scenario. "
                    + "Cut it down to the part that matters; 'tunerbench decode' shows where that is."
            );
        }

        edges = all.FindAll(exchange => exchange is { IsEdge: true, Command: not null });
        Tuner = all.Select(exchange => exchange.Model).OfType<TunerModel>().FirstOrDefault();
        var radioCommands = all.FindAll(exchange => exchange is { Role: Role.Radio, Command: not null });
        if (Rows.Exists(row => row.Role == Role.Radio))
        {
            var heard = Rows.SelectMany(row => row.Heard)
                .Select(frame => CivProtocol.Parse(frame.Bytes)?.From)
                .FirstOrDefault(from => from is > 0 and < CivProtocol.FirstController);
            var address = reader.Conversation.Parties?.Radio is > 0 and < CivProtocol.FirstController and var asked
                ? asked
                : heard ?? RadioModel.Ic7300.Address;
            var echoes =
                radioCommands.Count(exchange => exchange.Entries.Exists(entry => entry.Frame.Kind is FrameKind.Echo))
                    * 2
                > radioCommands.Count;
            SetUp.AddRange(
                StartingState.Steps(
                    StartingState.ModelOf(
                        address,
                        Rows,
                        radioCommands.FirstOrDefault()?.Model is RadioModel { Antennas: > 1 } named ? named : null
                    ),
                    address,
                    echoes,
                    Rows
                )
            );
            HasRadio = true;
        }
    }

    public List<LoggedRow> Rows { get; }

    public List<string> SetUp { get; } = [];

    public TunerModel? Tuner { get; }

    public bool HasRadio { get; }

    /// <summary>Returns the steps, and what is still wrong with them, if anything is.</summary>
    public (List<ScenarioStep> Steps, string? Trouble) Reproduce()
    {
        for (var round = 0; ; round++)
        {
            var (differences, ending) = (new Dictionary<int, byte[]>(), new List<string>());
            var result = Run(
                Steps([]),
                station => station.Replay.Differs = (row, actual) => differences[row] = actual,
                station =>
                {
                    ending.AddRange(
                        station.Cast.RadioIfAny?.Simulator is { } radio
                            ? [$"the radio is {(radio.IsKeyed ? "transmitting" : "receiving")}"]
                            : []
                    );
                    ending.AddRange(
                        station
                            .Rules.All.Where(rule => rule.Breach is not null)
                            .Select(rule => $"the rule \"{rule.Name}\" is broken")
                    );
                }
            );
            if (differences.Count == 0 || round == MostRounds || result.Outcome == Outcome.BadInput)
            {
                var steps = Steps(ending);
                return (steps, Run(steps).Message);
            }

            foreach (var (index, simulated) in differences.OrderByDescending(difference => difference.Key))
            {
                Explain(index, simulated, onlyChangesOfState: round == 0);
            }
        }
    }

    /// <summary>Each fault with the commands that it is aimed at, a run of like ones as one step.</summary>
    public IEnumerable<(string Template, LoggedRow Row, int First, int Count)> AimedFaults()
    {
        var aimed = new List<(string Template, LoggedRow Row, int First, int Count)>();
        var keys = Rows.Where(row => row.Faults.Count > 0 || IsOdd(row))
            .Select(row => (row.Role, Key: Hex.Format(row.Key)))
            .ToHashSet();
        var (seen, latest) = (new Dictionary<(Role, string), int>(), new Dictionary<(Role, string, string), int>());
        foreach (var row in Rows.Where(row => row.Command.Length > 0 && row.Pause is null))
        {
            var key = Hex.Format(row.Key);
            foreach (
                var prefix in Enumerable
                    .Range(1, row.Key.Length)
                    .Select(length => key[..((3 * length) - 1)])
                    .Where(prefix => keys.Contains((row.Role, prefix)))
            )
            {
                seen[(row.Role, prefix)] = seen.GetValueOrDefault((row.Role, prefix)) + 1;
            }

            foreach (var template in row.Faults.Concat(Oddities(row)))
            {
                var place = seen.GetValueOrDefault((row.Role, key));
                if (
                    latest.TryGetValue((row.Role, key, template), out var index)
                    && aimed[index].First + aimed[index].Count == place
                )
                {
                    aimed[index] = aimed[index] with { Count = aimed[index].Count + 1 };
                }
                else
                {
                    latest[(row.Role, key, template)] = aimed.Count;
                    aimed.Add((template, row, place, 1));
                }
            }
        }

        return aimed;
    }

    public IEnumerable<string> KeyFaults() => edges.Index().Select(edge => EdgeSteps.Fault(edge.Index + 1, edge.Item));

    public static ScenarioResult Run(
        List<ScenarioStep> steps,
        Action<Station>? prepare = null,
        Action<Station>? inspect = null
    ) =>
        ScenarioRunner.Run(
            new(new("import", "import", "", null!), "import", 0, [], [.. steps.Where(step => step.Keyword != "#")]),
            new(),
            prepare,
            inspect
        );

    private static string ReplyTo(LoggedRow row) =>
        row.Role == Role.Radio ? "the reply to {0}" : "the tuner's reply to {0}";

    private static bool IsOdd(LoggedRow row) => Oddities(row).Any();

    /// <summary>What the log shows by itself, though the answer's bytes are the usual ones.</summary>
    private static IEnumerable<string> Oddities(LoggedRow row)
    {
        if (row.ChangedEcho is { } echo)
        {
            yield return $"{{0}} collides with \"{Hex.Format(echo)}\"";
        }
        else if (row.Turnaround > Late && row.Turnaround < TimeSpan.FromSeconds(20))
        {
            yield return $"{ReplyTo(row)} is {Duration.Ms(Math.Round(row.Turnaround.Value.TotalMilliseconds)).Text()} late";
        }
    }

    private List<ScenarioStep> Steps(List<string> ending) =>
        [
            .. SetUp
                .Concat(Tuner is null ? [] : [$"a {Tuner.Title} tuner"])
                .Concat(
                    AimedFaults()
                        .Select(fault =>
                            fault.Template.Replace(
                                "{0}",
                                AimWords.Spell(fault.First, fault.Count, fault.Row.Key),
                                StringComparison.Ordinal
                            )
                        )
                )
                .Concat(KeyFaults())
                .Select(text => new ScenarioStep("Given", text, 0) { IsSetUp = true }),
            .. ReplayTables.Steps(Rows),
            .. EdgeSteps.Replay(edges),
            .. ending.Select(text => new ScenarioStep("Then", text, 0) { IsCheck = true }),
        ];

    private void Explain(int index, byte[] simulated, bool onlyChangesOfState)
    {
        var row = Rows[index];
        var literal = $"{ReplyTo(row)} is replaced by \"{Hex.Format(row.Expected)}\"";
        var extra =
            row.Expected.AsSpan().EndsWith(simulated) && simulated.Length > 0 ? row.Expected[..^simulated.Length] : [];
        if (row.Command.Length == 0 || row.Key.Length == 0)
        {
            return;
        }

        if (onlyChangesOfState)
        {
            var device = row.Role.Name();
            var fault =
                row.Heard.Count == 0
                    ? (TookEffect(index) == true ? $"{ReplyTo(row)} is lost" : $"the {device} misses {{0}}")
                : row.Answer?.IsRefusal == true && extra.Length == 0 ? $"the {device} refuses {{0}}"
                : null;
            row.Faults.AddRange(fault is null || row.ChangedEcho is not null ? [] : [fault]);
            // A read that disagrees may be the first sign of a write that was acknowledged and ignored.
            var write = row.AnswerBody is { Length: > 1 }
                ? Rows.FindLastIndex(index, Math.Min(index + 1, 50), earlier =>
                    earlier.AnswerBody is [CivFrame.Ok]
                    && StartingState.SettingOf(earlier.Key) == StartingState.SettingOf(row.Key)
                )
                : -1;
            if (write >= 0 && TookEffect(write) == false && Rows[write].Faults.Count == 0)
            {
                Rows[write].Faults.Add("the radio acknowledges {0} but does not apply it");
            }
        }
        else if (row.ChangedEcho is not null)
        {
            // A fault is aimed by what was sent, and the radio heard something else. The answer is kept, and the
            // collision is not.
            row.ChangedEcho = null;
        }
        else if (
            row.Heard.Count > 0
            && simulated.Length == 0
            && (row.Faults.Contains(literal) || row.Pause is not null)
        )
        {
            // The simulator does not hear this command at all, so nothing can replace its answer.
            Rows.Insert(
                index + 1,
                new(row.Role, [], row.Heard, row.Time, "the answer, which the simulator would not give")
            );
            row.Heard = [];
            row.Faults.Clear();
        }
        else if (extra.Length > 0 && row.Faults.Count == 0)
        {
            row.Faults.Add(
                row.Role == Role.Radio && row.Heard[0].Kind != FrameKind.Noise
                    ? $"the frame \"{Hex.Format(extra)}\" comes before the reply to {{0}}"
                    : $"noise \"{Hex.Format(extra)}\" comes before {ReplyTo(row)}"
            );
        }
        else if ((row.Heard.Count == 0 ? $"{ReplyTo(row)} is lost" : literal) is var last && !row.Faults.Contains(last))
        {
            row.Faults.RemoveAll(fault => fault.Contains("comes before", StringComparison.Ordinal));
            row.Faults.Add(last);
            row.Simulated = simulated;
        }
    }

    /// <summary>
    /// Whether the next read of the same setting shows what was written; null if the log does not tell.
    /// </summary>
    private bool? TookEffect(int index)
    {
        var key = Rows[index].Key;
        var next =
            Rows[index].Role != Role.Radio
                ? null
                : Rows.Skip(index + 1)
                    .Take(50)
                    .FirstOrDefault(later =>
                        later is { Role: Role.Radio, Key.Length: > 0 }
                        && (later.Key[0] == 0x07 || StartingState.SettingOf(later.Key) == StartingState.SettingOf(key))
                    );
        return
            CivCommands.Find(key)?.IsWrite(key) == true
            && next?.AnswerBody is { Length: > 1 } shown
            && StartingState.WriteFor(shown) is var value
            && value[0] == key[0]
            ? value.AsSpan().StartsWith(key)
            : null;
    }
}
