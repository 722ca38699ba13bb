using System.Diagnostics;
using TunerBench.Simulators.Time;
using TunerBench.Simulators.Tracing;
using TunerBench.Stations.Controllers;
using TunerBench.Stations.Roles;
using TunerBench.Steps.Stations;

namespace TunerBench.Running.Exploring;

/// <summary>
/// Draws faults for one scenario. It learns from an undisturbed run which commands there are to aim at and how long the
/// carrier lasts, so it needs no hint about the controller.
/// </summary>
internal sealed class FaultMenu
{
    private const int MostFaults = 5;
    private const double ChanceOfAnother = 0.6;

    private static readonly int[] Counts = [1, 1, 1, 1, 2, 3];

    private readonly Dictionary<Role, List<CommandTarget>> targets = [];
    private readonly List<Dish> dishes = [];
    private readonly int keyedMilliseconds;

    private readonly Lazy<UndisturbedRun> run;

    /// <param name="undisturbed">After its run.</param>
    /// <param name="plannedAt">When faults would have been planned in that run.</param>
    public FaultMenu(Station undisturbed, TimeSpan plannedAt)
    {
        run = new(() => new(undisturbed, plannedAt));
        var cast = undisturbed.Cast;
        var edges = undisturbed
            .History.Events.Where(happened => happened is LineEvent { Line: LineEvent.Ptt })
            .ToList();
        keyedMilliseconds = edges is [var on, var off, ..] ? (int)(off.At - on.At).TotalMilliseconds : 1000;

        var readyAt = undisturbed
            .History.Events.FirstOrDefault(happened => happened is NoteEvent { Text: AppReadiness.Ready })
            ?.At
            ?? TimeSpan.Zero;
        List<Dish> offered = [];
        foreach (
            var wire in undisturbed
                .History.Traffic()
                .Where(frame => frame.Start >= readyAt)
                .GroupBy(frame => frame.Wire)
        )
        {
            targets[wire.Key] = CommandTarget.In([.. wire], cast.ModelOf(wire.Key).NewProtocol());
            offered.AddRange(Dishes.OnLine(wire.Key));
        }

        if (cast.RadioIfAny is { } radio)
        {
            offered.AddRange(Dishes.InRadio(radio.Address));
        }

        if (cast.TunerIsOnJack)
        {
            offered.Add(Dishes.InJack());
        }

        if (cast.TunerIfAny is { } tuner)
        {
            offered.AddRange(Dishes.InTuner(tuner.Inside));
        }

        foreach (var dish in offered.Where(dish => CanServe(dish, cast)))
        {
            dishes.AddRange(Enumerable.Repeat(dish, dish.Weight));
        }
    }

    public IEnumerable<Dish> Kinds => dishes.Distinct();

    public UndisturbedRun Undisturbed => run.Value;

    /// <summary>One to five faults; fewer are likelier.</summary>
    public List<DrawnFault> Draw(long seed)
    {
        if (dishes.Count == 0)
        {
            return [];
        }

        var random = new SeededRandom(seed, "explore");
        var drawn = new List<DrawnFault>();
        do
        {
            drawn.Add(Draw(random.Pick(dishes), random));
        } while (drawn.Count < MostFaults && random.Chance(ChanceOfAnother));

        return [.. drawn.DistinctBy(fault => fault.Step)];
    }

    private bool HasTargets(Role role) => targets.GetValueOrDefault(role) is [_, ..];

    private bool CanServe(Dish dish, Cast cast)
    {
        var lacksTarget = dish is Dish.Aimed && !HasTargets(dish.Role);
        var lacksLogic = dish is { IsInLogic: true, Role: Role.Tuner } && !cast.Tuner.OffersLogic;
        return !lacksTarget && !lacksLogic;
    }

    private DrawnFault Draw(Dish dish, SeededRandom random) =>
        dish switch
        {
            Dish.Aimed aimed => Draw(aimed, random),
            Dish.Timed timed => Draw(timed, random),
            Dish.Standing standing => dish.Fault(standing.Template(new(random.Below))) with
            {
                Milliseconds = random.Pick(dish.Lengths),
            },
            _ => throw new UnreachableException(),
        };

    private DrawnFault Draw(Dish.Aimed dish, SeededRandom random)
    {
        var target = random.Pick(targets[dish.Role]);
        return dish.Fault(dish.Template(new(random.Below), target)) with
        {
            Prefix = target.Prefix,
            First = random.Chance(0.4) ? 1 : 1 + random.Below(target.Times),
            Count = Math.Min(dish.MostInARow, random.Pick(Counts)),
            Milliseconds = random.Pick(dish.Lengths),
        };
    }

    private DrawnFault Draw(Dish.Timed dish, SeededRandom random)
    {
        var fault = dish.Fault(dish.Template) with { Milliseconds = random.Pick(dish.Lengths) };
        if (HasTargets(dish.Role) && random.Chance(0.5))
        {
            var target = random.Pick(targets[dish.Role]);
            return fault with { Prefix = target.Prefix, First = 1 + random.Below(target.Times) };
        }

        return fault with
        {
            KeyedMilliseconds = random.Below(keyedMilliseconds + 100),
        };
    }
}
