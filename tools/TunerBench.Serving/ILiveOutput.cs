namespace TunerBench.Serving;

/// <summary>Where a served station's words go. Called on threads other than the station's.</summary>
internal interface ILiveOutput
{
    void Traffic(string line);

    void Event(string line);

    void Warning(string message);
}
