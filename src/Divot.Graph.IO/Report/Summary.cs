using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>The report's opening, in plain words: which arrows to believe, and what the analysis rests on.</summary>
internal static class Summary
{
    /// <summary>
    /// More of one kind would push the picture off the first screen, and the table below has them all.
    /// </summary>
    private const int NamedEdges = 6;

    public static string Write(MarkedGraph graph)
    {
        string size = $"{Count(graph.Edges.Count, "edge")} among {Count(graph.Variables.Count, "variable")}.";
        if (graph.Result is not { } result)
            return $"<p id=\"summary\">{size} This is a graph alone, without p-values or data.</p>";

        var kinds = graph.Edges.ByProminence(edge => edge.Finding!)
            .OrderBy(edge => edge.Status == EdgeStatus.FixedByKnowledge)
            .ToLookup(edge => edge.Finding!.Prominence());
        var lists = Enum.GetValues<Prominence>().SkipLast(1).Select(kind => Arrows(kind, [.. kinds[kind]], graph));
        return $"""
            <section id="summary">
            {(kinds.Any(edges => edges.Key != Prominence.Faint) ? string.Join('\n', lists) : "")}
            <p>{size} {Found(graph, result)} {Usage(result.Data)}</p>
            {Warnings(result.Warnings)}</section>
            """;
    }

    private static string Arrows(Prominence kind, List<MarkedEdge> edges, MarkedGraph graph)
    {
        var (name, range) = kind.Words();
        var named = edges.Take(NamedEdges).Select(marked =>
        {
            var edge = marked.Finding!;
            string figure = edge.ShownConfidence() is { } confidence ? $"<b>{Percent(confidence).Html}</b> " : "";
            return $"{figure}<button type=\"button\" data-edge=\"{marked.Key}\">{Arrow(edge.Source, edge.Effect)}"
                + $"</button> <small>{(kind == Prominence.Unsure ? "" : edge.Evidence?.Brief())}</small>";
        });
        string[] rest = edges.Count > NamedEdges ? [$"<a href=\"#edges\">and {edges.Count - NamedEdges} more</a>"] : [];
        string body = edges.Count == 0 ? "<p>No strong arrow.</p>" : List([.. named, .. rest]);
        return $"<div class=\"kind\" style=\"border-color: {kind.Colour()}\"><h2>{name}"
            + $"{(graph.HasConfidence ? $": confidence {range}" : "")}</h2>{body}</div>";
    }

    private static string Found(MarkedGraph graph, DiscoveryResult result)
    {
        if (graph.Edges.Count == 0)
            return "There is no direction to test. A faint link can go unseen in few rows.";

        int lone = graph.Variables.Count
            - graph.Links.SelectMany(edge => new[] { edge.Edge.From, edge.Edge.To }).Intersect(graph.Variables).Count();
        int Tally(EdgeStatus status) => graph.Edges.Count(edge => edge.Status == status);
        int faint = graph.Edges.Count(edge => edge.IsFaint), known = Tally(EdgeStatus.FixedByKnowledge);
        int decided = Tally(EdgeStatus.Decided);
        int poor = graph.Edges.Count(edge => edge.PoorFit), hidden = result.HiddenCauses.Count;
        string?[] sentences =
        [
            faint > 0
                ? $"{Count(faint, "link")} {(faint == 1 ? "is" : "are")} faint ({EdgeLooks.FaintMeaning})."
                : null,
            lone > 0 ? $"{Count(lone, "variable")} {(lone == 1 ? "has" : "have")} no edge." : null,
            hidden > 0 ? $"The data show <a href=\"#hidden\">{Count(hidden, "hidden cause")}</a>." : null,
            Wording.Invariant($"The data decide {(decided == 0 ? "no arrow" : Count(decided, "arrow"))}")
                + Wording.Invariant($" at level {result.Settings.Level}."),
            known > 0 ? $"Your knowledge fixes {Count(known, "arrow")}." : null,
            poor > 0 ? $"<b class=\"poor\">{Count(poor, "edge")} {(poor == 1 ? "fits" : "fit")} poorly.</b>" : null,
            result.Questions is [var first, ..] ? $"<a href=\"#review\">{first.Ask(Name)}</a>" : null,
            result.Exact
                || result.Changes is not null ? null : "The search was cut short, so a better orientation may exist.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Usage(DataSummary data) =>
        $"Used {Whole(data.RowsUsed).Html} of {Count(data.Rows, "row")},"
            + $" with {(data.CellsMissing == 0 ? "no missing cells" : Count(data.CellsMissing, "missing cell"))}. "
        + (data.LeftOut.Count == 0
            ? "No column was left out."
            : $"<a href=\"#left-out\">Left out</a>: {Wording.List([.. data.LeftOut.Select(WithReason)])}.");

    private static string WithReason(LeftOutColumn column) => $"{Name(column.Name)} ({Markup.Escape(column.Reason)})";
}
