using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>
/// What the report shows for a selected edge: its figures, its mechanism, and the noise in both directions.
/// </summary>
internal static class EdgePanel
{
    /// <summary>The rows plotted over all edges, which keeps the report of a large graph to a few megabytes.</summary>
    private const int RowBudget = 60_000;

    /// <summary>A scatter plot of fewer rows shows no shape.</summary>
    private const int MinRows = 80;

    /// <summary>The number of batch lines that the style sheet tells apart.</summary>
    private const int BatchStyles = 5;

    public static string Write(MarkedEdge marked, int edgeCount)
    {
        var edge = marked.Finding!;
        string heading = $"<h3>{Arrow(edge.Source, edge.Effect)} <span"
            + $" class=\"status\">{Status(marked)}</span></h3>"
            + $"<p>{Belief(edge)}{Effect(edge)}</p><p>{Verdict(marked)}{Stability(edge)}</p>";
        if (edge.Plots?.Value is not { } evidence)
        {
            return heading
                + "<p class=\"note\">No plots: the result holds no rows of data for this edge."
                + " One that is read from JSON or merged from shards never does;"
                + " write the report straight from the analysis.</p>";
        }

        int stride = 1 + (evidence.Cause.Length - 1) / Math.Max(RowBudget / edgeCount, MinRows);
        var mechanism = new Plot(
            new(edge.Source, evidence.Cause, evidence.CauseLevels),
            new(edge.Effect, evidence.Effect, evidence.EffectLevels),
            340,
            290)
            .Points(evidence.Cause, evidence.Effect, stride).Line(evidence.CurveCause, evidence.CurveEffect, "curve");
        string rows = evidence.Forward is null ? "sampled rows" : "sampled rows, less what other parents explain";
        string reversed = Noise("Reversed", edge.Effect, edge.Source, evidence.Reverse, evidence.EffectLevels, stride);
        return $"""
            {heading}<div class="plots"><figure>
            <figcaption><b>Fitted mechanism</b>{Markup.Escape(evidence.Equation)}; {rows}</figcaption>
            {mechanism.ToSvg()}</figure>
            {Noise("This way", edge.Source, edge.Effect, evidence.Forward, evidence.CauseLevels, stride)}
            {(edge.Lag > 0 ? "" : reversed)}</div>
            """;
    }

    private static string Belief(CausalEdge edge) =>
        (edge.ShownConfidence(), edge.Evidence) is ({ } confidence, { } evidence)
            ? $"<b>{Percent(confidence).Html} likely to {(edge.Lag > 0 ? "be real" : "point this way")}.</b>"
                + $" Main evidence: {evidence.Meaning(Name(edge.Cause), Name(edge.Effect))}. "
            : "";

    private static string Verdict(MarkedEdge marked)
    {
        var edge = marked.Finding!;
        string rival = edge.Lag > 0 ? "the graph without this edge" : "the best graph with this edge reversed";
        string test = $"{rival} scores {(edge.Margin > 0 ? $"{Number(edge.Margin).Html} worse" : "no worse")} (p-value"
            + $" {PValue(edge.PValue).Html}, adjusted {PValue(edge.AdjustedPValue).Html})";
        string verdict = marked.Status switch
        {
            not EdgeStatus.FixedByKnowledge when edge.Lag > 0 =>
                $"Time gives the direction, so the edge's presence was tested: {test}.",
            EdgeStatus.FixedByKnowledge => "Knowledge leaves no other direction, so this one was not tested.",
            EdgeStatus.Decided => $"The fits bear this out: {test}."
                + (edge.RestsOnExperiment ? " An experiment acts on one of the two." : "")
                + (edge.HiddenCauseRuledOut
                    ? " A hidden cause cannot be the whole explanation."
                    : " The data cannot rule out a hidden cause as the whole explanation."),
            _ => $"The fits alone do not settle it: {test}. {edge.UndecidedReason?.Meaning()}",
        };
        return edge.PoorFit
            ? $"{verdict} The noise of {Name(edge.Effect)} still depends on its parents,"
                + " as under a hidden common cause, so treat the arrow with care."
            : verdict;
    }

    private static string Effect(CausalEdge edge)
    {
        string shape = edge.Shape switch
        {
            EdgeShape.Rising => "which rises with it",
            EdgeShape.Falling => "which falls with it",
            EdgeShape.NonMonotone => "which both rises and falls with it",
            EdgeShape.Spread => "and acts mainly on its spread",
            _ => "level by level",
        };
        return $"{Name(edge.Source)} explains {Percent(edge.Strength).Html} of the variation in {Name(edge.Effect)},"
            + $" {shape}.";
    }

    private static string Stability(CausalEdge edge) => edge switch
    {
        { Presence: null } => "",
        { Agreement: null } => " No half-sample has this edge.",
        _ =>
            $" {Percent(edge.Presence).Html} of the half-samples have this edge,"
                + $" and {Percent(edge.Agreement).Html} of those point it this way.",
    };

    private static string Noise(
        string title, string parent, string child, NoiseEvidence? noise, IReadOnlyList<string>? levels, int stride)
    {
        string caption = $"<figcaption><b>{title}: {Arrow(parent, child)}</b>";
        if (noise is null)
        {
            return $"<figure>{caption}</figcaption><p class=\"note\">{Name(child)} has no continuous noise to draw in"
                + " this direction.</p></figure>";
        }

        var scatter = new Plot(
            new(parent, noise.Parent, levels),
            new("noise", noise.Noise),
            340,
            150).Points(noise.Parent, noise.Noise, stride);
        var batches = new Plot(
            new("quantile within the batch", [0, 1]),
            new("sorted noise", noise.Batches.SelectMany(batch => batch)),
            340,
            140);
        foreach (var (number, batch) in noise.Batches.Index())
        {
            int style = (int)Math.Round((BatchStyles - 1.0) * number / Math.Max(noise.Batches.Length - 1, 1));
            batches.Line(batch.Select((_, i) => (i + 0.5) / batch.Length), batch, $"batch batch{style}");
        }

        return $"<figure>{caption}variance divergence"
            + $" {Number(noise.Divergence).Html}</figcaption>{scatter.ToSvg()}{batches.ToSvg()}</figure>";
    }
}
