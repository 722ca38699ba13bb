using TunerBench.Drivers;
using TunerBench.Drivers.Ports;

namespace TunerBench.Tests.Drivers;

/// <summary>On the system's threads and timers, as with a real port.</summary>
public class MailboxTests
{
    private readonly Mailbox<int> mailbox = new(TimeProvider.System);

    private static Deadline Far => new(TimeProvider.System, TimeSpan.FromMinutes(5));

    [Fact]
    public async Task Nothing_is_lost_when_another_thread_posts_as_the_wait_begins()
    {
        using var turn = new SemaphoreSlim(0);
        var numbers = Enumerable.Range(0, 5000).ToList();
        var poster = Task.Run(() =>
        {
            foreach (var number in numbers)
            {
                turn.Wait();
                mailbox.Post(number);
            }
        });
        var taken = new List<int>();
        while (taken.Count < numbers.Count)
        {
            turn.Release();
            taken.Add((await mailbox.TakeAsync(Far, default)).Value);
        }

        await poster;
        taken.Should().Equal(numbers);
    }

    [Fact]
    public async Task A_wait_ends_with_its_deadline_its_cancellation_or_the_loss_of_the_link()
    {
        (await mailbox.TakeAsync(new(TimeProvider.System, Duration.Ms(5)), default)).Should().BeNull();

        using var source = new CancellationTokenSource();
        var cancelled = mailbox.TakeAsync(Far, source.Token).AsTask();
        await source.CancelAsync();
        await cancelled.Awaiting(wait => wait).Should().ThrowAsync<OperationCanceledException>();

        var lost = mailbox.TakeAsync(Far, default).AsTask();
        mailbox.Fail(new("lost the port", new IOException()));
        await lost.Awaiting(wait => wait).Should().ThrowAsync<LinkLostException>();
    }
}
