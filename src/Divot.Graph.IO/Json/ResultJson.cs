using System.Text.Json;
using Divot.Graph.IO.Json;

namespace Divot.Graph.IO;

/// <summary>
/// Results as JSON. Names are camelCase, choices are kebab-case, and numbers read back exactly. No text ends in a line
/// break.
/// </summary>
public static class ResultJson
{
    /// <summary>The JSON Schema (draft 2020-12) of a <see cref="DiscoveryResult"/>.</summary>
    public static string Schema => Resources.Text("result.schema.json");

    /// <summary>Writes a result.</summary>
    /// <param name="result">The result.</param>
    public static string Write(DiscoveryResult result) => Document(JsonHeader.Result, result, FieldWriter.Write);

    /// <summary>Writes a skeleton.</summary>
    /// <param name="result">The skeleton.</param>
    public static string Write(SkeletonResult result) => Document("skeleton", result, FieldWriter.Write);

    /// <summary>Writes the check of a drawn graph.</summary>
    /// <param name="result">The check.</param>
    public static string Write(CheckResult result) => Document("check", result, FieldWriter.Write);

    /// <summary>Writes the comparison of two graphs.</summary>
    /// <param name="result">The comparison.</param>
    public static string Write(GraphComparison result) => Document("comparison", result, FieldWriter.Write);

    /// <summary>Writes an effect.</summary>
    /// <param name="result">The effect.</param>
    public static string Write(EffectResult result) => Document("effect", result, EffectJson.Write);

    /// <summary>The columns that would move an outcome, as JSON.</summary>
    /// <param name="result">The result.</param>
    public static string Write(DriversResult result) => Document("drivers", result, AnswerJson.Write);

    /// <summary>The root causes of an incident, as JSON.</summary>
    /// <param name="result">The result.</param>
    public static string Write(Explanation result) => Document("explanation", result, AnswerJson.Write);

    /// <summary>Writes a shard, with a checksum.</summary>
    /// <param name="shard">The shard.</param>
    public static string Write(StabilityShard shard)
    {
        ArgumentNullException.ThrowIfNull(shard);
        return ShardJson.Write(shard);
    }

    /// <summary>Writes the result for a pair, on one line.</summary>
    /// <param name="result">The result.</param>
    /// <param name="file">The name of the table that it comes from.</param>
    public static string Write(PairResult result, string file)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(file);
        return JsonOutput.Document(indented: false, fields: json =>
        {
            JsonHeader.Write(json, "pair");
            json.WriteString("file", file);
            FieldWriter.Write(json, result);
        });
    }

    /// <summary>Reads a result. JSON holds no rows of data, so a report of it has no plots.</summary>
    /// <param name="json">What <see cref="Write(DiscoveryResult)"/> wrote.</param>
    /// <exception cref="InvalidInputException">The text is no result, or has a newer schema version.</exception>
    public static DiscoveryResult ReadResult(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return JsonInput.Read(json, root =>
        {
            JsonHeader.Require(root, JsonHeader.Result);
            return FieldReader.ReadResult(root);
        });
    }

    /// <summary>Reads a shard.</summary>
    /// <param name="json">What <see cref="Write(StabilityShard)"/> wrote.</param>
    /// <exception cref="InvalidInputException">
    /// The text is no shard, is cut off or damaged, or has a newer schema version.
    /// </exception>
    public static StabilityShard ReadShard(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ShardJson.Read(json);
    }

    internal static string Write(CausalGraph graph) => Document("graph", graph, FieldWriter.Write);

    internal static bool IsResult(string text) =>
        text.AsSpan().TrimStart('\uFEFF').TrimStart() is ['{', ..]
            && JsonInput.Read(text, JsonHeader.Kind) == JsonHeader.Result;

    /// <summary>The graph of any document that has one.</summary>
    internal static CausalGraph ReadGraph(string json) =>
        JsonInput.Read(json, root => JsonHeader.Kind(root) == JsonHeader.Shard
            ? throw new InvalidInputException(
                "The JSON holds a shard, not a graph. Join the shards with 'divot merge' first.")
            : FieldReader.ReadGraph(root));

    private static string Document<T>(string kind, T result, Action<Utf8JsonWriter, T> fields)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonOutput.Document(json =>
        {
            JsonHeader.Write(json, kind);
            fields(json, result);
        });
    }
}
