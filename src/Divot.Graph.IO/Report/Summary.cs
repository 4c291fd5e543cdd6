using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>The report's opening, in plain words: what was found, how sure it is, and what was left out.</summary>
internal static class Summary
{
    /// <summary>More would turn the sentence into a table, and there is one below.</summary>
    private const int NamedEdges = 3;

    private static readonly string WeakShare = Percent(EdgeProminence.LeastStrong).Html;

    public static string Write(MarkedGraph graph)
    {
        string size = $"{Count(graph.Edges.Count, "edge")} among {Count(graph.Variables.Count, "variable")}.";
        if (graph.Result is not { } result)
            return $"<p id=\"summary\">{size} This is a graph alone, without p-values or data.</p>";

        return $"""
            <section id="summary">
            <div><h2>What was found</h2><p>{size} {Found(graph)}{Hidden(result)}</p></div>
            <div><h2>How sure it is</h2><p>{Certainty(graph, result)}</p></div>
            <div><h2>What was used</h2><p>{Usage(result.Data)}</p></div>
            {Warnings(result.Warnings)}</section>
            """;
    }

    private static string Found(MarkedGraph graph)
    {
        int lone = graph.Variables.Count
            - graph.Links.SelectMany(edge => new[] { edge.Edge.From, edge.Edge.To }).Intersect(graph.Variables).Count();
        int weak = graph.Edges.Count(edge => edge.IsWeak);
        return graph.Edges.Count == 0
            ? ""
            : Leading([.. graph.Result!.Edges.ByProminence(edge => edge)])
                + (weak > 0 ? $" {Count(weak, "edge")} {(weak == 1 ? "is" : "are")} weak (under {WeakShare})." : "")
                + (lone > 0 ? $" {Count(lone, "variable")} {(lone == 1 ? "has" : "have")} no edge." : "");
    }

    /// <summary>The first few edges of the most prominent kind that there is.</summary>
    private static string Leading(List<CausalEdge> edges)
    {
        var kind = edges[0].Prominence();
        string opening = kind switch
        {
            Prominence.StrongAndDecided => "Strongest with a decided direction",
            Prominence.StrongButUndecided => "No strong edge has a decided direction. Strongest",
            _ => "No edge is strong. First",
        };
        var named = edges.TakeWhile(edge => edge.Prominence() == kind).Take(NamedEdges)
            .Select(edge => $"{Arrow(edge.Source, edge.Effect)} ({Percent(edge.Strength).Html})");
        return $"{opening}, with the share of the effect explained: {Wording.List([.. named])}.";
    }

    private static string Hidden(DiscoveryResult result) => result.HiddenCauses.Count == 0
        ? ""
        : $" The data show <a href=\"#hidden\">{Count(result.HiddenCauses.Count, "hidden cause")}</a>.";

    private static string Certainty(MarkedGraph graph, DiscoveryResult result)
    {
        if (graph.Edges.Count == 0)
            return "There is no direction to test. A weak edge can go unseen in few rows.";

        int Tally(EdgeStatus status) => graph.Edges.Count(edge => edge.Status == status);
        int known = Tally(EdgeStatus.FixedByKnowledge), poor = graph.Edges.Count(edge => edge.PoorFit);
        return Wording.Invariant(
            $"The data decide {Whole(Tally(EdgeStatus.Decided)).Html} of {Count(graph.Edges.Count, "direction")} at"
            + $" level {result.Settings.Level}")
            + (Tally(EdgeStatus.Undecided) is > 0 and var open ? $" and leave {Whole(open).Html} undecided." : ".")
            + (known > 0 ? $" Knowledge fixes {Whole(known).Html}." : "")
            + (poor > 0 ? $" <b class=\"poor\">{Count(poor, "edge")} {(poor == 1 ? "fits" : "fit")} poorly.</b>" : "")
            + (result.PValue is null
                ? ""
                : $" The p-value of the whole graph against its closest rival is {PValue(result.PValue).Html}.")
            + (result.NextExperiment is { } next ? $" An experiment on {Name(next)} would settle most." : "")
            + (result.Exact ? "" : " The search was cut short, so a better orientation may exist.");
    }

    private static string Usage(DataSummary data) =>
        $"{Whole(data.RowsUsed).Html} of {Count(data.Rows, "row")},"
            + $" with {(data.CellsMissing == 0 ? "no missing cells" : Count(data.CellsMissing, "missing cell"))}. "
        + (data.LeftOut.Count == 0
            ? "No column was left out."
            : $"<a href=\"#left-out\">Left out</a>: {Wording.List([.. data.LeftOut.Select(WithReason)])}.");

    private static string WithReason(LeftOutColumn column) => $"{Name(column.Name)} ({Markup.Escape(column.Reason)})";
}
