using Divot.Graph.Export;
using Divot.Graph.IO.Drawing;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>
/// The report: one page that needs no network. All of it is written here; its script only selects, sorts and zooms.
/// </summary>
internal static class HtmlReport
{
    public static string Write(MarkedGraph graph) =>
        Page($"Causal graph of {Html.Count(graph.Variables.Count, "variable")}", $"""
        <main>
        <h1>Causal graph</h1>
        {Summary.Write(graph)}
        {Picture(graph)}
        {Panels(graph)}
        {string.Join('\n', ResultTables.Write(graph))}
        </main>
        {(graph.Result is null ? "" : Footer(graph.Result.Settings))}
        <script>
        {Resources.Text("report.js")}</script>
        """);

    public static string Page(string title, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        <link rel="icon" href="data:,">
        <title>{title}</title>
        <style>
        {Resources.Text("report.css")}</style>
        </head>
        <body>
        {body}
        </body>
        </html>

        """;

    private static string Picture(MarkedGraph graph)
    {
        var legend = DrawnLegend.Entries(graph).Select(entry =>
            Invariant(
                $"""<svg width="{DrawnLegend.SampleWidth}" height="{DrawnLegend.SampleHeight}" aria-hidden="true">{entry.Sample}</svg>{entry.Meaning}"""));
        return $"""
            <section id="graph" aria-label="Graph">
            <div class="canvas" tabindex="0">{SvgWriter.Embed(graph)}</div>
            <div class="bar">{Html.List(legend)}<div class="zoom"><span hidden>Scroll to see the rest</span>
            <button type="button" data-zoom="out" aria-label="Zoom out">−</button><button type="button" data-zoom="in" aria-label="Zoom in">+</button><button type="button" data-zoom="fit">Fit</button>
            </div></div>
            </section>
            """;
    }

    private static string Panels(MarkedGraph graph)
    {
        // The page opens on the decided edge whose plots differ most between the directions, which teaches how to read
        // the others.
        static double? Contrast(EdgeEvidence? evidence) =>
            evidence?.Reverse?.Divergence - evidence?.Forward?.Divergence;
        if (graph.Result?.Edges.Index()
            .OrderByDescending(edge => (edge.Item.Decided, Contrast(edge.Item.Evidence?.Value), edge.Item.Margin))
            .ToList() is not [var first, ..])
        {
            return "";
        }

        var templates = graph.Edges.Select((edge, number) =>
            $"<template id=\"edge-{number}\">{EdgePanel.Write(edge, graph.Edges.Count)}</template>\n");
        string guide = first.Item.Evidence is null ? "" : """
            <p class="note">In the right direction the noise looks the same at every value of the parent: its cloud is an even band, and the
            sorted batches (rows with neighbouring parent values, from <span class="low">low, solid,</span> to <span class="high">high, dotted</span>) lie on one another.
            If both directions look so, the margin comes from the score's other terms: which leaves less noise with the simpler mechanism.</p>
            """;
        return $"""
            <section id="selected" aria-label="Selected edge">
            <div id="panel" tabindex="-1" aria-live="polite" data-first="{first.Index}"><noscript>{EdgePanel.Write(graph.Edges[first.Index], 1)}</noscript></div>
            {guide}<p class="note">Select another edge in the graph or the table. In the graph, the arrow keys move between edges.</p>
            </section>
            {string.Concat(templates)}
            """;
    }

    private static string Footer(RunSettings settings) => Invariant($"""
        <footer>Divot.Graph assumes no cycles within a row, and finds only some hidden causes.
        Settings: score {Markup.Escape(settings.Score)}; {(settings.Test is null ? "skeleton given" : Invariant($"test {Markup.Escape(settings.Test)} at alpha {settings.Alpha}"))};
        {Html.Count(settings.Bootstrap, "resample")}; seed {settings.Seed}.</footer>
        """);
}
