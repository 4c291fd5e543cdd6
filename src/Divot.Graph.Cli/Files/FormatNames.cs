using Divot.Graph.IO;
using Divot.Graph.IO.Formats;

namespace Divot.Graph.Cli.Files;

/// <summary>The words that <c>--format</c> takes.</summary>
internal static class FormatNames
{
    /// <summary>The summary for a person to read.</summary>
    public const string Text = "text";

    public const string Json = "json";
    public const string Csv = "csv";
    public const string Matrix = "matrix";

    public static IReadOnlyList<string> Graphs { get; } =
        Array.ConvertAll(Enum.GetNames<GraphFormat>(), name => name.ToLowerInvariant());

    public static IReadOnlyList<string> SummaryAndGraphs { get; } =
        [Text, .. Graphs.Where(name => GraphFormats.IsWritten(Parse(name)))];

    public static IReadOnlyList<string> SummaryAndJson { get; } = [Text, Json];

    /// <summary>For the answer to a question, which has a report too.</summary>
    public static IReadOnlyList<string> Answers { get; } = [Text, Json, "html"];

    public static GraphFormat Parse(string name) => Enum.Parse<GraphFormat>(name, ignoreCase: true);

    public static string? FromExtension(string path) =>
        path.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase)
            ? Json
            : GraphFormats.FromExtension(path)?.ToString().ToLowerInvariant();
}
