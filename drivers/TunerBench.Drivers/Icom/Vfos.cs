using TunerBench.Drivers.Radios;

namespace TunerBench.Drivers.Icom;

internal readonly record struct VfoState(Frequency Frequency, ModeSetting Mode)
{
    /// <summary>A carrier comes with the data flag on or off, so the tune need not ask for it.</summary>
    public bool IgnoresData { get; init; }
}

/// <summary>
/// Saves and sets the two VFOs, without ever relying on a command that is not safe to repeat, such as the swap.
/// </summary>
internal sealed class Vfos(IcomRadio radio, ReadBack readBack, LostSettings lost)
{
    private readonly VfoSelection selection = new(radio, readBack, lost);

    /// <summary>Whether commands 25 and 26 reach the other VFO, so that it need not be selected.</summary>
    private bool reachesOtherDirectly;

    /// <summary>In split, a radio that transmits shows its VFOs the other way round.</summary>
    private bool swapsWhenKeyed;

    /// <summary>What the other VFO was last seen to hold.</summary>
    private VfoState? otherAsLeft;

    public VfoState? Selected { get; private set; }

    /// <summary>Null unless the tune has to do with it.</summary>
    public VfoState? Other { get; private set; }

    /// <summary>Whether the selected one is the sub of a radio with main and sub.</summary>
    public bool SubIsSelected { get; private set; }

    /// <summary>
    /// The search for the other VFO was begun and never ended, so the selection cannot be vouched for.
    /// </summary>
    public bool LostTheWay { get; private set; }

    /// <summary>The frequencies that the radio was found to have left, which is how a turn of the dial shows.</summary>
    public HashSet<Frequency> Left { get; } = [];

    /// <summary>The mode comes first, since damage changes that most easily.</summary>
    public async Task SaveSelectedAsync(CancellationToken cancellationToken)
    {
        var mode = await ReadBack.ReadAsync("mode", radio.GetModeAsync, cancellationToken);
        lost.NoteSaved(CivTarget.Mode);
        Selected = new(await ReadBack.ReadAsync("frequency", radio.GetFrequencyAsync, cancellationToken), mode);
        lost.NoteSaved(CivTarget.Frequency);
    }

    /// <summary>Call once split is known, and before any write.</summary>
    public async Task ConfirmSelectedAsync(bool isSplit, CancellationToken cancellationToken)
    {
        swapsWhenKeyed = isSplit;
        if (await ShowsOtherWayRoundAsync(cancellationToken))
        {
            Selected = null;
            throw DeviceException.RadioBeganToTransmit();
        }
    }

    /// <summary>Finds out whether main or sub is selected, on a radio that has them.</summary>
    public async Task FindBandAsync(CancellationToken cancellationToken)
    {
        if (!radio.Model.Has(IcomFeatures.MainAndSub))
        {
            return;
        }

        if (!radio.Model.Has(IcomFeatures.BandQuery) || !await selection.AskAsync(cancellationToken))
        {
            await FindOtherAsync(cancellationToken);
            await selection.SelectAsync(home: true, cancellationToken);
        }

        SubIsSelected = selection.HomeIsB;
    }

    public async Task SaveOtherAsync(CancellationToken cancellationToken)
    {
        Other = await TryReadOtherDirectlyAsync(cancellationToken);
        reachesOtherDirectly = Other is not null;
        if (!reachesOtherDirectly)
        {
            await FindOtherAsync(cancellationToken);
            Other = await ReadSelectedAsync(cancellationToken);
        }

        if (await ShowsOtherWayRoundAsync(cancellationToken))
        {
            Other = null;
            throw DeviceException.RadioBeganToTransmit();
        }

        otherAsLeft = Other;
        lost.NoteSaved(CivTarget.OtherVfo);
    }

    /// <summary>
    /// Gives each VFO what is asked, and leaves the selection as it was found. Returns whether it had to write.
    /// </summary>
    public async Task<bool> EnsureAsync(VfoState selected, VfoState? other, CancellationToken cancellationToken)
    {
        var wrote = false;
        if (other is { } wanted)
        {
            wrote = reachesOtherDirectly
                ? await EnsureOtherDirectlyAsync(wanted, cancellationToken)
                : await VisitOtherAsync(wanted, cancellationToken);
        }

        if (selection.KnowsTheWay)
        {
            wrote |= await selection.SelectAsync(home: true, cancellationToken);
        }

        wrote |= await EnsureDialAsync(cancellationToken);
        wrote |= await EnsureModeAsync(selected, cancellationToken);
        return wrote;
    }

    /// <summary>
    /// Once the other VFO is known to be right, the next pass can take the mark off. False if there is none.
    /// </summary>
    public bool DropMark()
    {
        var wasMarked = selection.Mark is not null;
        selection.DropMark();
        return wasMarked;
    }

    private async Task<bool> ShowsOtherWayRoundAsync(CancellationToken cancellationToken) =>
        swapsWhenKeyed && await ReadBack.ReadAsync("PTT", radio.IsTransmittingAsync, cancellationToken);

