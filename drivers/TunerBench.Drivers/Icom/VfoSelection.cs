using TunerBench.Drivers.Radios;

namespace TunerBench.Drivers.Icom;

/// <summary>
/// Selects the other VFO and finds the way back. Few radios say which one is selected. On the rest, the VFO that the
/// operator had selected is marked: it is moved by a few hertz, to where nobody would have left the other.
/// </summary>
internal sealed class VfoSelection(IcomRadio radio, ReadBack readBack, LostSettings lost)
{
    private const int MostSelections = 8;
    private const long MarkBits = 0b100101;

    private bool canAsk;
    private bool hasSelected;

    /// <summary>What the other VFO last showed. It tells the two apart once the dial has erased the mark.</summary>
    private Frequency? otherDial;

    /// <summary>A frequency that is neither the mark nor the other VFO's, until it is known whose it is.</summary>
    private Frequency? turnedTo;

    private enum Shown
    {
        Home,
        Other,

        /// <summary>The dial has been turned, and only a look at the other VFO can tell on which.</summary>
        Unknown,
    }

    /// <summary>The marked frequency, for as long as the mark is needed.</summary>
    public Frequency? Mark { get; private set; }

    /// <summary>Stays set, since the radio shows it until it has been written over.</summary>
    public Frequency? LastMark { get; private set; }

    /// <summary>
    /// Whether the operator had B, or sub, selected. With a mark it is a guess until the first selection.
    /// </summary>
    public bool HomeIsB { get; private set; }

    public bool KnowsTheWay => canAsk || Mark is not null;

    /// <summary>The radio did not change VFO, however often it was told to.</summary>
    public bool IsStuck { get; private set; }

    /// <summary>Returns false if the radio cannot be asked.</summary>
    public async Task<bool> AskAsync(CancellationToken cancellationToken)
    {
        try
        {
            // One lost bit turns this read into "select main", so the first answer is the best witness.
            var first = await radio.IsSubSelectedAsync(cancellationToken);
            lost.NoteSaved();
            HomeIsB = await ReadBack.ReadAsync("selected band", radio.IsSubSelectedAsync, cancellationToken);
            lost.NoteSavedAgain(CivTarget.SelectedVfo, isUnchanged: first == HomeIsB);
            canAsk = true;
        }
        catch (DeviceRefusedException)
        {
            canAsk = false;
        }

        return canAsk;
    }

    /// <summary>Call with the operator's VFO selected.</summary>
    public async Task MarkAsync(Frequency dial, CancellationToken cancellationToken)
    {
        var moved = new Frequency(dial.Hertz ^ MarkBits);
        LastMark = moved;
        await readBack.EnsureAsync(
            "frequency",
            moved,
            radio.GetFrequencyAsync,
            radio.SetFrequencyAsync,
            cancellationToken
        );
        Mark = moved;
    }

    public void DropMark() => Mark = null;

    /// <summary>
    /// Returns whether a select went astray, since the radio may have heard it as a change to its VFO.
    /// </summary>
    public async Task<bool> SelectAsync(bool home, CancellationToken cancellationToken)
    {
        var wanted = home ? Shown.Home : Shown.Other;
        var tries = 0;
        turnedTo = null;
        while (await LookAndFollowDialAsync(cancellationToken) != wanted)
        {
            if (tries == MostSelections)
            {
                IsStuck = true;
                throw new DeviceException("the radio does not change VFO");
            }

            if (tries > 0 && !canAsk)
            {
                // The last select changed nothing, so our guess at which VFO is home may be wrong.
                HomeIsB = !HomeIsB;
            }

            lost.MayBeOnOtherVfo = true;
            hasSelected = true;
            await radio.SelectVfoAsync(b: HomeIsB == home, cancellationToken);
            tries++;
        }

        lost.MayBeOnOtherVfo = !home;

        return tries > 1;
    }

    /// <summary>Where the operator has turned the dial, this moves the mark or the other VFO's frequency.</summary>
    private async Task<Shown> LookAndFollowDialAsync(CancellationToken cancellationToken)
    {
        if (canAsk)
        {
            var isSub = await ReadBack.ReadAsync("selected band", radio.IsSubSelectedAsync, cancellationToken);
            return isSub == HomeIsB ? Shown.Home : Shown.Other;
        }

        var shown = await ReadBack.ReadAsync("frequency", radio.GetFrequencyAsync, cancellationToken);
        if (!hasSelected)
        {
            Mark = shown;
        }

        var isHome = shown == Mark;
        if (!isHome && otherDial is { } other && shown != other)
        {
            turnedTo = shown;
            return Shown.Unknown;
        }

        if (isHome)
        {
            otherDial = turnedTo ?? otherDial;
        }
        else
        {
            otherDial = shown;
            Mark = turnedTo ?? Mark;
        }

        turnedTo = null;
        return isHome ? Shown.Home : Shown.Other;
    }
}
