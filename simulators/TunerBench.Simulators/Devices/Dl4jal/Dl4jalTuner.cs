using TunerBench.Simulators.Circuits;
using TunerBench.Simulators.Faults;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Simulators.Devices.Dl4jal;

[Flags]
internal enum FrequencySource
{
    Remote = 1,
    Counter = 2,
    Both = 3,
}

/// <summary>What the processor's EEPROM holds. With no lock-out level set, the model's applies.</summary>
internal sealed record Dl4jalSettings(
    int Antenna = 1,
    FrequencySource Source = FrequencySource.Both,
    int? LockOutDbm = null
);

/// <summary>What a DL4JAL tuner does with a command, wherever its keys came from.</summary>
internal sealed class Dl4jalTuner : Tuner
{
    private const int MostWaiting = 64;

    private readonly Dl4jalModel model;
    private readonly AsciiTransport transport;
    private readonly Queue<Action> waiting = new();
    private Dl4jalSettings settings = new();
    private Dl4jalSettings? saved;
    private Frequency? told;
    private Frequency? counted;
    private (int, long)? recalled;
    private bool isBusy;
    private string? failure;

    public Dl4jalTuner(World world, Dl4jalModel model)
        : base(world, model)
    {
        this.model = model;
        (transport, Remote) = (new(world, this), new(world, this));
        Keypad = new(entry => Enter(entry, KeySource.Local, Cause.Operator, _ => { }));
        world.Rf.Changed += Count;
    }

    /// <summary>The keypad on the tuner itself.</summary>
    public Keypad Keypad { get; }

    public Remote Remote { get; }

    public SegmentMemory Memory { get; } = new();

    public string Display { get; private set; } = "";

    public override int Antenna => settings.Antenna;

    public override int Memories => Memory.Count;

    public string Readings
    {
        get
        {
            var swr = HasCarrier ? Math.Min(99, Detector.Read().Swr.Ratio) : 0;
            return Invariant(
                $"{Position} F={Frequency?.Hertz / 1000 ?? 0} P={World.Rf.Forward.Watts:0.0} SWR={swr:0.00}"
            );
        }
    }

    private string Position =>
        $"L={Relays.Commanded.L} C={Relays.Commanded.C} V={(int)Relays.Commanded.Circuit} A={Antenna}";

    private bool HasCarrier => World.Rf.Forward.Watts >= Figures[Dl4jalModel.LeastCarrier];

    private bool IsLockedOut =>
        World.Rf.Forward.Watts > Math.Pow(10, ((settings.LockOutDbm ?? Figures[Dl4jalModel.LockOut]) - 30) / 10);

    private Frequency? Frequency =>
        (
            settings.Source.HasFlag(FrequencySource.Remote) ? told : null,
            settings.Source.HasFlag(FrequencySource.Counter) ? counted : null
        ) switch
        {
            ({ } exact, { } rough) => Math.Abs(exact.Hertz - rough.Hertz) <= Figures[Dl4jalModel.CounterStep] * 1000
                ? exact
                : rough,
            var (exact, rough) => exact ?? rough,
        };

    public void Show(string text)
    {
        Display = text;
        World.Trace.Add(new StateEvent("tuner", "the display", text) { Cause = Cause.Tuner });
    }

    public void Enter(string entry, KeySource source, Cause asker, Action<string> answer)
    {
        if (isBusy)
        {
            if (waiting.Count < MostWaiting)
            {
                waiting.Enqueue(() => Enter(entry, source, asker, answer));
            }

            return;
        }

        Asker = asker;

        void Reply(string word, string text)
        {
            Show((text is ['!', .. var cause] ? $"ERR {entry} {cause}" : $"{word} {entry} {text}").TrimEnd());
            answer(Display);
        }

        if (source == KeySource.Remote && Remote.IsTestingKeypad)
        {
            Remote.IsTestingKeypad = entry != "#";
            Reply("OK", "KEY");
        }
        else if (model.Find(entry) is not var (command, argument))
        {
            Reply("", "!unknown");
        }
        else if ((command.OnlyFrom is { } only && only != source) || (command.Switches && IsLockedOut))
        {
            Reply(
                "",
                command.Switches && IsLockedOut ? "!locked"
                    : source == KeySource.Remote ? "!not from the remote"
                    : "!only from the remote"
            );
        }
        else if (command.Work is null)
        {
            Reply("OK", command.Act!(this, argument));
        }
        else
        {
            (isBusy, failure) = (true, null);
            Reply("BUSY", "");
            Job.Start(
                command
                    .Work(this, argument)
                    .Concat(Finish(() => Reply("OK", failure is null ? Readings : $"!{failure}")))
            );
        }
    }

    public string Set(Setting setting)
    {
        if (
            setting.L < 0
            || setting.L > Relays.Network.Coils.HighestCode
            || setting.C < 0
            || setting.C > Relays.Network.Capacitors.HighestCode
        )
        {
            return "!out of range";
        }

        Switch(setting);
        return Position;
    }

    public override TimeSpan Switch(Setting setting)
    {
        var steps = model.HasMotor ? setting.C - Relays.Commanded.C : 0;
        if (steps != 0 && World.Faults.Strike(FaultKind.MotorLosesSteps, Role.Tuner) is { } slip)
        {
            Relays.LostSteps += Math.Clamp(steps, -(int)slip.Amount, (int)slip.Amount);
        }

        // A motor that is still running has its last move to finish first.
        var time = Duration.Max(
            Figures.Time(Model.Settling),
            (steps == 0 ? TimeSpan.Zero : Figures.Time(Dl4jalModel.MotorStep) * Math.Abs(steps))
                + (model.HasMotor ? Relays.TimeLeft : TimeSpan.Zero)
        );
        Relays.Move(setting, time, Asker);
        return time;
    }

