using TunerBench.Drivers.Radios;

namespace TunerBench.Drivers.Icom;

/// <summary>
/// Saves the radio's settings, sets it up for a carrier, and puts them back. Nothing is changed before it is saved.
/// </summary>
internal sealed class IcomSetup : IRadioSetup
{
    private const int MostPasses = 6;
    private const int PassesBeforeToleratingFailures = 3;
    private const int RefusalsToBelieve = 3;

    private static readonly TimeSpan SplitSettling = Duration.Ms(300);

    private readonly IcomRadio radio;
    private readonly ReadBack readBack;
    private readonly Vfos vfos;
    private readonly PowerControl power;
    private readonly IcomMode carrierMode;
    private readonly LostSettings lost;

    private SplitSetting split = SplitSetting.Unknown;
    private bool? internalTuner;

    private int? antenna;
    private bool antennaWasWhole;
    private int transmitOffset;
    private int failuresAtStart;
    private int straysAtStart;
    private bool isRestoring;

    public IcomSetup(IcomRadio radio, SetupOptions options)
    {
        this.radio = radio;
        var usesFm = options.Carrier == CarrierKind.Fm && radio.Model.Has(IcomFeatures.Fm);
        carrierMode = usesFm ? IcomMode.Fm : IcomMode.Rtty;
        readBack = new(options);
        lost = new(radio.Client);
        vfos = new(radio, readBack, lost);
        power = new(readBack, radio.GetPowerLevelAsync, radio.SetPowerLevelAsync);
    }

    /// <summary>The transmit frequency, once the settings have been saved.</summary>
    private Frequency Frequency { get; set; }

    private int CarrierLevel { get; set; }

    public string? LostSetting => lost.Describe(vfos.LostTheWay);

    public string? LikelyCauseOfNoRf =>
        split == SplitSetting.Unknown ? "it does not say whether split is on, so turn split off" : null;

    private bool IsSplit => split == SplitSetting.On;

    private bool TransmitsOnOther => IsSplit ^ vfos.SubIsSelected;

    /// <summary>Returns the transmit frequency.</summary>
    public async Task<Frequency> SaveAsync(CancellationToken cancellationToken)
    {
        failuresAtStart = radio.Client.FailedRequests;
        straysAtStart = radio.Client.Echoes.StrayCount;
        radio.Client.HasTimeToListen = true;
        await vfos.SaveSelectedAsync(cancellationToken);

        await SaveSwitchesAsync(cancellationToken);
        await vfos.ConfirmSelectedAsync(IsSplit, cancellationToken);

        await vfos.FindBandAsync(cancellationToken);
        if (TransmitsOnOther || split == SplitSetting.Unknown)
        {
            await vfos.SaveOtherAsync(cancellationToken);
        }

        var dial = (TransmitsOnOther ? vfos.Other : vfos.Selected)!.Value.Frequency;
        transmitOffset = await ReadTransmitOffsetAsync(dial, cancellationToken);
        Frequency = new(dial.Hertz + transmitOffset);
        if (lost.MayMisdirectCarrier)
        {
            throw new DeviceException("a collision changed where the radio transmits, so the tune did not start");
        }

        lost.IsSaving = false;
        return Frequency;
    }

    public async Task ApplyAsync(Power carrier, CancellationToken cancellationToken)
    {
        CarrierLevel = radio.Model.LevelFor(carrier, Frequency);
        var selected = TransmitsOnOther ? AsSpare(vfos.Selected, vfos.Other) : InCarrierMode(vfos.Selected);
        var other = TransmitsOnOther ? InCarrierMode(vfos.Other) : AsSpare(vfos.Other, vfos.Selected);

        // No carrier may go out on a marked frequency.
        var selectedMayTransmit = !TransmitsOnOther || split == SplitSetting.Unknown;
        do
        {
            await SettleAsync(async () =>
            {
                var wrote = await power.EnsureAsync(CarrierLevel, cancellationToken);
                wrote |= await EnsureSwitchesAsync(internalTunerOn: false, cancellationToken);
                wrote |= await vfos.EnsureAsync(selected!.Value, other, cancellationToken);
                return wrote;
            });
        } while (selectedMayTransmit && vfos.DropMark());

        // With no damage on the line to explain it, the dial was moved by a hand that wants another frequency.
        if (vfos.Left.Count > 0 && radio.Client.FailedRequests == failuresAtStart)
        {
            throw new DeviceException("the dial was turned as the tune began, so the tune stopped");
        }

        if (power.Ceiling < CarrierLevel)
        {
            throw new DeviceException("the power was turned down as the tune began, so the tune stopped");
        }

        vfos.Left.Clear();
        radio.Client.HasTimeToListen = false;
    }

