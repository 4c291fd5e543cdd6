using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>A JSON value with its path, so that every fault names its field.</summary>
internal readonly struct JsonInput(JsonElement element, string path)
{
    public bool IsText => element.ValueKind == JsonValueKind.String;

    public JsonInput this[string name] =>
        Optional(name) ?? throw new InvalidInputException($"The JSON field '{PathOf(name)}' is missing.");

    public static T Read<T>(string text, Func<JsonInput, T> read)
    {
        using var document = Parse(text);
        try
        {
            return read(new(document.RootElement, ""));
        }
        catch (InvalidOperationException fault)
        {
            // Kinds are checked before each read, which leaves only strings that cannot be decoded.
            throw NotUnicode(fault);
        }
    }

    public JsonInput? Optional(string name) =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(name, out var value)
            && value.ValueKind != JsonValueKind.Null
            ? new(value, PathOf(name))
            : null;

    public string Text() => Expect(JsonValueKind.String, "text").GetString()!;

    public bool Flag() =>
        element.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? element.GetBoolean()
            : throw Wrong("true or false");

    public int Int() =>
        Expect(JsonValueKind.Number, "a whole number").TryGetInt32(out int value)
            ? value
            : throw Wrong("a whole number");

    public long Long() =>
        Expect(JsonValueKind.Number, "a whole number").TryGetInt64(out long value)
            ? value
            : throw Wrong("a whole number");

    public double Real() =>
        !IsText ? Expect(JsonValueKind.Number, "a number").GetDouble() : Text() switch
        {
            "NaN" => double.NaN,
            "Infinity" => double.PositiveInfinity,
            "-Infinity" => double.NegativeInfinity,
            _ => throw Wrong("a number"),
        };

    public T Choice<T>()
        where T : struct, Enum
    {
        string text = Text();
        foreach (var value in Enum.GetValues<T>())
        {
            if (Kebab.Of(value) == text)
                return value;
        }

        throw Wrong("one of " + string.Join(", ", Enum.GetValues<T>().Select(value => Kebab.Of(value))));
    }

    public T[] List<T>(Func<JsonInput, T> read)
    {
        var items = new List<T>();
        foreach (var item in Expect(JsonValueKind.Array, "a list").EnumerateArray())
            items.Add(read(new(item, $"{path}[{items.Count}]")));
        return [.. items];
    }

    public string[] Texts() => List(item => item.Text());

    public Dictionary<string, string> TextsByName()
    {
        var texts = new Dictionary<string, string>();
        foreach (var property in Expect(JsonValueKind.Object, "an object").EnumerateObject())
            texts[property.Name] = new JsonInput(property.Value, PathOf(property.Name)).Text();
        return texts;
    }

    public InvalidInputException Wrong(string wanted) =>
        new(path.Length == 0 ? $"The JSON must be {wanted}." : $"The JSON field '{path}' must be {wanted}.");

    private static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text.TrimStart('\uFEFF'));
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException(
                $"The JSON breaks off or is malformed at line {fault.LineNumber + 1},"
                    + $" position {fault.BytePositionInLine + 1}.",
                fault);
        }
        catch (ArgumentException fault)
        {
            throw NotUnicode(fault);
        }
    }

    private static InvalidInputException NotUnicode(Exception fault) =>
        new("The JSON holds text that is not valid Unicode.", fault);

    private JsonElement Expect(JsonValueKind kind, string wanted) =>
        element.ValueKind == kind ? element : throw Wrong(wanted);

    private string PathOf(string name) => path.Length == 0 ? name : $"{path}.{name}";
}
