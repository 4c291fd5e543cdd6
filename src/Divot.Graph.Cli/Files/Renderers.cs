using Divot.Graph.Cli.Summaries;
using Divot.Graph.Export;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Files;

/// <summary>
/// Writes a result in one of <see cref="FormatNames"/>, and returns warnings about what the format cannot hold.
/// </summary>
internal delegate IReadOnlyList<string> Renderer(string format, TextWriter writer);

/// <summary>The <see cref="Renderer"/> for each kind of result.</summary>
internal static class Renderers
{
    public static Renderer For(DiscoveryResult result, bool unrolled = false, bool showsFaint = false) =>
        SummaryOr(writer => DiscoveryText.Write(result, writer, showsFaint), (format, writer) => GraphFile.Write(
            new MarkedGraph(result, unrolled) { ShowsFaint = showsFaint }, FormatNames.Parse(format), writer));

    /// <summary>Each row's estimated value of each hidden cause that has them, as CSV.</summary>
    public static Renderer HiddenValues(DiscoveryResult result) => (_, writer) =>
    {
        var estimated = result.HiddenCauses.Where(cause => cause.Values.Count > 0).ToList();
        var numbers = Column.FromNumbers("row", Enumerable.Range(1, result.Data.Rows).Select(row => (double)row));
        TableFile.WriteCsv(
            new Table([numbers, .. estimated.Select(cause => Column.FromNumbers(cause.Name, cause.Values))]), writer);
        return estimated.Count == 0 ? ["No hidden cause of three or more columns was found."] : [];
    };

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

    /// <summary>For one of <see cref="FormatNames.Answers"/>.</summary>
    public static Renderer Answer(Action<TextWriter> summary, Func<string> json, Func<string> html) =>
        SummaryOr(summary, (format, writer) => Json(format == FormatNames.Json ? json : html)(format, writer));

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
