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

    public static string Write(MarkedGraph graph, ViewLayouts layouts)
    {
        var legend = DrawnLegend.Entries(graph).Select(entry =>
            Invariant($"""<svg width="{DrawnLegend.SampleWidth}" height="{DrawnLegend.SampleHeight}" """)
            + $"""aria-hidden="true">{entry.Sample}</svg><span>{entry.Meaning}</span>""");

        // Each view has a layout of its own, in which the edges that it leaves out cause no detours.
        var places = Arrows.Positions(graph.Nodes);
        string Drawn(string view, MarkedGraph part) => SvgWriter.Embed(part, places, layouts.Of(view, part));
        List<(string Name, MarkedGraph Part)> views = graph.Links.Count == 0
            ? []
            : [.. graph.Nodes.Select((name, place) => ($"{place}", graph.Around(name)))];
        var overview = graph.Result is null ? graph : graph.Overview();
        if (overview.Links.Count < graph.Links.Count)
            views.Add((ViewLayouts.Strong, overview));
        var templates =
            views.Select(view => $"<template id=\"view-{view.Name}\">{Drawn(view.Name, view.Part)}</template>");
        return $"""
            <section id="graph" aria-label="Graph">
            {(graph.Links.Count == 0 ? "" : Controls(graph, overview))}
            <div class="canvas" tabindex="0">{Drawn(ViewLayouts.Whole, graph)}</div>{string.Concat(templates)}
            <div class="bar">{Html.List(legend)}<div class="zoom actions"><span hidden>Scroll to see the rest</span>
            <button type="button" data-zoom="out" aria-label="Zoom out">−</button>
            <button type="button" data-zoom="in" aria-label="Zoom in">+</button>
            <button type="button" data-zoom="fit">Fit</button>
            <button type="button" data-picture>Save picture</button>
            </div></div>
            </section>
            """;
    }

    private static string Controls(MarkedGraph graph, MarkedGraph overview)
    {
        int rest = graph.Links.Count - overview.Links.Count, hidden = graph.Links.Count - graph.Edges.Count;
        int unsure = graph.Edges.Count(edge => edge.Finding?.Belief() == Prominence.Unsure);
        string restLabel = rest == graph.Edges.Count(edge => edge.IsFaint)
            ? $"Hide {Html.Count(rest, "faint link")}"
            : $"Only the {overview.Links.Count} main links";
        bool opensOnOverview = !graph.ShowsFaint && graph.Links.Count > EdgeLooks.MostDrawn;
        var options = graph.Nodes.Select((name, place) =>
            $"<option value=\"{place}\">{Markup.Escape(Lettering.Shorten(name))}</option>");
        return $"""
            <form id="view" autocomplete="off" hidden>
            {(rest == 0 ? "" : Checkbox("faint", restLabel, opensOnOverview))}
            {(unsure == 0 ? "" : Checkbox("unsure", $"Hide {Html.Count(unsure, "unsure arrow")}", false))}
            {(hidden == 0 ? "" : Checkbox("latent", "Hide the hidden causes", false))}
            <label>Only the causes and effects of <select name="variable"><option value="">any variable</option>
            {string.Concat(options)}</select></label>
            {Tally}
            </form>
            """;
    }

    private static string Checkbox(string name, string label, bool isChecked) =>
        $"<label><input type=\"checkbox\" name=\"{name}\"{(isChecked ? " checked" : "")}> {label}</label>";
}
