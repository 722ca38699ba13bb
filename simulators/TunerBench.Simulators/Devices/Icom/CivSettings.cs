namespace TunerBench.Simulators.Devices.Icom;

/// <summary>The CI-V reads and writes that have rules of their own. A write returns false to refuse.</summary>
internal static class CivSettings
{
    public static bool Do(Action act)
    {
        act();
        return true;
    }

    public static bool Store(Radio radio, string name, byte[] value) => Do(() => radio.Stored[name] = value);

    public static bool SetFrequency(Radio radio, bool isB, byte[] data) =>
        Bcd.ReadFrequency(data) is { } frequency
        && radio.CanTune(frequency)
        && Do(() => radio.Change(radio.State.With(isB, radio.State.VfoOf(isB) with { Frequency = frequency })));

    public static bool SetMode(Radio radio, byte[] data)
    {
        var keepsData = data.Length > 0 && !radio.Figures.Is(RadioModel.ModeClearsData) && Vfo.TakesData((Mode)data[0]);
        return data.Length is 1 or 2
            && SetModeWithData(
                radio,
                radio.BCountsAsSelected,
                [data[0], keepsData ? radio.Selected.Data : (byte)0, .. data[1..]]
            );
    }

    public static bool SetModeWithData(Radio radio, bool isB, byte[] data)
    {
        var (mode, flag, filter) = (
            (Mode)data[0],
            data.ElementAtOrDefault(1),
            data.Length > 2 ? data[2] : (byte)radio.Figures[RadioModel.DefaultFilter]
        );
        return data.Length <= 3
            && radio.Model.Modes.Contains(mode)
            && filter is >= 1 and <= 3
            && (flag == 0 || (flag == 1 && Vfo.TakesData(mode)))
            && Do(() =>
                radio.Change(
                    radio.State.With(isB, radio.State.VfoOf(isB) with { Mode = mode, Data = flag, Filter = filter })
                )
            );
    }

    public static bool SetData(Radio radio, byte[] data) =>
        data switch
        {
            [0, 0] => Do(() => radio.Selected = radio.Selected with { Data = 0 }),
            [not 0, _] => SetModeWithData(radio, radio.BCountsAsSelected, [(byte)radio.Selected.Mode, .. data]),
            _ => false,
        };

    public static bool SetAntenna(Radio radio, byte[] data) =>
        radio.Model.Antennas > 1
        && data[0] < radio.Model.Antennas
        && (data.Length == 1 || (data is [_, <= 1] && Store(radio, "12", data[1..])))
        && Do(() => radio.Change(radio.State with { Antenna = data[0] }));

    public static bool SetInternalTuner(Radio radio, byte[] data) =>
        data switch
        {
            [2] => Do(radio.StartInternalTune),
            [<= 1] => Do(() =>
            {
                if (radio.IsTuningInternally)
                {
                    radio.Key(false);
                }

                radio.Change(radio.State with { InternalTuner = data[0] == 1 });
            }),
            _ => false,
        };

    /// <summary>The widths that the three filters start with are assumed. FM has none to read.</summary>
    public static byte[]? ReadWidth(Radio radio)
    {
        byte[] initial = radio.Selected.Mode switch
        {
            Mode.Lsb or Mode.Usb => [0x34, 0x28, 0x22],
            Mode.Am => [0x44, 0x29, 0x14],
            _ => [0x16, 0x09, 0x04],
        };
        return radio.Selected.Mode == Mode.Fm
            ? null
            : radio.Stored.GetValueOrDefault(WidthName(radio), [initial[radio.Selected.Filter - 1]]);
    }

    public static bool SetWidth(Radio radio, byte[] data) =>
        radio.Selected.Mode != Mode.Fm
        && data.Length == 1
        && Bcd.ReadLowFirst(data) <= (radio.Selected.Mode == Mode.Am ? 49 : 40)
        && Store(radio, WidthName(radio), data);

    public static byte[]? ReadMenu(Radio radio, byte[] selector) =>
        MenuItem(selector) switch
        {
            null => null,
            var item when item == radio.Model.TransceiveMenu => [(byte)(radio.Transceive ? 1 : 0)],
            var item when item == radio.Model.EchoMenu => [(byte)(radio.Echo ? 1 : 0)],
            var item => radio.Stored.GetValueOrDefault($"menu {item}")
                ?? (item == radio.Model.AutoTuneMenu ? [0] : null),
        };

    public static bool SetMenu(Radio radio, byte[] data) =>
        MenuItem(data) switch
        {
            null => false,
            var item when item == radio.Model.TransceiveMenu => data is [_, _, <= 1]
                && Do(() => radio.Transceive = data[2] == 1),
            var item when item == radio.Model.EchoMenu => data is [_, _, <= 1] && Do(() => radio.Echo = data[2] == 1),
            var item => (item != radio.Model.AutoTuneMenu || data is [_, _, <= 1])
                && Store(radio, $"menu {item}", data[2..]),
        };

    public static byte[]? ReadRit(Radio radio, byte[] selector) =>
        selector[0] <= 2
            ? radio.Stored.GetValueOrDefault($"RIT {selector[0]}", new byte[selector[0] == 0 ? 3 : 1])
            : null;

    public static bool SetRit(Radio radio, byte[] data)
    {
        if (data is not ([0, _, _, <= 1] or [1 or 2, <= 1]) || Bcd.ReadLowFirst(data) is null)
        {
            return false;
        }

        Store(radio, $"RIT {data[0]}", data[1..]);
        var offset = ReadRit(radio, [0])!;
        radio.TransmitOffset = ReadRit(radio, [2]) is [1]
            ? (int)Bcd.ReadLowFirst(offset.AsSpan(0, 2))! * (offset[2] == 1 ? -1 : 1)
            : 0;
        return true;
    }

    private static string WidthName(Radio radio) => $"width {radio.Selected.ModeName} {radio.Selected.Filter}";

    private static int? MenuItem(byte[] selector) => Bcd.ReadLevel(selector.AsSpan(0, 2));
}
