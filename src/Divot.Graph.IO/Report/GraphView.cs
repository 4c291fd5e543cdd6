using Divot.Graph.Export;
using Divot.Graph.Graphs;
using Divot.Graph.IO.Drawing;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>The report's drawing, with its legend and the controls that choose what it shows.</summary>
internal static class GraphView
{
    /// <summary>Says how many edges are shown. The script fills it in, here and above the table of edges.</summary>
    public const string Tally = """
        <span class="tally" hidden><span role="status"></span> <button type="button">Show all</button></span>
        """;

    public static string Write(MarkedGraph graph)
    {
        var legend = DrawnLegend.Entries(graph).Select(entry =>
            Invariant($"""<svg width="{DrawnLegend.SampleWidth}" height="{DrawnLegend.SampleHeight}" """)
            + $"""aria-hidden="true">{entry.Sample}</svg>{entry.Meaning}""");

        // Each view has a layout of its own, in which the edges that it leaves out cause no detours.
        var places = Arrows.Positions(graph.Nodes);
        List<(string Name, MarkedGraph Part)> views = graph.Links.Count == 0
            ? []
            : [.. graph.Nodes.Select((name, place) => ($"{place}", graph.Around(name)))];
        if (graph.Edges.Any(edge => edge.IsFaint))
            views.Add(("strong", graph.WithoutFaintEdges()));
        var templates = views.Select(view =>
            $"<template id=\"view-{view.Name}\">{SvgWriter.Embed(view.Part, places)}</template>");
        return $"""
            <section id="graph" aria-label="Graph">
            {(graph.Links.Count == 0 ? "" : Controls(graph))}
            <div class="canvas" tabindex="0">{SvgWriter.Embed(graph, places)}</div>{string.Concat(templates)}
            <div class="bar">{Html.List(legend)}<div class="zoom"><span hidden>Scroll to see the rest</span>
            <button type="button" data-zoom="out" aria-label="Zoom out">−</button>
            <button type="button" data-zoom="in" aria-label="Zoom in">+</button>
            <button type="button" data-zoom="fit">Fit</button>
            </div></div>
            </section>
            """;
    }

    private static string Controls(MarkedGraph graph)
    {
        int faint = graph.Edges.Count(edge => edge.IsFaint);
        int unsure = graph.Edges.Count(edge => edge.Finding?.Belief() == Prominence.Unsure);
        string faintLabel =
            $"Hide {Html.Count(faint, "faint link")} (under {MarkedEdge.Percent(EdgeProminence.LeastStrong)})";
        var options = graph.Nodes.Select((name, place) =>
            $"<option value=\"{place}\">{Markup.Escape(Lettering.Shorten(name))}</option>");
        return $"""
            <form id="view" autocomplete="off" hidden>
            {(faint == 0 ? "" : Checkbox("faint", faintLabel, graph.FoldedEdges > 0))}
            {(unsure == 0 ? "" : Checkbox("unsure", $"Hide {Html.Count(unsure, "unsure arrow")}", false))}
            <label>Only the causes and effects of <select name="variable"><option value="">any variable</option>
            {string.Concat(options)}</select></label>
            {Tally}
            </form>
            """;
    }

    private static string Checkbox(string name, string label, bool isChecked) =>
        $"<label><input type=\"checkbox\" name=\"{name}\"{(isChecked ? " checked" : "")}> {label}</label>";
}