    /// <summary>Call before a command that would move the operator's signal to the receive frequency.</summary>
    private async Task RequireRightWayRoundAsync(CancellationToken cancellationToken)
    {
        if (await ShowsOtherWayRoundAsync(cancellationToken))
        {
            throw DeviceException.RadioBeganToTransmit();
        }
    }

    private async Task FindOtherAsync(CancellationToken cancellationToken)
    {
        if (!selection.KnowsTheWay)
        {
            // The mark would otherwise hide a turn of the dial since the frequency was saved.
            await EnsureDialAsync(cancellationToken);
            await selection.MarkAsync(Selected!.Value.Frequency, cancellationToken);
        }

        try
        {
            await selection.SelectAsync(home: false, cancellationToken);
        }
        finally
        {
            LostTheWay = selection.IsStuck;
        }
    }

    private async Task<VfoState> ReadSelectedAsync(CancellationToken cancellationToken)
    {
        var mode = await ReadBack.ReadAsync("mode", radio.GetModeAsync, cancellationToken);
        return new(await ReadBack.ReadAsync("frequency", radio.GetFrequencyAsync, cancellationToken), mode);
    }

    private async Task<VfoState?> TryReadOtherDirectlyAsync(CancellationToken cancellationToken)
    {
        var isCertain = radio.Model.Has(IcomFeatures.OtherVfo);
        if (!isCertain && !radio.Model.Has(IcomFeatures.OtherVfoInSomeFirmware))
        {
            return null;
        }

        try
        {
            var frequency = await ReadBack.ReadAsync(
                "other frequency",
                radio.GetOtherFrequencyAsync,
                cancellationToken
            );
            return new(frequency, await ReadBack.ReadAsync("other mode", radio.GetOtherModeAsync, cancellationToken));
        }
        catch (DeviceRefusedException) when (!isCertain)
        {
            return null;
        }
    }

    private async Task<bool> EnsureOtherDirectlyAsync(VfoState wanted, CancellationToken cancellationToken)
    {
        var wrote = await EnsureFrequencyAsync(
            wanted.Frequency,
            radio.GetOtherFrequencyAsync,
            radio.SetOtherFrequencyAsync,
            cancellationToken
        );
        wrote |= await readBack.EnsureAsync(
            "other mode",
            wanted.Mode,
            radio.GetOtherModeAsync,
            radio.SetOtherModeAsync,
            cancellationToken
        );
        return wrote;
    }

    private async Task<bool> VisitOtherAsync(VfoState wanted, CancellationToken cancellationToken)
    {
        var wrote = false;
        if (!selection.KnowsTheWay)
        {
            if (wanted == otherAsLeft)
            {
                return false;
            }

            wrote = await EnsureDialAsync(cancellationToken);
            await selection.MarkAsync(Selected!.Value.Frequency, cancellationToken);
        }

        await RequireRightWayRoundAsync(cancellationToken);
        wrote |= await selection.SelectAsync(home: false, cancellationToken);
        otherAsLeft = null;
        wrote |= await EnsureFrequencyAsync(
            wanted.Frequency,
            radio.GetFrequencyAsync,
            radio.SetFrequencyAsync,
            cancellationToken
        );
        wrote |= await EnsureModeAsync(wanted, cancellationToken);
        otherAsLeft = wanted;
        return wrote;
    }

    private Task<bool> EnsureDialAsync(CancellationToken cancellationToken) =>
        EnsureFrequencyAsync(
            selection.Mark ?? Selected!.Value.Frequency,
            radio.GetFrequencyAsync,
            radio.SetFrequencyAsync,
            cancellationToken
        );

    private Task<bool> EnsureModeAsync(VfoState wanted, CancellationToken cancellationToken)
    {
        var ignoresData = wanted.IgnoresData || !IcomRadio.TakesData(wanted.Mode.Mode);
        return readBack.EnsureAsync(
            "mode",
            wanted.Mode,
            ignoresData ? radio.GetModeWithoutDataAsync : radio.GetModeAsync,
            ignoresData ? radio.SetModeWithoutDataAsync : radio.SetModeAsync,
            cancellationToken
        );
    }

    private Task<bool> EnsureFrequencyAsync(
        Frequency wanted,
        Func<CancellationToken, Task<Frequency>> read,
        Func<Frequency, CancellationToken, Task> write,
        CancellationToken cancellationToken
    )
    {
        var shown = wanted;

        async Task<Frequency> ReadAndKeepAsync(CancellationToken token)
        {
            shown = await read(token);
            return shown;
        }

        async Task NoteAndWriteAsync(Frequency frequency, CancellationToken token)
        {
            await RequireRightWayRoundAsync(token);
            if (shown != selection.LastMark)
            {
                Left.Add(frequency);
            }

            await write(frequency, token);
        }

        return readBack.EnsureAsync("frequency", wanted, ReadAndKeepAsync, NoteAndWriteAsync, cancellationToken);
    }
}