    /// <summary>Throws if a switch that the SWR reading depends on has moved under the carrier.</summary>
    public async Task CheckUndisturbedAsync(CancellationToken cancellationToken)
    {
        var isDisturbed =
            await DiffersTwiceAsync(false, radio.GetInternalTunerAsync, cancellationToken)
            || (
                split != SplitSetting.Unknown
                && await DiffersTwiceAsync(IsSplit, radio.GetSplitAsync, cancellationToken)
            )
            || (antenna is { } socket && await DiffersTwiceAsync(socket, radio.GetAntennaAsync, cancellationToken));
        if (isDisturbed)
        {
            throw new DeviceException("the radio's antenna, split or internal tuner was changed during the tune");
        }
    }

    /// <summary>Known after the restore: whether this frequency had been left during the tune.</summary>
    public bool WasMovedOff(Frequency frequency) => vfos.Left.Contains(new(frequency.Hertz - transmitOffset));

    public async Task<bool> LowerAsync(Power carrier, CancellationToken cancellationToken)
    {
        if (CarrierLevel == 0)
        {
            return false;
        }

        CarrierLevel = radio.Model.LevelFor(carrier, Frequency);
        await power.EnsureAsync(CarrierLevel, cancellationToken);
        return true;
    }

    /// <summary>
    /// Power comes back last, so that a command which damage turns into a key-down meets only the tuning power.
    /// </summary>
    public async Task RestoreAsync(Func<Task> ensureReceiving, CancellationToken cancellationToken)
    {
        isRestoring = true;
        radio.Client.HasTimeToListen = false;
        if (vfos.Selected is not { } selected)
        {
            return;
        }

        do
        {
            await SettleAsync(async () =>
            {
                var wrote = await EnsureSwitchesAsync(internalTuner, cancellationToken);
                await ensureReceiving();
                wrote |= await vfos.EnsureAsync(selected, vfos.Other, cancellationToken);
                wrote |= power.IsSaved && await power.EnsureAsync(power.Operators, cancellationToken);
                return wrote;
            });
        } while (vfos.DropMark());
    }

    private async Task SaveSwitchesAsync(CancellationToken cancellationToken)
    {
        split = await ReadSplitAsync(cancellationToken);
        lost.NoteSaved(split == SplitSetting.Unknown ? [] : [CivTarget.Split]);
        await power.SaveAsync(cancellationToken);
        lost.NoteSaved(CivTarget.Power);
        if (radio.Model.Has(IcomFeatures.AntennaSwitch))
        {
            antenna = await ReadBack.ReadAsync("antenna", radio.GetAntennaAsync, cancellationToken);
            antennaWasWhole = radio.AntennaHasSecondByte;
            lost.NoteSaved(CivTarget.Antenna);
        }

        // This read is the one that a collision most easily makes a write of, so it waits until a poller has shown
        // itself.
        internalTuner = await ReadBack.ReadAsync("internal tuner", radio.GetInternalTunerAsync, cancellationToken);
        lost.NoteSaved(CivTarget.InternalTuner);
    }

    private async Task<SplitSetting> ReadSplitAsync(CancellationToken cancellationToken)
    {
        for (var refusals = 0; refusals < RefusalsToBelieve; refusals++)
        {
            try
            {
                return await ReadBack.ReadAsync("split", radio.GetSplitSettingAsync, cancellationToken);
            }
            catch (DeviceRefusedException) when (radio.Model.Has(IcomFeatures.MayNotReadSplit))
            {
                // A radio that has the read can still refuse it once.
            }
        }

        return SplitSetting.Unknown;
    }

    /// <summary>What XIT, or a repeater shift, adds to the dial.</summary>
    private async Task<int> ReadTransmitOffsetAsync(Frequency dial, CancellationToken cancellationToken)
    {
        if (split == SplitSetting.RepeaterShift)
        {
            try
            {
                var shifted = await ReadBack.ReadAsync(
                    "transmit frequency",
                    radio.GetTransmitFrequencyAsync,
                    cancellationToken
                );
                return (int)(shifted.Hertz - dial.Hertz);
            }
            catch (DeviceRefusedException)
            {
                throw new DeviceException(
                    "the radio has a repeater shift, and does not say where it transmits. Turn DUP off"
                );
            }
        }

        return radio.Model.Has(IcomFeatures.Xit)
            ? await ReadBack.ReadAsync("XIT", radio.GetTransmitOffsetAsync, cancellationToken)
            : 0;
    }

