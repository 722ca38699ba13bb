namespace TunerBench.Running.Surveying;

/// <summary>An antenna at one frequency.</summary>
internal sealed record SurveyLoad(string Band, Frequency Frequency, Impedance Ohms)
{
    /// <summary>As a step says it.</summary>
    public string OhmsText => Invariant($"{Ohms.R:0.##}{(Ohms.X < 0 ? '-' : '+')}j{Math.Abs(Ohms.X):0.##} ohms");

    public override string ToString() => $"{OhmsText} at {Frequency}";
}
