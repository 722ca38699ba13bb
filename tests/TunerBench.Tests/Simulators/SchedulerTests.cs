using TunerBench.Simulators.Time;

namespace TunerBench.Tests.Simulators;

public class SchedulerTests
{
    private readonly Scheduler clock = new();

    [Fact]
    public void Events_run_in_order_of_time_and_then_of_scheduling()
    {
        var order = "";
        clock.After(Duration.Ms(2), () => order += "c");
        clock.After(Duration.Ms(1), () => order += "a");
        clock.After(Duration.Ms(1), () => order += "b");
        clock.After(Duration.Ms(3), () => order += "late");
        clock.RunFor(Duration.Ms(2));
        (order, clock.Now).Should().Be(("abc", Duration.Ms(2)));
    }

    [Fact]
    public void Delays_and_timeouts_take_virtual_time()
    {
        var act = () =>
            clock.Run(async () =>
            {
                await Task.Delay(TimeSpan.FromMinutes(10), clock);
                using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(5), clock);
                await Task.Delay(TimeSpan.FromMinutes(10), clock, limit.Token);
            });
        act.Should().Throw<OperationCanceledException>();
        clock.Now.Should().Be(TimeSpan.FromSeconds(605));
    }

    [Fact]
    public void A_periodic_timer_stops_when_disposed()
    {
        var ticks = 0;
        var timer = clock.CreateTimer(_ => ticks++, null, Duration.Ms(10), Duration.Ms(10));
        clock.RunFor(Duration.Ms(35));
        timer.Dispose();
        clock.RunFor(Duration.Ms(100));
        ticks.Should().Be(3);
    }

    [Fact]
    public void A_touch_from_another_thread_fails_the_run()
    {
        clock.After(TimeSpan.Zero, () =>
        {
            var thread = new Thread(() => clock.After(TimeSpan.Zero, () => { }));
            thread.Start();
            thread.Join();
        });
        FluentActions
            .Invoking(() => clock.RunFor(Duration.Ms(1)))
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("Another thread*");
    }

    [Fact]
    public void Work_that_can_never_end_is_an_error_and_not_a_hang() =>
        FluentActions
            .Invoking(() => clock.Run(() => new TaskCompletionSource().Task))
            .Should()
            .Throw<TimeoutException>();
}
