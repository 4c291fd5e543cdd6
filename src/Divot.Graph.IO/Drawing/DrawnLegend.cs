using Divot.Graph.Export;
using Microsoft.Msagl.Core.Geometry;

namespace Divot.Graph.IO.Drawing;

/// <summary>The legend of the SVG and the report: a sample of each kind of edge, with its meaning.</summary>
internal static class DrawnLegend
{
    public const double SampleWidth = 62;
    public const double SampleHeight = 20;

    public static IEnumerable<(string Sample, string Meaning)> Entries(MarkedGraph graph)
    {
        if (graph.Result is null)
            yield break;
        if (graph.HasConfidence)
        {
            yield return (Mark("93%"), $"confidence: {EvidenceWords.ConfidenceMeaning}");
            yield return (Shades(), "dark to pale: believable, likely, unsure");
        }

        yield return (Mark("(+) (−)"), MarkedGraph.SignMeaning);
        if (graph.Edges.Any(edge => edge.Finding is { HiddenCauseRuledOut: true }))
            yield return (Mark(MarkedEdge.CausalMark), MarkedGraph.CausalMeaning);
        yield return (Arrow(new(EdgeStatus.Decided, false)), "direction decided");
        yield return (Arrow(new(EdgeStatus.Undecided, false)), MarkedGraph.UndecidedMeaning);
        if (graph.Edges.Any(edge => edge.Status == EdgeStatus.FixedByKnowledge))
            yield return (Arrow(new(EdgeStatus.FixedByKnowledge, false)), "fixed by knowledge");
        yield return (Widths(), $"width: {MarkedGraph.WidthMeaning}");
        if (graph.Edges.Any(edge => edge.PoorFit))
        {
            yield return (Arrow(new(EdgeStatus.Decided, true))
                + new EdgePen(EdgeStatus.Decided, true).Label("!", new(26, 10)), "poor fit: perhaps a hidden cause");
        }

        if (graph.Graph.HiddenCauses.Count > 0)
            yield return (Arrow(new(EdgeStatus.Hidden, false)), $"from {MarkedGraph.HiddenMeaning}");
        if (graph.Result.Data.Lags > 0)
            yield return (Mark("lag"), MarkedGraph.LagMeaning);
        if (graph.Result.Stability is not null)
            yield return (Mark("(% / %)"), MarkedGraph.StabilityMeaning);
    }

    private static string Mark(string text) => default(EdgePen).Label(text, new(SampleWidth / 2, 10));

    private static string Shades() =>
        new EdgePen(EdgeStatus.Decided, false, 0.2, Prominence.Believable).Line("M4 10H22")
        + new EdgePen(EdgeStatus.Decided, false, 0.2, Prominence.Likely).Line("M22 10H40")
        + new EdgePen(EdgeStatus.Decided, false, 0.2, Prominence.Unsure).Line("M40 10H58");

    private static string Widths() =>
        new EdgePen(EdgeStatus.Decided, false, Strength: 0).Line("M4 10H22")
        + new EdgePen(EdgeStatus.Decided, false, Strength: 0.2).Line("M22 10H40")
        + new EdgePen(EdgeStatus.Decided, false, Strength: 1).Line("M40 10H58");

    private static string Arrow(EdgePen pen)
    {
        Point tip = new(SampleWidth - 4, SampleHeight / 2), start = tip - new Point(GraphLayout.ArrowLength, 0);
        return pen.Line($"M{EdgePen.At(new(4, tip.Y))}L{EdgePen.At(start)}") + pen.Head(start, tip);
    }
}