    public string SelectAntenna(int antenna)
    {
        Configure(now => now with { Antenna = antenna });
        return Position;
    }

    public string Configure(Func<Dl4jalSettings, Dl4jalSettings> change)
    {
        var before = settings;
        settings = change(settings);
        if (settings.Antenna != before.Antenna)
        {
            Relays.MoveOthers(2, Asker);
        }

        Recall(Asker);
        return Invariant(
            $"A={Antenna} SOURCE={(int)settings.Source} LOCK={settings.LockOutDbm ?? Figures[Dl4jalModel.LockOut]}"
        );
    }

    public string SaveSettings() => Configure(now => saved = now);

    public string RestoreSettings() => saved is null ? "!nothing saved" : Configure(_ => saved);

    public string Store(int below, int above) =>
        Frequency is { } frequency
            ? Memory.Store(
                Antenna,
                SegmentMemory.SegmentOf(frequency) - below,
                SegmentMemory.SegmentOf(frequency) + above,
                Relays.Commanded
            )
            : "!no frequency";

    public string StoreBand() =>
        Frequency is not { } frequency ? "!no frequency"
        : Band.All.FirstOrDefault(band =>
            frequency.Hertz >= band.Low.Hertz - 10_000 && frequency.Hertz <= band.High.Hertz
        )
            is { } band
            ? Memory.Store(
                Antenna,
                SegmentMemory.SegmentOf(band.Low),
                SegmentMemory.SegmentOf(band.High),
                Relays.Commanded
            )
        : "!not in a band";

    public string Info() =>
        HasCarrier
        && Model.Nominal(Figures).LoadBehind(Relays.Commanded, World.Rf.Drive.Frequency, Detector.Read().Impedance)
            is var load
            ? Invariant($"{Position} R={load.R:0.0} X={load.X + 0.0:0.0}")
            : Position;

    public void HearFrequency(Frequency frequency)
    {
        if (frequency != told)
        {
            (told, counted) = (frequency, HasCarrier ? counted : null);
            Recall(Cause.Tuner);
        }
    }

    public IEnumerable<TimeSpan> Run(Func<Search, IEnumerable<TimeSpan>> algorithm, double goalSwr)
    {
        Phase = TunerPhase.Searching;
        var (search, before) = (new Search(this, goalSwr), Relays.Commanded);
        using var steps = HangWhileFaulty()
            .Concat([Relays.TimeLeft])
            .Concat(search.Try([before]))
            .Concat(algorithm(search))
            .GetEnumerator();
        while (
            (
                failure =
                    !HasCarrier ? "no carrier"
                    : IsLockedOut ? "locked"
                    : null
            )
                is null
            && steps.MoveNext()
        )
        {
            yield return steps.Current;
        }

        failure ??= search.HasGivenUp ? $"no match under SWR {new Swr(Dl4jalSearches.GiveUpAbove)}" : null;
        yield return IsLockedOut ? TimeSpan.Zero : Switch(failure is null ? search.Best : before);
    }

    /// <summary>The motor runs against its end stop, so it is at zero however many steps it had lost.</summary>
    public IEnumerable<TimeSpan> Restart()
    {
        (told, counted, recalled) = (null, null, null);
        var travel = Duration.Max(Figures.Time(Model.Settling), Figures.Time(Dl4jalModel.MotorStep) * Relays.Actual.C);
        Relays.LostSteps = 0;
        Relays.Move(default, travel, Asker);
        yield return travel;
    }

    public IEnumerable<TimeSpan> TestMotor() =>
        Tour(now => [now with { C = Relays.Network.Capacitors.HighestCode }, now with { C = 0 }]);

    public IEnumerable<TimeSpan> TestRelays() =>
        Tour(now => Enumerable.Range(0, Relays.Network.Coils.Relays).Select(bit => now with { L = 1 << bit }));

    public override void PowerCycle(bool keepsMemory)
    {
        base.PowerCycle(keepsMemory);
        waiting.Clear();
        transport.Clear();
        (isBusy, told, counted, recalled, Relays.LostSteps) = (false, null, null, null, 0);
        if (!keepsMemory)
        {
            Memory.Clear();
            (settings, saved) = (new(), null);
        }
    }

    private IEnumerable<TimeSpan> Tour(Func<Setting, IEnumerable<Setting>> stops) =>
        stops(Relays.Commanded).Append(Relays.Commanded).TakeWhile(_ => !IsLockedOut).Select(Switch);

    private IEnumerable<TimeSpan> Finish(Action answer)
    {
        (Phase, isBusy) = (TunerPhase.Idle, false);
        answer();
        while (!isBusy && waiting.TryDequeue(out var next))
        {
            next();
        }

        yield break;
    }

    private void Count()
    {
        if (HasCarrier)
        {
            var step = (long)(Figures[Dl4jalModel.CounterStep] * 1000);
            counted = new(World.Rf.Drive.Frequency.Hertz / step * step);
            Recall(Cause.Tuner);
        }
    }

    private void Recall(Cause cause)
    {
        if (
            Frequency is { } frequency
            && recalled != (Antenna, SegmentMemory.SegmentOf(frequency))
            && !isBusy
            && !IsLockedOut
        )
        {
            recalled = (Antenna, SegmentMemory.SegmentOf(frequency));
            if (Memory.Find(Antenna, frequency) is { } stored)
            {
                Asker = cause;
                Switch(stored);
            }
        }
    }
}
