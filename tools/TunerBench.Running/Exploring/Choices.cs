namespace TunerBench.Running.Exploring;

/// <summary>The decisions that make one fault of its kind: which byte, which bit, how much.</summary>
internal sealed class Choices(Func<int, int> below)
{
    /// <summary>What every sequence of decisions makes. They are counted through as an odometer counts.</summary>
    public static IEnumerable<T> Every<T>(Func<Choices, T> make)
    {
        List<(int Chosen, int Bound)> wheels = [];
        do
        {
            var used = 0;
            yield return make(
                new(bound =>
                {
                    if (used == wheels.Count)
                    {
                        wheels.Add((0, bound));
                    }

                    used++;
                    return wheels[used - 1].Chosen;
                })
            );

            var turning = wheels.FindLastIndex(wheel => wheel.Chosen + 1 < wheel.Bound);
            wheels.RemoveRange(turning + 1, wheels.Count - turning - 1);
            if (turning >= 0)
            {
                wheels[turning] = (wheels[turning].Chosen + 1, wheels[turning].Bound);
            }
        } while (wheels.Count > 0);
    }

    public int Below(int bound) => below(bound);

    public T Pick<T>(IReadOnlyList<T> options) => options[below(options.Count)];
}
