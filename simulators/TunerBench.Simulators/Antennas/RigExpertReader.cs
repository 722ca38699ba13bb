using System.Text;
using System.Text.Json;

namespace TunerBench.Simulators.Antennas;

/// <summary>RigExpert's .asd: JSON with a list of measurements, each with fq in megahertz and r and x in ohms.</summary>
internal static class RigExpertReader
{
    public static void Read(SweepBuilder sweep, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(
            bytes,
            new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        var (line, counted) = (1, 0);
        try
        {
            while (
                reader.Read()
                && !(
                    reader.TokenType == JsonTokenType.PropertyName
                    && "Measurements".Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase)
                )
            ) { }

            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                if (reader.TokenType == JsonTokenType.StartObject)
                {
                    line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
                    counted = (int)reader.TokenStartIndex;
                    var point = JsonElement.ParseValue(ref reader);
                    double Value(string name) =>
                        Numbers.TryParse(
                            point
                                .EnumerateObject()
                                .Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                                .Select(member => member.Value.ToString())
                                .FirstOrDefault(""),
                            out var value
                        )
                            ? value
                            : throw sweep.Error(line, $"this measurement has no number for \"{name}\".");
                    sweep.Add(line, Value("fq") * 1e6, new(Value("r"), Value("x")));
                }
            }
        }
        catch (JsonException error)
        {
            throw sweep.Error((int)(error.LineNumber ?? 0) + 1, "the JSON is damaged or cut short here.");
        }
    }
}
