using TunerBench.Simulators.Time;

namespace TunerBench.Running.Exploring;

/// <summary>Lists each single fault at each command, and on both sides of each edge, of an undisturbed run.</summary>
internal sealed class EveryFault(FaultMenu menu, int mostVariants)
{
    /// <summary>Of a kind whose variants cannot be counted, such as noise.</summary>
    private const int Samples = 8;

    private readonly List<DrawnFault> faults = [];
    private int placings;
    private int leftOut;

    public Campaign List()
    {
        var run = menu.Undisturbed;
        var kinds = menu.Kinds.ToList();
        foreach (var dish in kinds)
        {
            Place(dish, run);
        }

        var distinct = faults.DistinctBy(fault => fault.Step).ToList();
        return new(distinct.Count, index => [distinct[index]])
        {
            Coverage = new(run.Commands.Count, run.Edges.Count, kinds.Count, distinct.Count, leftOut),
        };
    }

    private void Place(Dish dish, UndisturbedRun run)
    {
        var onItsWire = run.Commands.Where(command => command.Role == dish.Role);
        switch (dish)
        {
            case Dish.Aimed aimed:
                foreach (var command in onItsWire)
                {
                    Add(dish, choices => aimed.Template(choices, command.Target), command.Aim);
                }

                break;
            case Dish.Timed timed:
                foreach (var command in onItsWire)
                {
                    Add(dish, _ => timed.Template, command.Aim);
                }

                foreach (var time in run.Moments(exceptCommandsTo: dish.Role))
                {
                    Add(dish, _ => timed.Template, fault => fault with { AfterMilliseconds = time });
                }

                break;
            case Dish.Standing standing:
                Add(dish, standing.Template, fault => fault);
                var hasAnEnd = dish.Lengths is not [0];
                foreach (var time in hasAnEnd ? run.Moments(exceptCommandsTo: null) : [])
                {
                    Add(dish, standing.Template, fault => fault with { AfterMilliseconds = time });
                }

                break;
        }
    }

    private void Add(Dish dish, Func<Choices, string> template, Func<DrawnFault, DrawnFault> place)
    {
        var random = new SeededRandom(placings, dish.Kind);
        var templates = dish.IsEndless
            ? Enumerable.Range(0, Samples).Select(_ => template(new(random.Below)))
            : Choices.Every(template);
        var variants = templates
            .SelectMany(text => dish.Lengths.Select(length => dish.Fault(text) with { Milliseconds = length }))
            .ToList();

        // Where only some are tried, each place begins at another.
        var count = Math.Min(mostVariants, variants.Count);
        var start = random.Below(variants.Count);
        var chosen = Enumerable
            .Range(0, count)
            .Select(nth => variants[(start + (nth * variants.Count / count)) % variants.Count]);
        faults.AddRange(chosen.Select(place));
        leftOut += variants.Count - count;
        placings++;
    }
}
