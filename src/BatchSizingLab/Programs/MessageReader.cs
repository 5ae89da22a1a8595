using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using BatchSizingLab.Programs.Processes;

namespace BatchSizingLab.Programs;

internal enum LineKind { Output, Evaluate, Done }

/// <summary>Tells a program's messages from its other output, and evaluates their points into the reply as it reads them.</summary>
internal sealed partial class MessageReader(Search search, EvaluationReply reply)
{
    private const int BytesShown = 100;
    private const int BytesOfWarning = 500;

    private readonly double[] _point = new double[search.Variables.Length];

    /// <summary>What the program wants its user to be told, from the `warning` beside `done`.</summary>
    public string? Warning { get; private set; }

    /// <exception cref="ProgramException">The line is meant as a message, but is broken or holds a point that is not allowed.</exception>
    public LineKind Read(ReadOnlySpan<byte> line)
    {
        if (line.StartsWith(Encoding.UTF8.Preamble)) line = line[Encoding.UTF8.Preamble.Length..];
        line = line.TrimStart(" \t\r"u8);
        bool mayBeMessage = line.StartsWith((byte)'{') && (line.IndexOf("evaluate"u8) >= 0 || line.IndexOf("done"u8) >= 0);
        if (!mayBeMessage) return LineKind.Output;

        reply.Clear();
        try
        {
            return ReadObject(line);
        }
        catch (JsonException error)
        {
            string text = Encoding.UTF8.GetString(line);
            if (reply.Count == 0 && !MeantAsMessage().IsMatch(text)) return LineKind.Output;
            throw Broken(line, text, (int)(error.BytePositionInLine ?? 0));
        }
    }

    /// <summary>It begins as a message does, in any quotes, or has `evaluate` as JSON would. A printed <c>{'step': 5, 'done': True}</c> does not.</summary>
    [GeneratedRegex("""^\{\s*['"]?(evaluate['"]?[\s:]*[\[(]|done['"]?[\s:]*((?i:true)|$))|"evaluate"\s*:""")]
    private static partial Regex MeantAsMessage();

    /// <summary>As Python, C, R and Java print them.</summary>
    [GeneratedRegex(@"[\[,]\s*(-?(?:nan|na|inf|infinity))\b", RegexOptions.IgnoreCase)]
    private static partial Regex NoNumber();

    private static ProgramException Broken(ReadOnlySpan<byte> line, string text, int position)
    {
        if (NoNumber().Match(text) is { Success: true } word)
            return new($"the program sent {word.Groups[1].Value} as a value, in `{Excerpt.Of(line, BytesShown)}`. Every value must be a finite number.");

        string remedy = text.Contains('\'')
            ? "JSON has double quotes: in Python, print `json.dumps(message)`."
            : "A message is one JSON object on one line.";
        string place = position > BytesShown ? $", after `{Excerpt.Of(line[(position - BytesShown / 4)..position], BytesShown)}`" : "";
        return new($"the program sent broken JSON: `{Excerpt.Of(line, BytesShown)}` goes wrong at byte {position + 1:N0}{place}. {remedy}");
    }

    private static ProgramException NotPoints(ReadOnlySpan<byte> line) =>
        new($"the program sent `{Excerpt.Of(line, BytesShown)}`, but `evaluate` takes a list of points, each a list of numbers: [[14, 10]] for one point. "
            + "With batchlab.py, `run.evaluate` takes one list of numbers, and `run.evaluate_many` a list of those.");

    private LineKind ReadObject(ReadOnlySpan<byte> line)
    {
        var json = new Utf8JsonReader(line);
        bool hasPoints = false;
        bool isDone = false;
        string? warning = null;
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            bool isEvaluate = json.ValueSpan.SequenceEqual("evaluate"u8);
            bool isOfDone = json.ValueSpan.SequenceEqual("done"u8);
            bool isWarning = json.ValueSpan.SequenceEqual("warning"u8);
            json.Read();
            if (isWarning && json.TokenType == JsonTokenType.String) warning = TextOf(ref json);
            hasPoints |= isEvaluate;
            isDone |= isOfDone && json.TokenType == JsonTokenType.True;
            if (isEvaluate) ReadPoints(ref json, line);
            else json.Skip();
        }

        // It throws if anything follows the object.
        json.Read();
        if (hasPoints && isDone) throw new ProgramException("the program sent `evaluate` and `done` in one message. Send `done` after reading the costs.");
        if (hasPoints) return LineKind.Evaluate;
        if (!isDone) return LineKind.Output;

        Warning = warning;
        return LineKind.Done;
    }

    private static string TextOf(ref Utf8JsonReader json)
    {
        try
        {
            return Excerpt.Of(Encoding.UTF8.GetBytes(json.GetString()!), BytesOfWarning);
        }
        catch (InvalidOperationException)
        {
            // It is not Unicode, which is no reason to fail the run.
            return Excerpt.Of(json.ValueSpan, BytesOfWarning);
        }
    }

    private void ReadPoints(ref Utf8JsonReader json, ReadOnlySpan<byte> line)
    {
        if (json.TokenType != JsonTokenType.StartArray) throw NotPoints(line);
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            if (json.TokenType != JsonTokenType.StartArray) throw NotPoints(line);
            if (!search.CanEvaluate)
            {
                json.Skip();
                continue;
            }

            ReadPoint(ref json, line);
            reply.Add(search.EvaluateAt(_point));
        }
    }

    private void ReadPoint(ref Utf8JsonReader json, ReadOnlySpan<byte> line)
    {
        int length = 0;
        for (; json.Read() && json.TokenType != JsonTokenType.EndArray; length++)
        {
            if (json.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject) throw NotPoints(line);
            if (length < _point.Length) _point[length] = ReadValue(ref json, search.Variables[length]);
        }

        if (length == _point.Length) return;

        string names = Wording.Few(search.Variables.Select(variable => variable.Name), _point.Length);
        string wanted = _point.Length == 0 ? "no variables" : $"{Wording.Count(_point.Length, "variable")}: {names}";
        throw new ProgramException($"the program sent a point with {Wording.Count(length, "value")}, but the instance has {wanted}.");
    }

    private static double ReadValue(ref Utf8JsonReader json, Variable variable)
    {
        double value = json.TokenType switch
        {
            JsonTokenType.Number when !variable.IsReal && json.TryGetInt32(out int whole) => whole,
            JsonTokenType.Number => json.TryGetDouble(out double number) ? number : double.PositiveInfinity,
            JsonTokenType.True => 1,
            JsonTokenType.False => 0,
            JsonTokenType.String => throw Refusal(ref json, variable, "as text. Send a number, without quotes"),
            _ => throw Refusal(ref json, variable, "as some libraries write NaN. Every value must be a finite number"),
        };
        if (variable.Snap(value) is { } allowed) return allowed;

        if (value < variable.Lower || value > variable.Upper)
            throw Refusal(ref json, variable, $"outside its bounds of {variable.Lower} to {variable.Upper}. Hold each value within `min` and `max`");
        throw Refusal(ref json, variable, "which is an integer variable. Round the value first");
    }

    private static ProgramException Refusal(ref Utf8JsonReader json, Variable variable, string why) =>
        new($"the program sent {Excerpt.Of(json.ValueSpan, BytesShown)} for `{variable.Name}`, {why}.");
}
