using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BatchSizingLab.Programs;

/// <summary>The line that begins a run: all that a program is told of the instance.</summary>
internal static class RunMessage
{
    private const int Protocol = 1;

    public static byte[] Of(Search search, string settingsJson)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            json.WriteStartObject("run");
            json.WriteNumber("protocol", Protocol);
            json.WriteNumber("seed", search.Random.NextInteger(0, int.MaxValue - 1));
            json.WriteNumber("budget", search.EvaluationsLeft);
            json.WritePropertyName("settings");
            json.WriteRawValue(settingsJson);
            WriteData(json, search.Model);
            WriteVariables(json, search.Model);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        return [.. line.WrittenSpan, (byte)'\n'];
    }

    private static void WriteData(Utf8JsonWriter json, Model model)
    {
        foreach ((string name, JsonNode? value) in model.DataAsJson())
        {
            json.WritePropertyName(name);
            value!.WriteTo(json);
        }
    }

    private static void WriteVariables(Utf8JsonWriter json, Model model)
    {
        json.WriteStartArray("variables");
        foreach (Variable variable in model.Variables)
        {
            json.WriteStartObject();
            json.WriteString("name", variable.Name);
            json.WriteString("type", variable.IsReal ? "real" : "integer");
            json.WriteNumber("min", variable.Lower);
            json.WriteNumber("max", variable.Upper);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
