using Divot.Graph.Export;
using Divot.Graph.IO.Drawing;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>The state of a live review, which its server keeps.</summary>
/// <param name="Corrections">The corrections so far, as the JSON that the page sent.</param>
/// <param name="IsSaved">Whether the files hold them.</param>
internal sealed record LiveReview(string Corrections, bool IsSaved);

/// <summary>The report: one page that needs no network. In a live review it is written again after each step.</summary>
internal sealed class HtmlReport
{
    private const string Policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'";

    /// <summary>The scripts, each of which uses only those before it.</summary>
    private static readonly string[] Scripts = ["page.js", "tables.js", "graph.js", "picture.js", "review.js"];

    private readonly ViewLayouts _layouts = new();

    public static string Page(string title, string body, bool isLive = false) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="{Policy}{(isLive ? "; connect-src 'self'" : "")}">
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

    public string Write(MarkedGraph graph, LiveReview? live = null) => Page(
        $"Causal graph of {Html.Count(graph.Variables.Count, "variable")}",
        $"""
        {Main(graph, live)}
        {(graph.Result is null ? "" : Footer(graph.Result.Settings) + CorrectionView.Bar(live is not null))}
        <script>
        {string.Join('\n', Scripts.Select(Resources.Text))}</script>
        """,
        live is not null);

    /// <summary>The part of the page that a correction changes.</summary>
    public string Main(MarkedGraph graph, LiveReview? live) => $"""
        <main>
        <h1>Causal graph</h1>
        {Summary.Write(graph)}
        {GraphView.Write(graph, _layouts)}
        {Panels(graph, isLive: live is not null)}
        {CorrectionView.Write(graph, live)}
        {string.Join('\n', ResultTables.Write(graph))}
        </main>
        """;

    /// <summary>The picture as a file of its own, laid out as on the page.</summary>
    public string Picture(MarkedGraph graph) => SvgWriter.Write(graph, _layouts);

    /// <summary>
    /// The page opens on the most prominent edge, and the arrow keys go on in that order. A live page asks for each
    /// panel when it is shown, since plots take fits.
    /// </summary>
    private static string Panels(MarkedGraph graph, bool isLive)
    {
        List<MarkedEdge> edges = graph.Result is null ? [] : [.. graph.Edges.ByProminence(edge => edge.Finding!)];
        if (edges.Count == 0)
            return "";

        string[] panels = [.. edges.Select(edge => isLive ? "" : EdgePanel.Write(edge, graph))];
        var templates = edges.Select((edge, i) => $"<template data-panel=\"{edge.Key}\">{panels[i]}</template>\n");
        return $"""
            <section id="selected" aria-label="Selected edge">
            <div id="panel" tabindex="-1" aria-live="polite"><noscript>{panels[0]}</noscript></div>
            <p class="note hint">Select another edge in the graph or the table, or a variable to see only its causes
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