    /// <summary>
    /// The VFO that should not transmit still will if split is on and the radio does not say so. It then gives the same
    /// carrier, or none.
    /// </summary>
    private VfoState? AsSpare(VfoState? spare, VfoState? transmitting)
    {
        if (split != SplitSetting.Unknown || spare is not { } vfo)
        {
            return spare;
        }

        if (vfo.Frequency == transmitting?.Frequency)
        {
            return InCarrierMode(vfo);
        }

        var makesCarrier = vfo.Mode.Mode is IcomMode.Am or IcomMode.Fm or IcomMode.Rtty or IcomMode.RttyReverse;
        return makesCarrier ? vfo with { Mode = new(IcomMode.Cw) } : vfo;
    }

    private VfoState? InCarrierMode(VfoState? vfo) => vfo!.Value with { Mode = new(carrierMode), IgnoresData = true };

    private static async Task<bool> DiffersTwiceAsync<T>(
        T wanted,
        Func<CancellationToken, Task<T>> read,
        CancellationToken cancellationToken
    )
        where T : struct =>
        !wanted.Equals(await read(cancellationToken)) && !wanted.Equals(await read(cancellationToken));

    /// <summary>
    /// Any damaged command can hit a setting that was already checked, so only a whole pass with no write counts, and
    /// if it can be had, one with no failed request either. On a busy bus it cannot.
    /// </summary>
    private async Task SettleAsync(Func<Task<bool>> pass)
    {
        for (var passes = 1; passes <= MostPasses; passes++)
        {
            var failuresBefore = radio.Client.FailedRequests;
            var straysBefore = radio.Client.Echoes.StrayCount;
            var wrote = await pass();
            var wroteByAccident = radio.Client.Echoes.StrayCount != straysBefore;
            var isCleanEnough =
                radio.Client.FailedRequests == failuresBefore || passes >= PassesBeforeToleratingFailures;
            if (!wrote && !wroteByAccident && isCleanEnough)
            {
                return;
            }
        }

        throw new DeviceException("the radio's settings keep changing; is another program controlling it?");
    }

    private async Task<bool> EnsureSwitchesAsync(bool? internalTunerOn, CancellationToken cancellationToken)
    {
        var wrote =
            internalTunerOn is { } isOn
            && await readBack.EnsureAsync(
                "internal tuner",
                isOn,
                radio.GetInternalTunerAsync,
                radio.SetInternalTunerAsync,
                cancellationToken
            );
        if (split != SplitSetting.Unknown)
        {
            wrote |= await readBack.EnsureAsync(
                "split",
                IsSplit,
                radio.GetSplitAsync,
                SetSplitAsync,
                cancellationToken
            );
        }
        await ReviseAntennaAsync(cancellationToken);
        if (antenna is { } socket)
        {
            wrote |= await readBack.EnsureAsync(
                "antenna",
                socket,
                radio.GetAntennaAsync,
                PutAntennaBackAsync,
                cancellationToken
            );
        }

        return wrote;
    }

    /// <summary>With no damage on the line to explain it, a hand has chosen another socket, and that stands.</summary>
    private async Task PutAntennaBackAsync(int socket, CancellationToken cancellationToken)
    {
        var shown = await ReadBack.ReadAsync("antenna", radio.GetAntennaAsync, cancellationToken);
        var wasDamaged =
            radio.Client.FailedRequests != failuresAtStart || radio.Client.Echoes.StrayCount != straysAtStart;
        if (shown != socket && !wasDamaged && !isRestoring)
        {
            antenna = shown;
            throw new DeviceException("another antenna was selected as the tune began, so the tune stopped");
        }

        await radio.SetAntennaAsync(socket, cancellationToken);
    }

    private async Task SetSplitAsync(bool on, CancellationToken cancellationToken)
    {
        await radio.SetSplitAsync(on, cancellationToken);
        await Task.Delay(SplitSettling, radio.Time, cancellationToken);
    }

    /// <summary>
    /// An answer that loses its socket byte looks like that of a radio with a shorter answer, on ANT1.
    /// </summary>
    private async Task ReviseAntennaAsync(CancellationToken cancellationToken)
    {
        if (antenna is null || antennaWasWhole)
        {
            return;
        }

        var socket = await ReadBack.ReadAsync("antenna", radio.GetAntennaAsync, cancellationToken);
        if (radio.AntennaHasSecondByte)
        {
            antenna = socket;
            antennaWasWhole = true;
        }
    }
}
