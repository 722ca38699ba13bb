using static TunerBench.Simulators.Devices.Icom.CivSettings;
using static TunerBench.Simulators.Devices.Icom.CivWords;

namespace TunerBench.Simulators.Devices.Icom;

/// <summary>
/// The CI-V command table. The simulator runs it, the decoder explains from it and the device pages print it.
/// </summary>
internal static class CivCommands
{
    public static readonly CivCommand[] All =
    [
        new("03", "read the frequency")
        {
            Subject = "frequency",
            Describe = FrequencyText,
            Read = (radio, _) => Bcd.Frequency(radio.Selected.Frequency),
        },
        new("04", "read the mode and filter")
        {
            Subject = "mode",
            Describe = ModeText,
            Read = (radio, _) => [(byte)radio.Selected.Mode, radio.Selected.Filter],
        },
        new("05 frequency", "set the frequency")
        {
            Subject = "frequency",
            Describe = FrequencyText,
            Write = write => SetFrequency(write, write.Radio.BCountsAsSelected, write.Data),
        },
        new("06 mode [filter]", "set the mode")
        {
            Subject = "mode",
            Describe = ModeText,
            Write = SetMode,
        },
        Action("07 00", "select VFO A", write => write.Change(write.State with { BIsSelected = false })),
        Action("07 01", "select VFO B", write => write.Change(write.State with { BIsSelected = true })),
        Action("07 A0", "copy the selected VFO to the other", write =>
            write.Change(write.State with { A = write.Radio.Selected, B = write.Radio.Selected })
        ),
        Action("07 B0", "swap the VFOs", write =>
            write.Change(write.State with { A = write.State.B, B = write.State.A })
        ),
        Switch(
            "0F [00/01]",
            "split",
            radio => radio.State.Split,
            (write, on) => write.Change(write.State with { Split = on })
        ),
        new("11 [dB]", "attenuator")
        {
            Describe = (_, data) => data is [var decibels] ? $"{decibels:X} dB" : null,
            Read = (radio, _) => radio.State.Kept[Attenuator],
            Write = write =>
                write.Data is [var decibels]
                && write.Radio.Model.Attenuators.Contains(decibels)
                && write.Keep(Attenuator, write.Data),
        },
        new("12 [00-03]", "antenna")
        {
            Describe = (_, data) => data is [<= 3 and var socket, ..] ? $"ANT{socket + 1}" : null,
            Read = (radio, _) =>
                radio.Model.Antennas > 1 ? [(byte)radio.State.Antenna, .. radio.State.Kept[ReceiveAntenna]] : null,
            Write = SetAntenna,
        },
        new("14 0A [level]", "power")
        {
            Describe = PercentText,
            Read = (radio, _) => Bcd.Level(radio.State.PowerLevel),
            Write = write =>
                Bcd.ReadLevel(write.Data) is { } level && write.Change(write.State with { PowerLevel = level }),
        },
        Kept("14 nn [level]", "level", "01 28", data => Bcd.ReadLevel(data) is not null) with
        {
            Describe = PercentText,
        },
        Meter("15 02", "S meter", radio => radio.IsKeyed ? 0 : (int)radio.Figures[RadioModel.SignalMeter]),
        Meter("15 11", "Po meter", radio => radio.PowerMeter) with
        {
            Describe = (model, data) =>
                Bcd.ReadLevel(data) is { } count ? $"{new Power(model.PowerMeter.ValueOf(count))}" : null,
        },
        Meter("15 12", "SWR meter", radio => radio.SwrMeter) with
        {
            Describe = (_, data) =>
                Bcd.ReadLevel(data) is { } count ? $"{new Swr(MeterScale.Swr.ValueOf(count))}" : null,
        },
        Meter("15 13", "ALC meter", _ => 0),
        Meter("15 14", "COMP meter", _ => 0),
        Meter("15 15", "Vd meter", radio => radio.IsKeyed ? (int)radio.Figures[RadioModel.SupplyMeter] : 0),
        Meter("15 16", "Id meter", radio => radio.CurrentMeter),
        Kept("16 nn [value]", "switch", "00", data => data.Length == 1),
        Action("18 00", "turn the radio off", write => write.SwitchPower(false)),
        Action("18 01", "turn the radio on", write => write.SwitchPower(true)),
        new("19 00", "identity") { Read = (radio, _) => [radio.Model.Address] },
        new("1A 03 [index]", "filter width") { Read = (radio, _) => ReadWidth(radio), Write = SetWidth },
        new("1A 05 nn nn [value]", "menu item")
        {
            Selector = 2,
            Read = ReadMenu,
            Write = SetMenu,
        },
        new("1A 06 [data filter]", "data mode")
        {
            Describe = DataModeText,
            Read = (radio, _) => radio.Selected.Data == 0 ? [0, 0] : [radio.Selected.Data, radio.Selected.Filter],
            Write = SetData,
        },
        Switch("1C 00 [00/01]", "PTT", radio => radio.IsKeyed, (write, on) => write.Key(on)) with
        {
            Describe = (_, data) => Choice(data, "receive", "transmit"),
        },
        new("1C 01 [00/01/02]", "internal tuner")
        {
            Describe = (_, data) => Choice(data, "off", "on", "tuning"),
            Read = (radio, _) => ReadInternalTuner(radio),
            Write = SetInternalTuner,
        },
        new("1C 03", "transmit frequency")
        {
            Firmware = 0x21,
            Describe = FrequencyText,
            Read = (radio, _) => Bcd.Frequency(radio.TransmitFrequency),
        },
        new("21 00/01/02 [value]", "RIT: offset, on receive, on transmit")
        {
            Subject = "RIT item",
            Selector = 1,
            Firmware = 0x21,
            Read = ReadRit,
            Write = SetRit,
        },
        new("25 00/01 [frequency]", "frequency of the selected or the other VFO")
        {
            Subject = "frequency",
            Selector = 1,
            Firmware = 0x25,
            Describe = FrequencyText,
            Read = (radio, which) =>
                which[0] <= 1 ? Bcd.Frequency(radio.State.VfoOf(IsB(radio, which)).Frequency) : null,
            Write = write => write.Data[0] <= 1 && SetFrequency(write, IsB(write.Radio, write.Data), write.Data[1..]),
        },
        new("26 00/01 [mode data filter]", "mode of the selected or the other VFO")
        {
            Subject = "mode",
            Selector = 1,
            Firmware = 0x26,
            Describe = ModeWithDataText,
            Read = (radio, which) =>
                which[0] <= 1 && radio.State.VfoOf(IsB(radio, which)) is var vfo
                    ? [(byte)vfo.Mode, vfo.Data, vfo.Filter]
                    : null,
            Write = write =>
                write.Data[0] <= 1 && SetModeWithData(write, IsB(write.Radio, write.Data), write.Data[1..]),
        },
    ];

