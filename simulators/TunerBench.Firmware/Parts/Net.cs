namespace TunerBench.Firmware.Parts;

/// <summary>One pin's wire: what its chip or part drives onto it, and what the rest of the board does.</summary>
internal sealed class Net
{
    public event Action? DrivenChanged;

    public event Action<bool>? OutsideChanged;

    /// <summary>Null while its owner leaves it as an input.</summary>
    public bool? Driven
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                DrivenChanged?.Invoke();
            }
        }
    }

    public bool? Outside { get; private set; }

    /// <summary>What floats is taken as pulled up.</summary>
    public bool IsHigh => Driven ?? Outside ?? true;

    public void Pull(bool isHigh)
    {
        if (Outside != isHigh)
        {
            Outside = isHigh;
            OutsideChanged?.Invoke(isHigh);
        }
    }
}
