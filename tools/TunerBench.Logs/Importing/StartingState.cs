using TunerBench.Simulators.Devices;
using TunerBench.Simulators.Devices.Icom;
using TunerBench.Simulators.Tracing;

namespace TunerBench.Logs.Importing;

/// <summary>
/// The steps that set a radio up as the log found it. Whatever was read before it was written is put into a spare
/// simulator, by the write that matches the read, and that simulator is then described.
/// </summary>
internal static class StartingState
{
    public static RadioModel ModelOf(byte address, List<LoggedRow> rows, RadioModel? named)
    {
        var identity = rows.Select(row => row.AnswerBody).FirstOrDefault(body => body is [0x19, 0x00, _])?[2];
        var hasAntennas = rows.Exists(row => row is { Key: [0x12, ..], Answer.IsRefusal: false });
        return RadioModel.All.FirstOrDefault(model => model.Address == identity)
            ?? named
            ?? RadioModel.All.FirstOrDefault(model => model.Address == address)
            ?? RadioModel.All.First(model => model.Antennas > 1 == hasAntennas);
    }

    public static IEnumerable<string> Steps(RadioModel model, byte address, bool echoes, List<LoggedRow> rows)
    {
        var radio = new Radio(new World(new()), model);
        var (settled, others) = (new HashSet<string>(), new List<string>());
        var firmware = model
            .Firmware.Where(part =>
                rows.Exists(row =>
                    row.AnswerBody is [not CivFrame.Refusal, ..]
                    && row.Key.Length > 0
                    && CivCommands.Find(row.Key)?.Firmware == part.Key
                )
            )
            .Select(part => part.Value.Name)
            .ToList();
        firmware.ForEach(option => radio.Figures.Change(option, "yes"));
        var vfosMoved = false;
        foreach (var row in rows.Where(row => row is { Role: Role.Radio, Key.Length: > 0 }))
        {
            var (command, setting) = (CivCommands.Find(row.Key), SettingOf(row.Key));
            var isVfos = setting is "03" or "04" or "1A 06" or "25 01" or "26 01";
            vfosMoved |= row.Key is [0x07, not 0x00, ..] && row.AnswerBody is not [CivFrame.Refusal];
            if (
                command is not null
                && (
                    command.IsWrite(row.Key)
                        ? row.Answer?.IsRefusal != true
                        : row.AnswerBody?.AsSpan().StartsWith(row.Key) == true
                )
                && settled.Add(setting)
                && !command.IsWrite(row.Key)
                && !(isVfos && vfosMoved)
                && WriteFor(row.AnswerBody!) is var write
                && CivCommands.Find(write) is { } writer
                && writer.IsWrite(write)
                && !command.Execute(radio, row.Key, Cause.Operator).SequenceEqual(row.AnswerBody!)
                && write is not [0x1C, 0x01, 0x02]
                && writer.Execute(radio, write, Cause.Operator) is [CivFrame.Ok]
                && !isVfos
                && setting is not ("0F" or "14 0A" or "1C 00" or "1C 01")
            )
            {
                others.Add($"the radio was set with \"{Hex.Format(write)}\"");
            }
        }

        var (state, other) = (radio.State, radio.State.B);
        string[] steps =
        [
            $"an {model.Title} on {state.A.Frequency} in {state.A.ModeName}",
            address == model.Address ? "" : $"the radio's address is {address:X2}",
            $"the CI-V echo is {(echoes ? "on" : "off")}",
            .. firmware.Select(option => $"the radio's \"{option}\" is yes"),
            state.A.Filter == 1
                ? ""
                : $"the radio was set with \"{(state.A.Data == 0 ? $"06 {(byte)state.A.Mode:X2}" : "1A 06 01")} "
                    + $"0{state.A.Filter}\"",
            settled.Contains("25 01") || settled.Contains("26 01")
                ? $"the other VFO is on {other.Frequency} in {other.ModeName} with filter {other.Filter}"
                : "",
            state.Split
                ? $"split is on with the transmit VFO on {(settled.Contains("25 01") ? other : state.A).Frequency}"
                : "",
            state.PowerLevel == 255 ? "" : $"the power level is {state.PowerLevel}",
            state.InternalTuner ? "the operator turns the internal tuner on" : "",
            .. others,
            rows.Select(row => row.AnswerBody).FirstOrDefault(body => body is [0x15, 0x12, _, _] and not [_, _, 0, 0])
                is { } meter
            && Bcd.ReadLevel(meter.AsSpan(2)) is { } count
                ? Invariant($"an antenna of {Impedance.Reference * MeterScale.Swr.ValueOf(count):0.##} ohms")
                : "",
            radio.IsKeyed ? "the operator keys the radio" : "",
        ];
        return steps.Where(step => step.Length > 0);
    }

    /// <summary>The read that shows what a command reads or writes.</summary>
    public static string SettingOf(byte[] key) =>
        key switch
        {
            [0x03 or 0x05, ..] or [0x25, 0x00, ..] => "03",
            [0x04 or 0x06, ..] or [0x26, 0x00, ..] => "04",
            _ => Hex.Format(
                key.AsSpan(
                    0,
                    CivCommands.Find(key) is { } command
                        ? Math.Min(key.Length, command.Key.Length + command.Selector)
                        : key.Length
                )
            ),
        };

    /// <summary>The write that would make a read give this answer.</summary>
    public static byte[] WriteFor(byte[] answer) =>
        answer is [0x03 or 0x04, .. var data] ? [(byte)(answer[0] + 2), .. data] : answer;
}
