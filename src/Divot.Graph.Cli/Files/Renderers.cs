using Divot.Graph.Cli.Summaries;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Files;

/// <summary>
/// Writes a result in one of <see cref="FormatNames"/>, and returns warnings about what the format cannot hold.
/// </summary>
internal delegate IReadOnlyList<string> Renderer(string format, TextWriter writer);

/// <summary>The <see cref="Renderer"/> for each kind of result.</summary>
internal static class Renderers
{
    public static Renderer For(DiscoveryResult result) =>
        SummaryOr(writer => DiscoveryText.Write(result, writer), (format, writer) =>
            GraphFile.Write(result, FormatNames.Parse(format), writer));

    public static Renderer For(CausalGraph graph) =>
        SummaryOr(writer => GraphText.Write(graph, writer), (format, writer) =>
            GraphFile.Write(graph, FormatNames.Parse(format), writer));

    public static Renderer For(SkeletonResult result) => SummaryOr(
        writer => GraphText.Write(result, writer),
        (format, writer) =>
            (format == FormatNames.Json
                ? Json(() => ResultJson.Write(result))
                : For(result.ToGraph()))(format, writer));

    public static Renderer SummaryOrJson(Action<TextWriter> summary, Func<string> json) =>
        SummaryOr(summary, Json(json));

    public static Renderer Json(Func<string> json) => (_, writer) =>
    {
        writer.WriteLine(json().AsSpan().TrimEnd());
        return [];
    };

    private static Renderer SummaryOr(Action<TextWriter> summary, Renderer other) => (format, writer) =>
    {
        if (format != FormatNames.Text)
            return other(format, writer);
        summary(writer);
        return [];
    };
}
