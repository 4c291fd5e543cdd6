using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>
/// The report: one page that needs no network. Its scripts only select, hide, sort and zoom.
/// </summary>
internal static class HtmlReport
{
    private const string Policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    public static string Write(MarkedGraph graph) =>
        Page($"Causal graph of {Html.Count(graph.Variables.Count, "variable")}", $"""
        <main>
        <h1>Causal graph</h1>
        {Summary.Write(graph)}
        {GraphView.Write(graph)}
        {Panels(graph)}
        {string.Join('\n', ResultTables.Write(graph))}
        </main>
        {(graph.Result is null ? "" : Footer(graph.Result.Settings))}
        <script>
        {Resources.Text("graph.js")}{Resources.Text("tables.js")}</script>
        """);

    public static string Page(string title, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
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

    /// <summary>The page opens on the most prominent edge, and the arrow keys go on in that order.</summary>
    private static string Panels(MarkedGraph graph)
    {
        List<MarkedEdge> edges = graph.Result is null ? [] : [.. graph.Edges.ByProminence(edge => edge.Finding!)];
        if (edges is not [var first, ..])
            return "";

        var templates = edges.Select(edge =>
            $"<template data-panel=\"{edge.Number}\">{EdgePanel.Write(edge, edges.Count)}</template>\n");
        string guide = first.Finding!.Plots is null ? "" : """
            <p class="note">In the right direction the noise looks the same at every value of the parent: its cloud is
            an even band, and the sorted batches (rows with neighbouring parent values, from
            <span class="low">low, solid,</span> to <span class="high">high, dotted</span>) lie on one another. If both
            directions look so, the margin comes from the score's other terms: which leaves less noise with the simpler
            mechanism.</p>
            """;
        return $"""
            <section id="selected" aria-label="Selected edge">
            <div id="panel" tabindex="-1" aria-live="polite"><noscript>{EdgePanel.Write(first, 1)}</noscript></div>
            {guide}<p class="note">Select another edge in the graph or the table, or a variable to see only its causes
            and effects. In the graph, the arrow keys move between edges.</p>
            </section>
            {string.Concat(templates)}
            """;
    }

    private static string Footer(RunSettings settings)
    {
        string links = settings.Test is null
            ? "skeleton given"
            : Invariant($"test {Markup.Escape(settings.Test)} at alpha {settings.Alpha}");
        return Invariant($"""
            <footer>Divot.Graph assumes no cycles within a row, and finds only some hidden causes.
            Settings: score {Markup.Escape(settings.Score)}; {links}; {Html.Count(settings.Bootstrap, "resample")};
            seed {settings.Seed}.</footer>
            """);
    }
}
