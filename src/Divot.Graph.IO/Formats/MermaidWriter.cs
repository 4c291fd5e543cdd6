using System.Text;
using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.Graphs;

namespace Divot.Graph.IO.Formats;

/// <summary>Writes a Mermaid flowchart.</summary>
internal static class MermaidWriter
{
    // Mermaid's defaults for maxEdges and maxTextSize, which a diagram cannot raise for itself.
    private const int MaxEdges = 500;
    private const int MaxLength = 50_000;

    /// <summary>Mermaid has no double line, and the width shows strength.</summary>
    private const string FixedMark = "fixed";

    public static string Write(MarkedGraph graph, List<string> warnings)
    {
        var ids = Arrows.Positions(graph.Nodes);
        List<string> lines = [.. graph.Nodes.Select(name =>
            graph.IsHidden(name) ? $"n{ids[name]}((\"{Escape(name)}\"))" : $"n{ids[name]}(\"{Escape(name)}\")")];
        lines.AddRange(graph.Links.Select(edge =>
            $"n{ids[edge.Edge.From]} {Link(edge)}{Label(edge)} n{ids[edge.Edge.To]}"));
        if (graph.Result is not null)
        {
            lines.AddRange(
                [
                    .. graph.Edges.Select((edge, place) => Wording.Invariant(
                        $"linkStyle {place} stroke-width:{EdgeLooks.LineWidth(edge.Finding!.Strength):0.0}px")),
                    $"legend[\"{string.Join("<br>", graph.Legend($"marked {FixedMark}"))}\"]",
                    "style legend fill:none,stroke:none,text-align:left",
                ]);
        }

        string text = "flowchart TD\n" + string.Concat(lines.Select(line => $"  {line}\n"));
        if (graph.Links.Count > MaxEdges || text.Length > MaxLength)
        {
            warnings.Add(
                $"Mermaid draws at most {MaxEdges} edges and {MaxLength} characters,"
                + " unless the page raises maxEdges and maxTextSize.");
        }

        return text;
    }

    private static string Label(MarkedEdge edge) =>
        $"{(edge.Status == EdgeStatus.FixedByKnowledge ? FixedMark : "")} {edge.Label}".Trim() is { Length: > 0 } text
            ? $"|\"{text}\"|"
            : "";

    private static string Link(MarkedEdge edge) => edge.Status switch
    {
        EdgeStatus.Undecided or EdgeStatus.Hidden => "-.->",
        EdgeStatus.FixedByKnowledge => "==>",
        _ => edge.Edge.Directed ? "-->" : "---",
    };

    /// <summary>
    /// Labels are Markdown and HTML, so all but words become entity codes. Mermaid finds "direction LR" even inside
    /// quotes.
    /// </summary>
    private static string Escape(string name)
    {
        bool keepSpaces = !name.Contains("direction", StringComparison.Ordinal) && name.Trim() == name;
        var label = new StringBuilder();
        foreach (var rune in name.EnumerateRunes())
        {
            bool plain = Rune.IsLetterOrDigit(rune) || (keepSpaces && rune.Value == ' ');
            label.Append(plain ? rune.ToString() : $"#{rune.Value};");
        }

        return label.ToString();
    }
}