    public static CivCommand? Find(ReadOnlySpan<byte> body)
    {
        foreach (var command in All)
        {
            if (body.Length > 0 && body[0] == command.Key[0] && body.StartsWith(command.Key))
            {
                return command;
            }
        }

        return null;
    }

    private static bool IsB(Radio radio, byte[] selector) => radio.BCountsAsSelected ^ (selector[0] == 1);

    private static CivCommand Action(string spelling, string meaning, Func<CivWrite, bool> act) =>
        new(spelling, meaning) { Write = write => write.Data.Length == 0 && act(write) };

    private static CivCommand Meter(string spelling, string meaning, Func<Radio, int> count) =>
        new(spelling, meaning)
        {
            Describe = (_, data) => Bcd.ReadLevel(data) is { } level ? $"{level} of 255" : null,
            Read = (radio, _) => Bcd.Level(count(radio)),
        };

    private static CivCommand Switch(
        string spelling,
        string meaning,
        Func<Radio, bool> read,
        Func<CivWrite, bool, bool> set
    ) =>
        new(spelling, meaning)
        {
            Describe = (_, data) => Choice(data, "off", "on"),
            Read = (radio, _) => Flag(read(radio)),
            Write = write => write.Data is [<= 1 and var flag] && set(write, flag == 1),
        };

    /// <summary>Clients poll these, so they are stored and given back, though they do nothing.</summary>
    private static CivCommand Kept(string spelling, string subject, string initial, Func<byte[], bool> isValid)
    {
        KeptSetting Item(byte number) => new($"{subject} {spelling[..2]} {number:X2}", initial);
        static bool Exists(byte item) => item is > 0 and <= 0x99;
        return new(spelling, $"any other {subject}, stored and given back")
        {
            Subject = subject,
            Selector = 1,
            Read = (radio, item) => Exists(item[0]) ? radio.State.Kept[Item(item[0])] : null,
            Write = write =>
                write.Data is [var number, .. var value]
                && Exists(number)
                && isValid(value)
                && write.Keep(Item(number), value),
        };
    }
}
