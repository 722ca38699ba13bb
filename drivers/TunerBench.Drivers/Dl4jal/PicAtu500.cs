namespace TunerBench.Drivers.Dl4jal;

/// <summary>The PicATU500. Its searches need a carrier under the lock-out level.</summary>
public sealed class PicAtu500(ISerialLink link, TimeProvider time)
    : Dl4jalTuner(link, time, highestC: 999, mostNeighbours: 3)
{
    /// <summary>Retunes on a small grid around the present setting: 4 by 4, or 8 by 8 if wide.</summary>
    public Task<TunerState> RetuneAsync(bool wide, CancellationToken cancellationToken = default) =>
        StateAsync(wide ? "462" : "461", cancellationToken);

    /// <summary>Retunes within the variant: coarse, then fine.</summary>
    public Task<TunerState> DeepRetuneAsync(CancellationToken cancellationToken = default) =>
        StateAsync("460", cancellationToken);

    /// <summary>Tunes over variants 1 to 4. The tuner refuses a result above SWR 2.5.</summary>
    public Task<TunerState> MatchAsync(CancellationToken cancellationToken = default) =>
        StateAsync("47", cancellationToken);

    /// <summary>Tunes thoroughly over variants 1 to 4, and keeps whatever is best.</summary>
    public Task<TunerState> DeepMatchAsync(CancellationToken cancellationToken = default) =>
        StateAsync("48", cancellationToken);

    private protected override async Task<TunerState> SearchAsync(CancellationToken cancellationToken)
    {
        try
        {
            var quick = await MatchAsync(cancellationToken);
            if (IsGood(quick))
            {
                return quick;
            }
        }
        catch (DeviceRefusedException)
        {
            // It gave up, and the deep search may still find something. Any other cause will stop that one too.
        }

        return await DeepMatchAsync(cancellationToken);
    }
}
