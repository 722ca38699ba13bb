namespace TunerBench.Simulators.Devices.Icom;

/// <summary>The CI-V reads and writes that have rules of their own. A write returns false to refuse.</summary>
internal static class CivSettings
{
    public static readonly KeptSetting Attenuator = new("the attenuator", "00");
    public static readonly KeptSetting ReceiveAntenna = new("the receive antenna", "00");

    /// <summary>By the selector of command 21.</summary>
    private static readonly KeptSetting[] Rit =
    [
        new("the RIT offset", "00 00 00"),
        new("RIT on receive", "00"),
        new("RIT on transmit", "00"),
    ];

    public static bool SetFrequency(CivWrite write, bool isB, byte[] data) =>
        Bcd.ReadFrequency(data) is { } frequency
        && write.Radio.CanTune(frequency)
        && write.Change(write.State.With(isB, write.State.VfoOf(isB) with { Frequency = frequency }));

    public static bool SetMode(CivWrite write)
    {
        if (write.Data is not [var mode, .. { Length: <= 1 } filter])
        {
            return false;
        }

        var radio = write.Radio;
        var keepsData = !radio.Figures.Is(RadioModel.ModeClearsData) && Vfo.TakesData((Mode)mode);
        var flag = keepsData ? radio.Selected.Data : (byte)0;
        return SetModeWithData(write, radio.BCountsAsSelected, [mode, flag, .. filter]);
    }

    public static bool SetModeWithData(CivWrite write, bool isB, byte[] data)
    {
        var mode = (Mode)data[0];
        var flag = data.ElementAtOrDefault(1);
        var filter = data.Length > 2 ? data[2] : (byte)write.Radio.Figures[RadioModel.DefaultFilter];
        var flagFits = flag == 0 || (flag == 1 && Vfo.TakesData(mode));
        if (data.Length > 3 || !write.Radio.Model.Modes.Contains(mode) || filter is < 1 or > 3 || !flagFits)
        {
            return false;
        }

        var vfo = write.State.VfoOf(isB) with { Mode = mode, Data = flag, Filter = filter };
        return write.Change(write.State.With(isB, vfo));
    }

    public static bool SetData(CivWrite write)
    {
        var isB = write.Radio.BCountsAsSelected;
        var vfo = write.Radio.Selected;
        return write.Data switch
        {
            [0, 0] => write.Change(write.State.With(isB, vfo with { Data = 0 })),
            [not 0, _] => SetModeWithData(write, isB, [(byte)vfo.Mode, .. write.Data]),
            _ => false,
        };
    }

    public static bool SetAntenna(CivWrite write)
    {
        var sockets = write.Radio.Model.Antennas;
        if (sockets == 1 || write.Data[0] >= sockets || write.Data is not ([_] or [_, <= 1]))
        {
            return false;
        }

        if (write.Data is [_, var receive])
        {
            write.Keep(ReceiveAntenna, [receive]);
        }

        return write.Change(write.State with { Antenna = write.Data[0] });
    }

    public static byte[] ReadInternalTuner(Radio radio)
    {
        if (radio.IsTuningInternally)
        {
            return [2];
        }

        return Flag(radio.State.InternalTuner);
    }

    public static bool SetInternalTuner(CivWrite write)
    {
        if (write.Data is [2])
        {
            write.Radio.StartInternalTune(write.Sender);
            return true;
        }

        if (write.Data is not [<= 1 and var flag])
        {
            return false;
        }

        if (write.Radio.IsTuningInternally)
        {
            write.Key(false);
        }

        return write.Change(write.State with { InternalTuner = flag == 1 });
    }

    /// <summary>FM has no width to read.</summary>
    public static byte[]? ReadWidth(Radio radio) =>
        radio.Selected.Mode == Mode.Fm ? null : radio.State.Kept[WidthOf(radio.Selected)];

    public static bool SetWidth(CivWrite write)
    {
        var vfo = write.Radio.Selected;
        var widest = vfo.Mode == Mode.Am ? 49 : 40;
        var isValid = vfo.Mode != Mode.Fm && write.Data.Length == 1 && Bcd.ReadLowFirst(write.Data) <= widest;
        return isValid && write.Keep(WidthOf(vfo), write.Data);
    }

    public static byte[]? ReadMenu(Radio radio, byte[] selector) =>
        MenuNumber(selector) switch
        {
            null => null,
            var item when item == radio.Model.TransceiveMenu => Flag(radio.State.Transceive),
            var item when item == radio.Model.EchoMenu => Flag(radio.State.Echo),
            { } item => radio.State.Kept[MenuItem(radio.Model, item)] is [_, ..] value ? value : null,
        };

    public static bool SetMenu(CivWrite write)
    {
        var model = write.Radio.Model;
        var value = write.Data[2..];
        var isFlag = value is [<= 1];
        return MenuNumber(write.Data) switch
        {
            null => false,
            var item when item == model.TransceiveMenu => isFlag
                && write.Change(write.State with { Transceive = value is [1] }),
            var item when item == model.EchoMenu => isFlag && write.Change(write.State with { Echo = value is [1] }),
            { } item => (isFlag || item != model.AutoTuneMenu) && write.Keep(MenuItem(model, item), value),
        };
    }

    public static byte[]? ReadRit(Radio radio, byte[] selector) =>
        selector[0] < Rit.Length ? radio.State.Kept[Rit[selector[0]]] : null;

    public static bool SetRit(CivWrite write) =>
        write.Data is [0, _, _, <= 1] or [1 or 2, <= 1]
        && Bcd.ReadLowFirst(write.Data) is not null
        && write.Keep(Rit[write.Data[0]], write.Data[1..]);

    public static int TransmitOffset(RadioState state)
    {
        if (state.Kept[Rit[2]] is not [1])
        {
            return 0;
        }

        var offset = state.Kept[Rit[0]];
        var hertz = (int)Bcd.ReadLowFirst(offset.AsSpan(0, 2))!;
        return offset[2] == 1 ? -hertz : hertz;
    }

    public static byte[] Flag(bool on) => [on ? (byte)1 : (byte)0];

    /// <summary>The widths that the three filters start with are assumed.</summary>
    private static KeptSetting WidthOf(Vfo vfo)
    {
        string[] initial = vfo.Mode switch
        {
            Mode.Lsb or Mode.Usb => ["34", "28", "22"],
            Mode.Am => ["44", "29", "14"],
            _ => ["16", "09", "04"],
        };
        return new($"the width of filter {vfo.Filter} in {vfo.ModeName}", initial[vfo.Filter - 1]);
    }

    private static KeptSetting MenuItem(RadioModel model, int number) =>
        new($"menu item {number:0000}", number == model.AutoTuneMenu ? "00" : "");

    private static int? MenuNumber(byte[] selector) => Bcd.ReadLevel(selector.AsSpan(0, 2));
}
