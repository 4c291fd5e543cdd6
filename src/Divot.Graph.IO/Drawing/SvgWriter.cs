using System.Text;
using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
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
    public static string Write(MarkedGraph graph, ViewLayouts? layouts = null)
    {
        layouts ??= new ViewLayouts();
        if (graph.FoldedEdges == 0)
            return Draw(graph, layouts.Of(ViewLayouts.Whole, graph), [.. DrawnLegend.Entries(graph)], places: null);

        var strong = graph.WithoutFaintEdges();
        string folded = $"not drawn: {Count(graph.FoldedEdges, "faint link")}, {EdgeLooks.FaintMeaning}";
        return Draw(
            strong, layouts.Of(ViewLayouts.Strong, strong), [.. DrawnLegend.Entries(strong), ("", folded)], null);
    }

    /// <summary>A drawing inside the report, whose edges can be selected and hidden.</summary>
    /// <param name="graph">The graph, or a part of it.</param>
    /// <param name="places">The number by which the report's script knows each node, in every drawing.</param>
    /// <param name="layout">Its layout, if it has one already.</param>
    public static string Embed(MarkedGraph graph, Dictionary<string, int> places, GraphLayout? layout = null) =>
        Draw(graph, layout ?? new(graph), [], places);

    private static string Draw(
        MarkedGraph graph,
        GraphLayout layout,
        List<(string Sample, string Meaning)> legend,
        Dictionary<string, int>? places)
    {
        const double LegendSize = 12, LegendLine = DrawnLegend.SampleHeight, LegendIndent = DrawnLegend.SampleWidth + 6;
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
            .. graph.Links.OrderByDescending(edge => edge.Finding?.Prominence() ?? Prominence.Faint)
                .Select(edge => DrawEdge(edge, layout.RouteOf(edge), places is null ? "" : Hooks(edge, graph, places))),
            .. graph.Nodes.Select(name => DrawNode(
                name,
                layout.BoxOf(name),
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
    private static string Hooks(MarkedEdge edge, MarkedGraph graph, Dictionary<string, int> places) =>
        $" data-ends=\"{places[edge.Edge.From]} {places[edge.Edge.To]}\""
        + (edge.Finding is null ? "" : $" data-edge=\"{edge.Key}\" role=\"button\" tabindex=\"-1\"")
        + (edge.IsFaint ? " data-faint=\"\"" : "")
        + (edge.IsHidden ? " data-latent=\"\"" : "")
        + (graph.ChangeOf(edge) is null ? "" : " data-moved=\"\"")
        + (edge.Finding?.Belief() == Prominence.Unsure ? " data-unsure=\"\"" : "");

    private static string DrawNode(string name, Rectangle box, bool isHidden, string hooks) =>
        $"""<g class="node"{hooks}><title>{Markup.Escape(name)}</title>"""
        + Invariant($"""<rect x="{box.Left:0.#}" y="{box.Bottom:0.#}" width="{box.Width:0.#}" """)
        + Invariant($"""height="{box.Height:0.#}" {(isHidden ? HiddenNode : MeasuredNode)} stroke="#7b8794"/>""")
        + Invariant($"""<text x="{box.Center.X:0.#}" y="{box.Center.Y + 5:0.#}" font-size="{Lettering.NameSize}" """)
        + $"""text-anchor="middle">{Markup.Escape(Lettering.Shorten(name))}</text></g>""";

    private static string DrawEdge(MarkedEdge edge, EdgeRoute route, string hooks)
    {
        var pen = new EdgePen(edge.Status, edge.PoorFit, edge.Finding?.Strength, edge.Finding?.Belief());
        string path = $"M{EdgePen.At(route.Curve.Start)}{Path(route.Curve)}"
            + (route.Beyond is { } end ? $"L{EdgePen.At(end)}" : "");
        var svg = new StringBuilder($"<g class=\"edge\"{hooks}{(edge.IsFaint ? FaintEdge : "")}>");
        svg.Append("<title>").Append(Markup.Escape(edge.Description)).Append("</title>");
        if (hooks.Length > 0 && edge.Finding is not null)
            svg.Append("<path class=\"halo\" d=\"").Append(path).Append("\"/>");
        svg.Append(pen.Line(path));
        if (route.Head is var (start, tip))
            svg.Append(pen.Head(start, tip));
        if (edge.Label.Length > 0)
            svg.Append(pen.Label(edge.Label, route.Label));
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
