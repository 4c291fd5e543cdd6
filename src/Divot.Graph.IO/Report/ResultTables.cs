using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>The report's tables.</summary>
internal static class ResultTables
{
    private const string Filter = """<label class="filter">Find a variable <input type="search"></label>""";

    public static IEnumerable<string> Write(MarkedGraph graph)
    {
        if (graph.Result is not { } result)
        {
            var links = graph.Links.Select(edge =>
                new Cell[]
                {
                    Name(edge.Edge.From),
                    Name(edge.Edge.To),
                    edge.Edge.Directed ? "directed" : "undirected",
                });
            yield return Section("edges", "Edges", Filter, Table(["From", "To", "Kind"], links));
            yield break;
        }

        if (graph.Edges.Count > 0)
        {
            yield return Edges(graph, result.Stability is not null);
            if (result.Top.Count > 1)
                yield return Rivals(result);
        }

        if (result.HiddenCauses.Count > 0)
            yield return HiddenCauses(result);
        if (result.Interventions.Count > 0)
        {
            var rows = result.Interventions.Select(item => new Cell[] { Name(item.Experiment), Name(item.Target) });
            yield return Section("experiments", "Experiments", Table(["Experiment", "Acts on"], rows));
        }

        if (result.Stability is { } stability)
            yield return Absent(result, stability);
        yield return Modules(result);
        if (result.Data.LeftOut.Count > 0)
        {
            yield return Section(
                "left-out",
                "Columns left out",
                Table(
                    ["Column", "Reason"],
                    result.Data.LeftOut.Select(column =>
                        new Cell[] { Name(column.Name), Markup.Escape(column.Reason) })));
        }
    }

    private static string Edges(MarkedGraph graph, bool stability)
    {
        string[] headings =
        [
            "Edge", "Lag", "Confidence", "Main evidence", "Direction", "Adjusted p", "Strength", "Shape",
            .. stability ? ["Present", "This way"] : Array.Empty<string>(),
        ];
        bool isLagged = graph.Result!.Data.Lags > 0;
        IEnumerable<T> Shown<T>(T[] cells) => cells.Take(headings.Length).Where((_, place) => isLagged || place != 1);
        var rows = graph.Edges.ByProminence(marked => marked.Finding!)
            .Select(marked => Shown(Row(marked, marked.Finding!)).ToArray());
        return Section(
            "edges",
            "Edges",
            "<p class=\"note\">What can be believed comes first."
                + " An arrow is decided if the fits alone prove it and its confidence is high too: the adjusted p-value"
                + " allows for both."
                + (isLagged ? " x:2 is x two steps earlier, and such an edge's figures are about its presence." : "")
                + " Strength is the share of the effect's variation that the edge explains.</p>",
            $"<div class=\"tools\">{Filter}{GraphView.Tally}</div>",
            Table([.. Shown(headings)], rows));

        static Cell[] Row(MarkedEdge marked, CausalEdge edge) =>
        [
            $"<button type=\"button\" data-edge=\"{marked.Key}\">{Arrow(edge.Source, edge.Effect)}</button>",
            Whole(edge.Lag), Percent(edge.ShownConfidence()), edge.Evidence?.Brief() ?? "", Status(marked),
            PValue(edge.AdjustedPValue),
            Percent(edge.Strength), Words(edge.Shape), Percent(edge.Presence), Percent(edge.Agreement),
        ];
    }

    private static string HiddenCauses(DiscoveryResult result) => Section(
        "hidden",
        "Hidden causes",
        "<p class=\"note\">Something unmeasured acts on these columns. The edges are those that remain given it."
            + " Each loading is the column's correlation with it. Which way is up for a hidden cause is arbitrary.</p>",
        Table(
            ["Cause", "Kind", "Acts on, with loadings"],
            result.HiddenCauses.Select(cause => new Cell[] { Name(cause.Name), cause.Kind(), Loadings(cause) })));

    private static string Loadings(HiddenCause cause) => cause.Loadings.Count != cause.Effects.Count
        ? Names(cause.Effects)
        : string.Join(", ", cause.Effects.Zip(cause.Loadings).OrderByDescending(pair => Math.Abs(pair.Second))
            .Select(pair => Wording.Invariant($"{Name(pair.First)}&nbsp;{pair.Second:0.00;−0.00}")));

    private static string Rivals(DiscoveryResult result)
    {
        var rows = result.Top.Skip(1).Select((rival, i) => new[]
        {
            Whole(i + 2),
            Number(rival.Score),
            Number(rival.Score - result.Score),
            string.Join("; ", rival.Reversed.Select(edge => Arrow(edge.From, edge.To))),
        });
        return Section(
            "rivals",
            "Rival graphs",
            "<p class=\"note\">Other orientations of the same edges. Lower scores are better, and the graph above"
                + $" scores {Number(result.Score).Html}.</p>",
            Table(["Rank", "Score", "Worse by", "Has instead"], rows));
    }

    private static string Absent(DiscoveryResult result, StabilitySummary stability)
    {
        List<Cell[]> rows = AbsentEdges.Of(result, stability)
            .ConvertAll(edge =>
                new[] { Arrow(edge.Cause, edge.Effect), Percent(edge.Presence), Percent(edge.Agreement) });
        string what = $"that the graph lacks, but at least {Percent(AbsentEdges.LeastPresence).Html} of the"
            + $" {Count(stability.Replicates, "half-sample")} have";
        return Section(
            "stability",
            "Other edges in half-samples",
            rows.Count == 0
                ? $"<p>There is no edge {what}.</p>"
                : $"<p class=\"note\">Edges {what}.</p>{Table(["Edge", "Present", "This way"], rows)}");
    }

    private static string Modules(DiscoveryResult result)
    {
        var columns = result.Data.Columns.ToLookup(column => column.Name);
        var rows = result.Modules.Select(module => new[]
        {
            Name(module.Variable),
            string.Concat(columns[module.Variable].Select(column => Words(column.Type))),
            Whole(columns[module.Variable].Sum(column => (long)column.Missing)),
            Names(module.Parents),
            Words(module.Class) + (module.PoorFit ? ", <b class=\"poor\">! poor fit</b>" : ""),
            PValue(module.FitPValue),
        });
        return Section(
            "modules",
            "Variables",
            "<p class=\"note\">A small fit p-value says that a variable's noise still depends on its parents.</p>",
            Table(["Variable", "Type", "Missing", "Parents", "Mechanism", "Fit p-value"], rows));
    }
}
