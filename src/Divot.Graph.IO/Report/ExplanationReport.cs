using Divot.Graph.Export;
using Divot.Graph.Graphs;
using Divot.Graph.IO.Drawing;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>The report of an incident: each suspect against its normal range, and their paths on the graph.</summary>
internal static class ExplanationReport
{
    /// <summary>More of the incident's values than this would only overlap.</summary>
    private const int MostDots = 60;

    public static string Write(Explanation result)
    {
        string[] sentences = Array.ConvertAll(result.Sentences(), Markup.Escape);
        List<string> parts = [$"<h1>{sentences[1]}</h1>", $"<p class=\"answer\">{sentences[0]}</p>"];
        if (result.Causes.Count > 0)
        {
            parts.Add($"<table class=\"bars\">\n{string.Concat(result.Causes.Select(Suspect))}</table>");
            parts.Add("<p class=\"note\">The band holds 95% of the normal rows, and each dot is a row of the incident."
                + $" Share: {ExplanationWords.ShareMeaning} P-value: {ExplanationWords.PValueMeaning}</p>");
            parts.Add(Html.Section("path", "The way to the outcome", Drawing(result)));
        }

        parts.Add(Html.Warnings(result.Warnings));
        return HtmlReport.Page("Explanation", $"<main>\n{string.Join('\n', parts)}\n</main>");
    }

    private static string Suspect(RootCause cause) =>
        $"<tr><th scope=\"row\">{Html.Name(cause.Column)}<small>share {Html.Percent(cause.Share).Html},"
        + $" p-value {Html.PValue(cause.PValue).Html}</small></th><td class=\"track\">{Strip(cause)}</td>"
        + $"<td><b>{Html.Name(cause.Incident)}</b><small>normally {Html.Name(cause.Normal)}</small></td></tr>\n";

    private static string Strip(RootCause cause)
    {
        double[] normal = [.. cause.Numbers.Normal.Where(double.IsFinite).Order()];
        double[] incident = [.. cause.Numbers.Incident.Where(double.IsFinite)];
        if (normal.Length == 0 || incident.Length == 0)
            return "";

        double first = normal[normal.Length / 40], last = normal[^(normal.Length / 40 + 1)];
        double low = Math.Min(first, incident.Min()), span = Math.Max(last, incident.Max()) - low;
        double At(double value) => span > 0 ? 100 * ((value - low) / span) : 50;
        var dots = incident.Where((_, i) => i % (1 + incident.Length / MostDots) == 0)
            .Select(value => Invariant($"<i class=\"dot\" style=\"left: {At(value):0.##}%\"></i>"));
        return Invariant(
            $"<i class=\"unclear\" style=\"left: {At(first):0.##}%; width: {At(last) - At(first):0.##}%\"></i>")
            + string.Concat(dots);
    }

    /// <summary>The graph upstream of the outcome, pale but for the suspects' paths.</summary>
    private static string Drawing(Explanation result)
    {
        var graph = new MarkedGraph(result.Upstream);
        var places = Arrows.Positions(graph.Nodes);
        string Node(string name) => $"#path [data-node=\"{places[name]}\"]";
        var steps = result.Causes.SelectMany(cause => cause.Path.Zip(cause.Path.Skip(1), (from, to) =>
            $"#path [data-ends=\"{places[from]} {places[to]}\"]"));
        var lit = result.Causes.SelectMany(cause => cause.Path).Select(Node).Concat(steps);
        var marked = result.Causes.Select(cause => $"{Node(cause.Column)} rect");
        return $"<style>{string.Join(", ", lit)} {{ opacity: 1; }}\n"
            + $"{string.Join(", ", marked)} {{ fill: var(--mark); }}"
            + $"</style>{SvgWriter.Embed(graph, places)}";
    }
}
