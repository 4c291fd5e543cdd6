using System.Text;
using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Drawing;

/// <summary>
/// Draws a graph as SVG. It uses no style sheet or marker, so editors and word processors show it as browsers do.
/// </summary>
internal static class SvgWriter
{
    private const double Margin = 14;
    private const string MeasuredNode = "rx=\"5\" fill=\"#f1f4f8\"";
    private const string HiddenNode = "rx=\"14\" fill=\"#fff\" stroke-dasharray=\"2 2\"";
    private const string FaintEdge = " opacity=\"0.55\"";

    /// <summary>A file of its own, with the legend under the graph.</summary>
    public static string Write(MarkedGraph graph)
    {
        if (graph.FoldedEdges == 0)
            return Draw(graph, [.. DrawnLegend.Entries(graph)], places: null);

        var strong = graph.WithoutFaintEdges();
        string folded = $"not drawn: {Count(graph.FoldedEdges, "faint link")}, {EdgeProminence.FaintMeaning}";
        return Draw(strong, [.. DrawnLegend.Entries(strong), ("", folded)], places: null);
    }

    /// <summary>A drawing inside the report, whose edges can be selected and hidden.</summary>
    /// <param name="graph">The graph, or a part of it.</param>
    /// <param name="places">The number by which the report's script knows each node, in every drawing.</param>
    public static string Embed(MarkedGraph graph, Dictionary<string, int> places) => Draw(graph, [], places);

    private static string Draw(
        MarkedGraph graph, List<(string Sample, string Meaning)> legend, Dictionary<string, int>? places)
    {
        const double LegendSize = 12, LegendLine = DrawnLegend.SampleHeight, LegendIndent = DrawnLegend.SampleWidth + 6;
        var layout = new GraphLayout(graph);
        double width = Math.Ceiling(
            legend.Select(entry => LegendIndent + Lettering.Width(entry.Meaning, LegendSize)).Append(layout.Width).Max()
                + 2 * Margin);
        double legendTop = layout.Height + (legend.Count > 0 ? 2 * Margin : 0);
        double height = Math.Ceiling(legendTop + legend.Count * LegendLine + 2 * Margin);

        List<string> lines =
        [
            Invariant($"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" """)
                + Invariant($"""viewBox="{-Margin} {-Margin} {width} {height}" font-family="{Lettering.Font}" """)
                + $"""fill="{EdgePen.Ink}" role="group" aria-label="Causal graph">""",
            Invariant($"""<rect x="{-Margin}" y="{-Margin}" width="{width}" height="{height}" fill="#fff"/>"""),

            // What can be believed comes last, and so lies on top.
            .. graph.Links.Zip(layout.Edges)
                .OrderByDescending(pair => pair.First.Finding?.Prominence())
                .Select(pair => DrawEdge(pair.First, pair.Second, places is null ? "" : EdgeHooks(pair.First, places))),
            .. graph.Nodes.Select((name, i) => DrawNode(
                name,
                layout.Nodes[i].BoundingBox,
                graph.IsHidden(name),
                places is null ? "" : $" data-node=\"{places[name]}\"")),
            .. legend.Select((entry, i) =>
                Invariant($"""<g class="legend" transform="translate(0 {legendTop + i * LegendLine:0.#})">""")
                + Invariant($"""{entry.Sample}<text x="{LegendIndent}" y="14" font-size="{LegendSize}">""")
                + $"{entry.Meaning}</text></g>"),
            "</svg>\n",
        ];
        return string.Join('\n', lines);
    }

    /// <summary>What the report's script selects and hides an edge by.</summary>
    private static string EdgeHooks(MarkedEdge edge, Dictionary<string, int> places) =>
        $" data-ends=\"{places[edge.Edge.From]} {places[edge.Edge.To]}\""
        + (edge.Finding is null ? "" : $" data-edge=\"{edge.Number}\" role=\"button\" tabindex=\"-1\"")
        + (edge.IsFaint ? " data-faint=\"\"" : "")
        + (edge.Finding?.Belief() == Prominence.Unsure ? " data-unsure=\"\"" : "");

    private static string DrawNode(string name, Rectangle box, bool isHidden, string hooks) =>
        $"""<g class="node"{hooks}><title>{Markup.Escape(name)}</title>"""
        + Invariant($"""<rect x="{box.Left:0.#}" y="{box.Bottom:0.#}" width="{box.Width:0.#}" """)
        + Invariant($"""height="{box.Height:0.#}" {(isHidden ? HiddenNode : MeasuredNode)} stroke="#7b8794"/>""")
        + Invariant($"""<text x="{box.Center.X:0.#}" y="{box.Center.Y + 5:0.#}" font-size="{Lettering.NameSize}" """)
        + $"""text-anchor="middle">{Markup.Escape(Lettering.Shorten(name))}</text></g>""";

    private static string DrawEdge(MarkedEdge edge, Edge placed, string hooks)
    {
        var pen = new EdgePen(edge.Status, edge.PoorFit, edge.Finding?.Strength, edge.Finding?.Belief());
        var curve = placed.Curve;
        string path = $"M{EdgePen.At(curve.Start)}{Path(curve)}";
        var svg = new StringBuilder($"<g class=\"edge\"{hooks}{(edge.IsFaint ? FaintEdge : "")}>");
        svg.Append("<title>").Append(Markup.Escape(edge.Description)).Append("</title>");
        if (hooks.Length > 0 && edge.Finding is not null)
            svg.Append("<path class=\"halo\" d=\"").Append(path).Append("\"/>");
        svg.Append(pen.Line(path));
        if (placed.EdgeGeometry.TargetArrowhead is { } head)
            svg.Append(pen.Head(curve.End, head.TipPosition));

        // The layout leaves room beside the line, but only a label on the line shows whose it is.
        if (placed.Label is { } label)
            svg.Append(pen.Label(edge.Label, curve[curve.ClosestParameter(label.Center)]));
        return svg.Append("</g>").ToString();
    }

    private static string Path(ICurve curve) => curve switch
    {
        Curve joined => string.Concat(joined.Segments.Select(Path)),
        CubicBezierSegment bezier => $"C{EdgePen.At(bezier.B(1))} {EdgePen.At(bezier.B(2))} {EdgePen.At(bezier.B(3))}",
        Polyline polyline => string.Concat(polyline.Skip(1).Select(point => $"L{EdgePen.At(point)}")),
        _ => $"L{EdgePen.At(curve.End)}",
    };
}
