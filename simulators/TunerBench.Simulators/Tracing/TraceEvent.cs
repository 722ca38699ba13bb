using System.Text.Json.Serialization;
using TunerBench.Simulators.Circuits;

namespace TunerBench.Simulators.Tracing;

/// <summary>Something that happened in a station. The type names and members are the stored trace format.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(BytesEvent), "bytes")]
[JsonDerivedType(typeof(LineEvent), "line")]
[JsonDerivedType(typeof(StateEvent), "state")]
[JsonDerivedType(typeof(RfEvent), "rf")]
[JsonDerivedType(typeof(RelayEvent), "relays")]
[JsonDerivedType(typeof(PhaseEvent), "phase")]
[JsonDerivedType(typeof(FaultEvent), "fault")]
[JsonDerivedType(typeof(RuleEvent), "rule")]
[JsonDerivedType(typeof(TuneStartEvent), "tune-start")]
[JsonDerivedType(typeof(TuneEndEvent), "tune-end")]
[JsonDerivedType(typeof(StepEvent), "step")]
[JsonDerivedType(typeof(NoteEvent), "note")]
internal abstract record TraceEvent
{
    [JsonPropertyName("t")]
    [JsonPropertyOrder(-1)]
    public TimeSpan At { get; set; }
}

/// <summary>An unbroken run of bytes from one sender, as the wire carried them, stamped when the last one ended.</summary>
internal sealed record BytesEvent(Role Wire, string From, byte[] Bytes, TimeSpan Start, bool Collided = false)
    : TraceEvent
{
    /// <summary>Devices put their role's name on what they send.</summary>
    [JsonIgnore]
    public bool IsFromDevice => From == Wire.Name();

    public TimeSpan StartOf(int index) => Start + ((At - Start) * index / Bytes.Length);
}

internal sealed record LineEvent(string Line, bool Asserted) : TraceEvent;

internal sealed record StateEvent(string Device, string Name, string Value) : TraceEvent;

/// <summary>The forward power and the true SWR at the radio, whenever either changes under RF.</summary>
internal sealed record RfEvent(long Hertz, double Watts, double Swr, double R, double X) : TraceEvent;

/// <summary>Contacts moved. Watts is the power that they switched.</summary>
internal sealed record RelayEvent(int L, int C, Circuit Circuit, int Moved, double Watts) : TraceEvent;

internal sealed record PhaseEvent(TunerPhase Phase) : TraceEvent;

internal sealed record FaultEvent(string Kind, string Step) : TraceEvent;

internal sealed record RuleEvent(string Rule, string Verdict, string? Detail) : TraceEvent;

internal sealed record TuneStartEvent : TraceEvent;

/// <summary>What the controller claimed, beside the true SWR where the bench knows it.</summary>
internal sealed record TuneEndEvent(bool Succeeded, double? ReportedSwr, double? TrueSwr, string? Error) : TraceEvent;

internal sealed record StepEvent(string Text) : TraceEvent;

internal sealed record NoteEvent(string From, string Text) : TraceEvent;
