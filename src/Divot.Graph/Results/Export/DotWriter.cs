using System.Text;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Export;

/// <summary>Writes Graphviz's DOT language. The legend is the graph's label, so it adds no nodes.</summary>
internal static class DotWriter
{
    private const string PoorColour = "#b3400b";

    public static string Write(MarkedGraph graph)
    {
        var dot = new StringBuilder("digraph {\n");
        int faint = graph.Edges.Count(edge => edge.IsFaint);
        string[] pale =
            faint == 0 ? [] : [$"pale: {Wording.Count(faint, "faint link")}, {EdgeLooks.FaintMeaning}"];
        string legend = string.Concat(graph.Legend(fixedMark: "double").Concat(pale).Select(line => line + @"\l"));
        if (legend.Length > 0)
        {
            dot.Append("  graph [fontname=Helvetica, fontsize=10, labeljust=l, label=\"\\l")
                .Append(legend)
                .Append("\"];\n");
        }

        dot.Append(
            "  node [fontname=Helvetica, shape=box, style=rounded];\n  edge [fontname=Helvetica, fontsize=10];\n");

        foreach (string name in graph.Variables)
        {
            dot.Append("  ")
                .Append(Quote(name))
                .Append(NeedsLabel(name) ? $" [label={Label(name)}]" : "")
                .Append(";\n");
        }

        foreach (var cause in graph.Graph.HiddenCauses)
        {
            string label = NeedsLabel(cause.Name) ? $", label={Label(cause.Name)}" : "";
            dot.Append("  ").Append(Quote(cause.Name)).Append(" [latent=true, shape=ellipse, style=dotted");
            dot.Append(label).Append("];\n");
        }

        foreach (var edge in graph.Links)
        {
            string attributes = string.Join(", ", Attributes(edge));
            dot.Append("  ").Append(Quote(edge.Edge.From)).Append(" -> ").Append(Quote(edge.Edge.To))
                .Append(attributes.Length > 0 ? $" [{attributes}]" : "").Append(";\n");
        }

        return dot.Append("}\n").ToString();
    }

    private static IEnumerable<string> Attributes(MarkedEdge edge)
    {
        if (!edge.Edge.Directed)
            yield return "dir=none";
        if (edge.Status == EdgeStatus.Undecided)
            yield return "style=dashed";
        if (edge.Finding is { } finding)
            yield return Pen(finding);
        if (edge.IsHidden)
            yield return "style=dotted, color=\"#5d6977\"";
        if (edge.Lag > 0)
            yield return Wording.Invariant($"lag={edge.Lag}");
        if (edge.PoorFit)
            yield return $"arrowhead=empty, fontcolor=\"{PoorColour}\"";
        if (edge.Label.Length > 0)
            yield return $"label=\" {edge.Label}\"";
        if (edge.Finding?.Confidence is { } confidence)
            yield return Wording.Invariant($"confidence={confidence:0.###}, tooltip={Label(edge.Description)}");
    }

    /// <summary>A list of colours draws parallel lines, which share the width.</summary>
    private static string Pen(CausalEdge edge)
    {
        double width = EdgeLooks.LineWidth(edge.Strength);
        string colour = edge.Prominence().Colour();
        return edge.FixedByKnowledge
            ? Wording.Invariant($"penwidth={width / 2:0.0}, color=\"{colour}:invis:{colour}\"")
            : Wording.Invariant($"penwidth={width:0.0}, color=\"{colour}\"");
    }

    /// <summary>
    /// Graphviz expands escapes and entities in what it shows, and takes a name that starts with % for one of its own.
    /// </summary>
    private static bool NeedsLabel(string name) =>
        name[0] == '%' || name.Any(c => c is '\\' or '&' || char.IsControl(c));

    private static string Label(string name) =>
        Quote(string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c)).Replace("&", "&amp;"));

    private static string Quote(string text) => $"\"{text.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";
}
