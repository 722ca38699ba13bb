using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Protocols;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Logs.Importing;

/// <summary>One line of a replay: a command and all that came back, or something that the device sent unasked.</summary>
internal sealed class LoggedRow(Role role, byte[] command, List<Frame> heard, TimeSpan? time, string meaning)
{
    public Role Role => role;

    public byte[] Command => command;

    public List<Frame> Heard { get; set; } = heard;

    public byte[] Expected => [.. Heard.SelectMany(frame => frame.Bytes)];

    public TimeSpan? Time => time;

    public string Meaning => meaning;

    /// <summary>What faults name the command by.</summary>
    public byte[] Key { get; init; } = [];

    public Frame? Answer { get; init; }

    public TimeSpan? Turnaround { get; init; }

    /// <summary>The longest pause inside the command, where that breaks the device's limit.</summary>
    public TimeSpan? Pause { get; init; }

    public byte[]? ChangedEcho { get; set; }

    /// <summary>The fault steps that make the simulator do the same, with {0} for the choice of commands.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>What the simulator does instead, where no fault explains the difference.</summary>
    public byte[]? Simulated { get; set; }

    public byte[]? AnswerBody =>
        role == Role.Radio && Answer is { } frame ? CivProtocol.Parse(frame.Bytes)?.Body : null;

    public static IEnumerable<LoggedRow> From(Exchange exchange)
    {
        var command = exchange.Command?.Frame;
        var others = exchange
            .Entries.Where(entry => entry != exchange.Command && entry.Frame.Kind != FrameKind.Echo)
            .ToList();
        var changedEcho = others.Find(entry =>
            entry.Frame.Kind == FrameKind.Collision
            && entry.Frame.Bytes.Length == command?.Bytes.Length
            && entry.Frame.Bytes.Zip(command.Bytes).All(pair => (pair.First & pair.Second) == pair.First)
        );
        others.RemoveAll(entry => entry == changedEcho);
        // What follows the answer, or comes long after a command that had none, was not caused by it.
        var caused = command is null
            ? 0
            : others.FindLastIndex(entry =>
                entry.IsAnswer
                || (
                    entry.Frame.Kind is FrameKind.Noise or FrameKind.Collision
                    && !others.Exists(other => other.IsAnswer)
                )
            ) + 1;
        if (command is not null)
        {
            var answer = exchange.Answers.FirstOrDefault();
            yield return new(
                exchange.Role,
                command.Bytes,
                [.. others.Take(caused).Select(entry => entry.Frame)],
                command.Start,
                command.Meaning
            )
            {
                Key = exchange.Model.NewProtocol().KeyOf(command.Bytes),
                Answer = answer,
                Turnaround = answer?.Start - command.End,
                Pause = exchange.Command!.Problems.Contains(Problem.SlowBytes)
                    ? Duration.Min(command.LongestGap, TimeSpan.FromSeconds(1))
                    : null,
                ChangedEcho = changedEcho?.Frame.Bytes,
            };
        }

        foreach (var frame in others.Skip(caused).Select(entry => entry.Frame))
        {
            // A tuner's own text is not repeated in words, since nothing from a log may get into the file as text.
            yield return new(
                exchange.Role,
                [],
                [frame],
                frame.Start,
                exchange.Role == Role.Radio ? frame.Meaning : "unasked"
            );
        }
    }
}
