namespace TunerBench.Drivers.Dl4jal;

/// <summary>The SymTuner 750 W. Its searches need a carrier under the lock-out level.</summary>
public sealed class SymTuner750(ISerialLink link, TimeProvider time)
    : Dl4jalTuner(link, time, highestC: 899, mostNeighbours: 9)
{
    /// <summary>Restarts the tuner and runs the motor to its zero, which also cures lost steps.</summary>
    public Task<TunerState> RestartAsync(CancellationToken cancellationToken = default) =>
        StateAsync("40", cancellationToken);

    /// <summary>Stores the setting for this 10 kHz, and for up to 9 more on each side.</summary>
    public Task StoreAroundAsync(int below, int above, CancellationToken cancellationToken = default) =>
        EnterAsync($"45{Within(below, 0, 9)}{Within(above, 0, 9)}", cancellationToken);

    /// <summary>The old retune, which stops at a goal of 1.1, 1.2, 1.3, 1.4 or 1.5.</summary>
    public Task<TunerState> RetuneToAsync(Swr goal, CancellationToken cancellationToken = default)
    {
        var tenthsOverOne = (int)Math.Round((goal.Ratio - 1) * 10);
        return StateAsync($"46{Within(tenthsOverOne, 1, 5, nameof(goal))}", cancellationToken);
    }

    /// <summary>Retunes on an 8 by 8 grid around the present setting.</summary>
    public Task<TunerState> RetuneAsync(CancellationToken cancellationToken = default) =>
        StateAsync("460", cancellationToken);

    /// <summary>Retunes finely over a wider area.</summary>
    public Task<TunerState> WideRetuneAsync(CancellationToken cancellationToken = default) =>
        StateAsync("48", cancellationToken);

    /// <summary>Tunes within the present variant: coarse, then fine.</summary>
    public Task<TunerState> MatchAsync(CancellationToken cancellationToken = default) =>
        StateAsync("47", cancellationToken);

    /// <summary>Chooses where the frequency comes from.</summary>
    public Task SetFrequencySourceAsync(FrequencySource source, CancellationToken cancellationToken = default) =>
        EnterAsync($"53{Within((int)source, 1, 3)}", cancellationToken);

    /// <summary>Sets the level, in dBm, above which no relay moves.</summary>
    public Task SetLockOutAsync(int dbm, CancellationToken cancellationToken = default) =>
        EnterAsync($"56{Within(dbm, 0, 99):00}", cancellationToken);

    /// <summary>Saves the processor's EEPROM to the external one.</summary>
    public Task SaveEepromAsync(CancellationToken cancellationToken = default) => EnterAsync("549", cancellationToken);

    /// <summary>Restores the processor's EEPROM from the external one.</summary>
    public Task RestoreEepromAsync(CancellationToken cancellationToken = default) =>
        EnterAsync("547", cancellationToken);

    /// <summary>
    /// It searches one variant at a time, and the motor is slow, so the antenna's impedance picks which to try first.
    /// </summary>
    private protected override async Task<TunerState> SearchAsync(CancellationToken cancellationToken)
    {
        var best = await ReadAsync(cancellationToken);
        var load = await ReadImpedanceAsync(cancellationToken) ?? default;
        var worthTrying = IsGood(best) ? [] : Likeliest(load);
        foreach (var variant in worthTrying)
        {
            await SetVariantAsync(variant, cancellationToken);
            var found = await MatchAsync(cancellationToken);
            if (IsGood(found))
            {
                return found;
            }

            if (found.Swr?.Ratio < (best.Swr?.Ratio ?? double.MaxValue))
            {
                best = found;
            }
        }

        await SetLAsync(best.L, cancellationToken);
        await SetCAsync(best.C, cancellationToken);
        await SetVariantAsync(best.Variant, cancellationToken);
        // Its end is the only sign that the motor has arrived.
        return await RetuneAsync(cancellationToken);
    }

    private static Variant[] Likeliest(Impedance load)
    {
        if (load.R is > 0 and < Impedance.Reference)
        {
            // A shunt at the radio matches once the series part has brought the reactance to plus or minus this.
            var reach = Math.Sqrt(load.R * (Impedance.Reference - load.R));
            if (load.X < reach)
            {
                var highPass = load.X > -reach ? Variant.HighPassShuntAtRadio : Variant.HighPassShuntAtAntenna;
                return [Variant.LowPassShuntAtRadio, highPass];
            }
        }

        return [Variant.LowPassShuntAtAntenna, Variant.HighPassShuntAtAntenna];
    }
}
