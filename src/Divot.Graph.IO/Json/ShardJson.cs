using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>
/// A shard as JSON. Its number comes first, so that even a stump says what to rerun, and a checksum comes last.
/// </summary>
internal static class ShardJson
{
    public static string Write(StabilityShard shard) => Write(shard, Checksum(Write(shard, "")));

    public static StabilityShard Read(string text)
    {
        var (index, count, version) = Peek(text);
        try
        {
            return JsonInput.Read(text, root =>
            {
                JsonHeader.Require(root, JsonHeader.Shard);
                if (root["checksum"].Text() != Checksum(text))
                    throw new InvalidInputException("Its content does not match its checksum.");
                return Read(root);
            });
        }
        catch (InvalidInputException fault) when (index > 0 && version <= JsonHeader.Version)
        {
            string remedy = count > 0 ? $"Rerun it with --shard {index}/{count}." : "Rerun it.";
            throw new InvalidInputException(
                $"Shard {index}{(count > 0 ? $" of {count}" : "")} is cut off or damaged. {fault.Message} {remedy}",
                fault);
        }
        catch (InvalidInputException fault) when (fault.InnerException is JsonException
            && version <= JsonHeader.Version)
        {
            throw new InvalidInputException(
                $"This is not a shard, or it is cut off before its number. {fault.Message} Rerun the task that wrote"
                    + " it.",
                fault);
        }
    }

    private static string Write(StabilityShard shard, string checksum) => JsonOutput.Document(json =>
    {
        json.WriteNumber("index", shard.Index);
        json.WriteNumber("count", shard.Count);
        JsonHeader.Write(json, JsonHeader.Shard);
        json.WriteNumber("replicates", shard.Replicates);
        json.WriteString("fingerprint", shard.Fingerprint);
        json.WriteStartObject("options");
        foreach (string name in shard.Options.Keys.Order(StringComparer.Ordinal))
            json.WriteString(name, shard.Options[name]);
        json.WriteEndObject();
        json.WriteObject("result", shard.Result, FieldWriter.Write);
        json.WriteObjects("runs", shard.Runs, static (json, run) =>
        {
            json.WriteNumber("replicate", run.Replicate);
            json.WriteObjects("edges", run.Edges, FieldWriter.Write);
            json.WriteObjects("hiddenCauses", run.HiddenCauses, FieldWriter.Write);
        });
        json.WriteString("checksum", checksum);
    });

    private static StabilityShard Read(JsonInput json) => new()
    {
        Index = json["index"].Int(),
        Count = json["count"].Int(),
        Replicates = json["replicates"].Int(),
        Fingerprint = json["fingerprint"].Text(),
        Options = json["options"].TextsByName(),
        Result = FieldReader.ReadResult(json["result"]),
        Runs = json["runs"].List(run =>
            new StabilityRun(
                run["replicate"].Int(), run["edges"].List(FieldReader.ReadGraphEdge),
                FieldReader.ReadHiddenCauses(run))),
    };

    /// <summary>The leading numbers, as far as they can be read; zero for the others.</summary>
    private static (int Index, int Count, int Version) Peek(string text)
    {
        var reader = Tokens(text);
        int index = 0, count = 0, version = 0;
        try
        {
            _ = reader.Read() && TryNumber(ref reader, "index", out index) && TryNumber(ref reader, "count", out count)
                && TryNumber(ref reader, "schemaVersion", out version);
        }
        catch (JsonException)
        {
            // The full read reports the damage; what came before it still names the shard.
        }

        return (index, count, version);
    }

    private static bool TryNumber(ref Utf8JsonReader reader, string name, out int value)
    {
        value = 0;
        return reader.Read() && IsProperty(ref reader, name) && reader.Read()
            && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out value);
    }

    /// <summary>64-bit FNV-1a over the tokens before the checksum, so line ends and indentation do not count.</summary>
    private static string Checksum(string text)
    {
        const ulong Basis = 14695981039346656037, Prime = 1099511628211;
        ulong hash = Basis;
        var reader = Tokens(text);
        while (reader.Read() && !IsProperty(ref reader, "checksum"))
        {
            foreach (byte value in reader.ValueSpan)
                hash = (hash ^ value) * Prime;
            hash *= Prime;
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    private static bool IsProperty(ref Utf8JsonReader reader, string name) =>
        reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1, ValueIsEscaped: false }
            && reader.ValueTextEquals(name);

    private static Utf8JsonReader Tokens(string text) =>
        new(Encoding.UTF8.GetBytes(text.TrimStart('\uFEFF')), isFinalBlock: false, default);
}
