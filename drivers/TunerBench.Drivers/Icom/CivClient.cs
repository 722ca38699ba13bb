using Nito.AsyncEx;
using TunerBench.Drivers.Ports;

namespace TunerBench.Drivers.Icom;

/// <summary>
/// One CI-V request at a time, tried once. Frames carry no sequence number, so after a request has gone unanswered
/// the next is preceded by a fence: an identity read, before whose answer any late one must have come.
/// </summary>
internal sealed class CivClient : IDisposable
{
    private const byte Ok = 0xFB;
    private const byte No = 0xFA;

    /// <summary>Once damage is heard, the answer either follows soon or was what got damaged.</summary>
    private static readonly TimeSpan AfterDamage = Duration.Ms(60);

    private static readonly byte[] Identity = [0x19, 0x00];

    private readonly AsyncLock oneRequest = new();
    private readonly TimeProvider time;
    private readonly IcomOptions options;
    private readonly byte address;
    private readonly Mailbox<Heard> mailbox;
    private readonly CivParser parser;
    private readonly Connection connection;
    private bool answerOutstanding;
    private volatile bool isBusShared;
    private volatile byte[]? lastSent;
    private int refusalsInARow;

    public CivClient(ISerialLink link, TimeProvider time, IcomOptions options, byte address)
    {
        (this.time, this.options, this.address) = (time, options, address);
        mailbox = new(time);
        parser = new(heard =>
        {
            isBusShared |= heard.Content is [_, var from, ..] && from != address && from != options.OwnAddress;
            // Echoes are told apart frame by frame, so it does not matter whether, or when, the port has them.
            if (lastSent is not { } sent || !heard.Content.AsSpan().SequenceEqual(sent.AsSpan(2..^1)))
            {
                mailbox.Post(heard);
            }
        });
        // Either line may be wired to PTT, and a system raises both on opening a port.
        void LowerLines()
        {
            link.Lines?.Drive(ModemLine.Rts, false);
            link.Lines?.Drive(ModemLine.Dtr, false);
        }

        connection = new(link, parser.Feed, mailbox.Fail, () =>
        {
            mailbox.Clear();
            LowerLines();
        });
        LowerLines();
    }

    public bool LinkLooksDead => connection.NeedsReopening;

    /// <summary>Counts the reads that were answered with OK: damage had made writes of them.</summary>
    public int ReadsTakenForWrites { get; private set; }

    /// <summary>Counts the requests that brought no proper answer, any of which the radio may have heard as something else.</summary>
    public int Mishaps { get; private set; }

    /// <summary>Returns the data that follows the command in the answer; none for a write.</summary>
    /// <param name="command">The bytes after the addresses.</param>
    /// <param name="isValid">For a read, whether the data has the right shape. Null for a write.</param>
    /// <param name="urgent">Goes out at once, with no fence and no listening first. Its answer then proves nothing, so it is not waited for long.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public async Task<byte[]> RequestAsync(
        byte[] command,
        Func<byte[], bool>? isValid,
        bool urgent,
        CancellationToken cancellationToken
    )
    {
        using var turn = await oneRequest.LockAsync(cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        await connection.EnsureOpenAsync(cancellationToken);
        if (!urgent && answerOutstanding)
        {
            await ExchangeAsync(Identity, data => data.Length == 1, urgent, cancellationToken);
        }

        return await ExchangeAsync(command, isValid, urgent, cancellationToken);
    }

    /// <summary>A radio in standby needs a long run of FE to notice anything. 150 is enough at every rate.</summary>
    public async Task SendWakeUpAsync(CancellationToken cancellationToken)
    {
        using var turn = await oneRequest.LockAsync(cancellationToken);
        await connection.EnsureOpenAsync(cancellationToken);
        answerOutstanding = true;
        connection.Write([.. Enumerable.Repeat((byte)0xFE, 150), address, options.OwnAddress, 0x18, 0x01, 0xFD]);
    }

    public void Dispose() => connection.Dispose();

    private async Task<byte[]> ExchangeAsync(
        byte[] command,
        Func<byte[], bool>? isValid,
        bool urgent,
        CancellationToken cancellationToken
    )
    {
        // Let a frame that is passing end first, so as not to talk over it.
        for (var patience = new Deadline(time, AfterDamage); !urgent && parser.IsInsideFrame && !patience.HasPassed; )
        {
            await mailbox.TakeAsync(patience, cancellationToken);
        }

        var (isFence, wasOutstanding) = (command == Identity, answerOutstanding);
        mailbox.Clear();
        answerOutstanding = true;
        Mishaps++;
        connection.Write(lastSent = [0xFE, 0xFE, address, options.OwnAddress, .. command, 0xFD]);
        var deadline = new Deadline(time, urgent ? options.ReplyTimeout / 3 : options.ReplyTimeout);
        var (damage, echoChanged) = ((string?)null, false);
        while (await mailbox.TakeAsync(deadline, cancellationToken) is { Content: var content })
        {
            if (content is null || (content[0] == address && content[1] == options.OwnAddress))
            {
                damage ??= content is null ? "damaged bytes" : $"the changed echo {Hex.Format(content.AsSpan(2))}";
                // Another program at our own address is heard like this too, so its reads are not taken for our write gone wrong.
                echoChanged |= content is not null && content[2] == command[0] && content.Length == command.Length + 2;
                deadline = deadline.Left > AfterDamage ? new(time, AfterDamage) : deadline;
            }
            else if (content[0] == options.OwnAddress && content[1] == address)
            {
                var body = content[2..];
                if (
                    isValid is null
                        ? body is [Ok] && !echoChanged
                        : body.AsSpan().StartsWith(command) && isValid(body[command.Length..])
                )
                {
                    (answerOutstanding, refusalsInARow) = (wasOutstanding && !isFence, isFence ? refusalsInARow : 0);
                    Mishaps--;
                    return isValid is null ? [] : body[command.Length..];
                }

                if (!isFence)
                {
                    ReadsTakenForWrites += body is [Ok] && isValid is not null ? 1 : 0;
                    answerOutstanding = wasOutstanding || body is not [No];
                    // Where others talk too, a refusal may be of what a collision made of the command, so it must come again.
                    throw body is [No] && damage is null && (++refusalsInARow >= 3 || !isBusShared)
                        ? new DeviceRefusedException($"the radio refused {Hex.Format(command)}")
                        : new CorruptReplyException(
                            $"the radio answered {Hex.Format(command)} with {Hex.Format(body)}"
                        );
                }
            }
        }

        if (damage is not null)
        {
            throw new CorruptReplyException($"{Hex.Format(command)} to the radio brought back only {damage}");
        }

        connection.NoteTimeout();
        throw new DeviceTimeoutException(
            $"the radio at address {address:X2} did not answer within {options.ReplyTimeout.Text()}"
        );
    }
}
