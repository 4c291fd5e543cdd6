using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Json;

/// <summary>The few shapes that our JSON is made of.</summary>
internal static class JsonOutput
{
    public static string Document(Action<Utf8JsonWriter> fields, bool indented = true)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>JSON has no NaN or infinity, which a custom score can give, so these are written as text.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is not { } number)
            json.WriteNull(name);
        else if (double.IsFinite(number))
            json.WriteNumber(name, number);
        else
            json.WriteString(name, number.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>Writes a short list of numbers on one line.</summary>
    public static void WriteReals(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        var texts =
            values.Select(value => double.IsFinite(value) ? Wording.Number(value) : $"\"{Wording.Number(value)}\"");
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(", ", texts)}]");
    }

    public static void WriteChoice(this Utf8JsonWriter json, string name, Enum? value) =>
        json.WriteString(name, value is null ? null : Kebab.Of(value));

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    public static void WriteObject<T>(this Utf8JsonWriter json, string name, T? value, Action<Utf8JsonWriter, T> fields)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        fields(json, value);
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json, string name, IEnumerable<T> values, Action<Utf8JsonWriter, T> fields)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            json.WriteStartObject();
            fields(json, value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
