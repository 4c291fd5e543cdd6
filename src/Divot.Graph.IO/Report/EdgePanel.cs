using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>What the report shows for a selected edge: its figures, the evidence on it, and its mechanism.</summary>
internal static class EdgePanel
{
    /// <summary>The rows plotted over all edges, which keeps the report of a large graph to a few megabytes.</summary>
    private const int RowBudget = 60_000;

    /// <summary>A scatter plot of fewer rows shows no shape.</summary>
    private const int MinRows = 80;

    public static string Write(MarkedEdge marked, MarkedGraph graph)
    {
        var edge = marked.Finding!;
        var plots = edge.Plots?.Value;
        int stride = 1 + ((plots?.Cause.Length ?? 1) - 1) / Math.Max(RowBudget / graph.Edges.Count, MinRows);
        string change = graph.ChangeOf(marked) is { } moved ? $" The revision: {moved.What()} ({moved.Why()})." : "";
        return $"""
            <div class="heading"><h3>{Arrow(edge.Source, edge.Effect)} <span class="status">{Status(marked)}</span></h3>
            {CorrectionView.Buttons(edge)}</div>
            <p>{Belief(edge)}{Effect(edge)}</p><p>{Verdict(marked)}{Stability(edge)}{change}</p>
            <div class="plots">{EvidenceFigures.Write(edge, graph.Result!, stride)}
            {Mechanism(edge, plots, stride)}</div>
            """;
    }

    private static string Mechanism(CausalEdge edge, EdgeEvidence? plots, int stride)
    {
        if (plots is null)
        {
            return "<p class=\"note\">No plots of the rows: a result that is read from JSON or merged from shards holds"
                + " none. Open it beside its table with <code>divot review</code>.</p>";
        }

        var plot = new Plot(
            new(edge.Source, plots.Cause, plots.CauseLevels), new(edge.Effect, plots.Effect, plots.EffectLevels), 340,
            240);
        return Figure(
            "Fitted mechanism",
            $"{Markup.Escape(plots.Equation)}; sampled rows, with other causes held fixed",
            plot.Points(plots.Cause, plots.Effect, stride).Line(plots.CurveCause, plots.CurveEffect, "curve").ToSvg());
    }

    private static string Belief(CausalEdge edge) =>
        (edge.ShownConfidence(), edge.Evidence) is ({ } confidence, { } evidence)
            ? $"<b>{Percent(confidence).Html} likely to {(edge.Lag > 0 ? "be real" : "point this way")}.</b>"
                + $" Main evidence: {evidence.Meaning(Name(edge.Cause), Name(edge.Effect))}. "
            : "";

    private static string Verdict(MarkedEdge marked)
    {
        var edge = marked.Finding!;
        string test = $"(adjusted p-value {PValue(edge.AdjustedPValue).Html})";
        string verdict = marked.Status switch
        {
            not EdgeStatus.FixedByKnowledge when edge.Lag > 0 =>
                $"{Name(edge.Source)} is {Name(edge.Cause)} {Count(edge.Lag, "step")} earlier. Time gives the"
                + $" direction, so the edge's presence was tested {test}.",
            EdgeStatus.FixedByKnowledge => "Knowledge leaves no other direction, so this one was not tested.",
            EdgeStatus.Decided => $"The fits bear this out {test}."
                + (edge.RestsOnExperiment ? " An experiment acts on one of the two." : "")
                + (edge.HiddenCauseRuledOut
                    ? " A hidden cause cannot be the whole explanation."
                    : " The data cannot rule out a hidden cause as the whole explanation."),
            _ => $"It is not decided {test}. {edge.UndecidedReason?.Meaning()}",
        };
        return edge.PoorFit
            ? $"{verdict} The noise of {Name(edge.Effect)} still depends on its parents,"
                + " as under a hidden common cause, so treat the arrow with care."
            : verdict;
    }

    private static string Effect(CausalEdge edge)
    {
        var (cause, effect) = (Name(edge.Source), Name(edge.Effect));
        string shape = edge.Shape switch
        {
            EdgeShape.Rising => $"More {cause} gives more {effect}.",
            EdgeShape.Falling => $"More {cause} gives less {effect}.",
            EdgeShape.NonMonotone => $"More {cause} gives more {effect} in some places, and less in others.",
            EdgeShape.Spread => $"It acts mainly on how widely {effect} varies.",
            _ => "It acts level by level.",
        };
        return $"{cause} explains {Percent(edge.Strength).Html} of the variation in {effect}. {shape}";
    }

    private static string Stability(CausalEdge edge) => edge switch
    {
        { Presence: null } => "",
        { Agreement: null } => " No half-sample has this edge.",
        _ =>
            $" {Percent(edge.Presence).Html} of the half-samples have this edge,"
                + $" and {Percent(edge.Agreement).Html} of those point it this way.",
    };
}
