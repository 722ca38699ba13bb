using TunerBench.Drivers.Icom;

namespace TunerBench.Drivers.Tuning;

internal readonly record struct VfoState(Frequency Frequency, ModeSetting Mode);

/// <summary>Saves and sets the two VFOs, without ever relying on a command that is not safe to repeat, such as the swap.</summary>
internal sealed class Vfos(IcomRadio radio, Certainty certainty)
{
    private const int MostSelections = 8;

    /// <summary>
    /// Without commands 25 and 26 the other VFO has to be selected, and no command says which one is. So the selected
    /// one is moved by a hertz, and is known by that until it is put back.
    /// </summary>
    private Frequency? marker;

    public VfoState? Selected { get; private set; }

    public VfoState? Other { get; private set; }

    public async Task SaveAsync(bool split, CancellationToken cancellationToken)
    {
        Selected = await ReadSelectedAsync(cancellationToken);
        if (radio.Model.ReachesOtherVfo)
        {
            Other = new(
                await Certainty.ReadAsync("other frequency", radio.GetOtherFrequencyAsync, cancellationToken),
                await Certainty.ReadAsync("other mode", radio.GetOtherModeAsync, cancellationToken));
        }
        else if (split)
        {
            var moved = new Frequency(Selected.Value.Frequency.Hertz ^ 1);
            await certainty.EnsureAsync("frequency", moved, radio.GetFrequencyAsync, radio.SetFrequencyAsync, cancellationToken);
            marker = moved;
            await SelectAsync(home: false, cancellationToken);
            Other = await ReadSelectedAsync(cancellationToken);
        }
    }

    /// <summary>Gives each VFO what is asked, and leaves the selection as it was found. Returns whether it had to write.</summary>
    public async Task<bool> EnsureAsync(VfoState selected, VfoState? other, CancellationToken cancellationToken)
    {
        var wrote = false;
        if (marker is { } moved)
        {
            if (other is { } wanted)
            {
                await SelectAsync(home: false, cancellationToken);
                wrote |= await EnsureSelectedAsync(wanted, cancellationToken);
            }

            await SelectAsync(home: true, cancellationToken);
            selected = selected with { Frequency = moved };
        }
        else if (radio.Model.ReachesOtherVfo && other is { } wanted)
        {
            wrote |= await certainty.EnsureAsync("other frequency", wanted.Frequency, radio.GetOtherFrequencyAsync, radio.SetOtherFrequencyAsync, cancellationToken);
            wrote |= await certainty.EnsureAsync("other mode", wanted.Mode, radio.GetOtherModeAsync, radio.SetOtherModeAsync, cancellationToken);
        }

        return wrote | await EnsureSelectedAsync(selected, cancellationToken);
    }

    /// <summary>Once the other VFO is known to be right, the next pass can put the marked one back. False if none was marked.</summary>
    public bool DropMarker()
    {
        var wasMarked = marker is not null;
        marker = null;
        return wasMarked;
    }

    private async Task<VfoState> ReadSelectedAsync(CancellationToken cancellationToken) => new(
        await Certainty.ReadAsync("frequency", radio.GetFrequencyAsync, cancellationToken),
        await Certainty.ReadAsync("mode", radio.GetModeAsync, cancellationToken));

    private async Task<bool> EnsureSelectedAsync(VfoState wanted, CancellationToken cancellationToken) =>
        await certainty.EnsureAsync("frequency", wanted.Frequency, radio.GetFrequencyAsync, radio.SetFrequencyAsync, cancellationToken)
        | await certainty.EnsureAsync("mode", wanted.Mode, radio.GetModeAsync, radio.SetModeAsync, cancellationToken);

    private async Task SelectAsync(bool home, CancellationToken cancellationToken)
    {
        for (var tries = 0; await Certainty.ReadAsync("frequency", radio.GetFrequencyAsync, cancellationToken) == marker != home; tries++)
        {
            if (tries == MostSelections)
            {
                throw new DeviceException("the radio does not change VFO");
            }

            await radio.SelectVfoAsync(b: tries % 2 == 0 != home, cancellationToken);
        }
    }
}
