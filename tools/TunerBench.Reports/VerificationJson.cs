using System.Text.Json;
using System.Text.Json.Nodes;
using TunerBench.Running.Verifying;
using TunerBench.Traces.Events;

namespace TunerBench.Reports;

/// <summary>What verifying found, as docs/verify.md describes its JSON.</summary>
internal static class VerificationJson
{
    public static JsonObject Of(Verifier verifier, TimeSpan wall, double? subjectsShare) =>
        new()
        {
            ["runs"] = verifier.Runs,
            ["simulatedSeconds"] = Math.Round(verifier.Simulated.TotalSeconds, 3),
            ["wallSeconds"] = Math.Round(wall.TotalSeconds, 3),
            ["clock"] = verifier.IsRealTime ? "real" : "virtual",
            ["findings"] = new JsonArray([.. verifier.Findings.Select(cause => Of(cause, verifier))]),
            ["assumptions"] = Texts(verifier.Assumptions.Select(assumption => assumption.Figure.Name).Distinct()),
            ["assumptionDetails"] = new JsonArray([.. verifier.Assumptions.Select(Of)]),
            ["unexercisedRules"] = Texts(verifier.Evidence.UnexercisedRules),
            ["pretendedCalls"] = Texts(verifier.Evidence.Pretended),
            ["plainTune"] = verifier.Plain?.Description,
            ["covered"] = Texts(verifier.Evidence.Covered.Select(stage => $"{stage.Runs} {stage.Covers}")),
            ["notTunedWith"] = Texts(verifier.Evidence.StationsNotTuned),
            ["full"] = verifier.IsFull,
            ["unavoidable"] = JsonSerializer.SerializeToNode(verifier.Evidence.Excuses),
            ["warnings"] = Texts(verifier.Evidence.Warnings),
            ["noVerdict"] = verifier.Evidence.WhyNoVerdict,
            ["subjectsShare"] = subjectsShare is { } share ? Math.Round(share, 3) : null,
        };

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject Of(FoundCause cause, Verifier verifier) =>
        new()
        {
            ["rule"] = cause.Harm.Rule,
            ["harm"] = cause.Harm.IsDanger ? "danger" : "nuisance",
            ["summary"] = cause.Summary,
            ["advice"] = cause.Advice,
            ["runs"] = cause.Runs,
            ["file"] = cause.File,
            ["confirmed"] = cause.IsConfirmed,
            ["places"] = PlaceJson.Of(verifier.PlacesOf(cause)),
        };

    private static JsonObject Of(Assumption assumption) =>
        new()
        {
            ["device"] = assumption.Device.Name(),
            ["figure"] = assumption.Figure.Name,
            ["assumed"] = assumption.Figure.Text,
            ["changed"] = assumption.Changed,
            ["effect"] = assumption.Effect,
        };
}
