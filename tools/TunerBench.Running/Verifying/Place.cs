namespace TunerBench.Running.Verifying;

/// <summary>A moment of a tune, and the steps that wait for it on either clock.</summary>
/// <param name="Words">They can follow what happens there.</param>
/// <param name="Steps">They come after "the station starts tuning".</param>
/// <param name="At">From the tune's start.</param>
internal sealed record Place(string Words, string[] Steps, TimeSpan At)
{
    /// <summary>The fault strikes here.</summary>
    public Disturbance Under(string fault) => new($"{fault}, {Words}") { During = [.. Steps, fault] };
}
