using System.Text.Json;

namespace Divot.Graph.IO.Json;

/// <summary>The fields that say what a document is.</summary>
internal static class JsonHeader
{
    /// <summary>
    /// Rises only when a field is removed or changes its meaning. Readers ignore fields that they do not know.
    /// </summary>
    public const int Version = 1;

    public const string Result = "result";
    public const string Shard = "shard";

    public static void Write(Utf8JsonWriter json, string kind)
    {
        json.WriteNumber("schemaVersion", Version);
        json.WriteString("kind", kind);
    }

    /// <summary>The document's kind, if it states one. Refuses a version that cannot be read.</summary>
    public static string? Kind(JsonInput root)
    {
        int version = root.Optional("schemaVersion")?.Int() ?? Version;
        if (version > Version)
        {
            throw new InvalidInputException(
                $"The JSON has schemaVersion {version}, and this version of Divot.Graph reads up to {Version}."
                + " Update Divot.Graph to read it.");
        }

        if (version < 1)
            throw root["schemaVersion"].Wrong("at least 1");
        return root.Optional("kind")?.Text();
    }

    public static void Require(JsonInput root, string wanted)
    {
        string? kind = Kind(root);
        if (kind != wanted)
        {
            throw new InvalidInputException(
                kind is null
                    ? $"The JSON is not a {wanted} of Divot.Graph: it has no field 'kind'."
                    : $"The JSON holds a {kind}, not a {wanted}.");
        }
    }
}
