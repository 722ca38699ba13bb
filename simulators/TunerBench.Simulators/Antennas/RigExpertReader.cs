using System.Text;
using System.Text.Json;

namespace TunerBench.Simulators.Antennas;

/// <summary>
/// RigExpert's .asd: JSON with a list of measurements, each with fq in megahertz and r and x in ohms.
/// </summary>
internal static class RigExpertReader
{
    public static void Read(SweepBuilder sweep, string text)
    {
        try
        {
            ReadMeasurements(sweep, Encoding.UTF8.GetBytes(text));
        }
        catch (JsonException error)
        {
            throw sweep.Error((int)(error.LineNumber ?? 0) + 1, "the JSON is damaged or cut short here.");
        }
        catch (InvalidOperationException)
        {
            throw sweep.Error(1, "a name in the JSON has a damaged \\u escape.");
        }
    }

    private static void ReadMeasurements(SweepBuilder sweep, byte[] bytes)
    {
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        var reader = new Utf8JsonReader(bytes, options);
        SkipToProperty(ref reader, "Measurements");
        var line = 1;
        var countedUpTo = 0;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                var start = (int)reader.TokenStartIndex;
                line += bytes.AsSpan(countedUpTo..start).Count((byte)'\n');
                countedUpTo = start;
                AddMeasurement(sweep, line, JsonElement.ParseValue(ref reader));
            }
        }

        SkipToProperty(ref reader, "Measurements");
        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            throw sweep.Error(line, "a second list of measurements follows. Save each antenna in a file of its own.");
        }
    }

    private static void SkipToProperty(ref Utf8JsonReader reader, string name)
    {
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName && IsSameName(reader.GetString(), name))
            {
                return;
            }
        }
    }

    private static void AddMeasurement(SweepBuilder sweep, int line, JsonElement measurement)
    {
        double Required(string name) =>
            NumberIn(measurement, name) ?? throw sweep.Error(line, $"this measurement has no number for \"{name}\".");

        sweep.Add(line, Required("fq") * 1e6, new Impedance(Required("r"), Required("x")));
    }

    private static double? NumberIn(JsonElement measurement, string name)
    {
        foreach (var member in measurement.EnumerateObject())
        {
            if (IsSameName(member.Name, name))
            {
                return Numbers.TryParse(member.Value.ToString(), out var value) ? value : null;
            }
        }

        return null;
    }

    private static bool IsSameName(string? found, string wanted) =>
        wanted.Equals(found, StringComparison.OrdinalIgnoreCase);
}
