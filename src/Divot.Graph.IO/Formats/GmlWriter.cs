using System.Text;
using Divot.Graph.Export;
using Divot.Graph.Graphs;

namespace Divot.Graph.IO.Formats;

/// <summary>Writes GML in plain ASCII, with names as labels, which is how NetworkX and so DoWhy read it.</summary>
internal static class GmlWriter
{
    /// <param name="graph">The graph, with any lags unrolled, since DoWhy takes only a DAG.</param>
    /// <param name="warnings">Receives what the format cannot hold.</param>
    public static string Write(MarkedGraph graph, List<string> warnings)
    {
        var ids = Arrows.Positions(graph.Nodes);
        var (directed, fields) = EdgeField.ForNetworkX(graph, "GML", warnings);

        // The names of past values show the lags.
        fields.RemoveAll(field => field.Name == "lag");
        List<string> lines =
        [
            $"directed {(directed ? 1 : 0)}",
            .. graph.Nodes.Select((name, id) =>
                $"node [ id {id} label {Quote(name)}{(graph.IsHidden(name) ? " observed \"no\"" : "")} ]"),
            .. graph.Links.Select(edge =>
                $"edge [ source {ids[edge.Edge.From]} target {ids[edge.Edge.To]}{Attributes(edge, fields)} ]"),
        ];
        return $"graph [\n{string.Concat(lines.Select(line => $"  {line}\n"))}]\n";
    }

    private static string Attributes(MarkedEdge edge, List<EdgeField> fields) => edge.IsHidden
        ? ""
        : string.Concat(fields.Select(field =>
            Literal(field.Type, field.Value(edge)) is { } value ? $" {field.Name} {value}" : ""));

    /// <summary>GML has no truth values and no infinity, and a number with an exponent needs a point.</summary>
    private static string? Literal(string type, string text) => type switch
    {
        _ when text is "" or "NaN" or "Infinity" or "-Infinity" => null,
        "string" => Quote(text),
        "boolean" => text == "true" ? "1" : "0",
        _ => text.Contains('.') ? text : text.Replace("E", ".0E"),
    };

    private static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var rune in text.EnumerateRunes())
        {
            bool plain = rune.Value is >= ' ' and <= '~' and not ('"' or '&');
            quoted.Append(plain ? rune.ToString() : $"&#{rune.Value};");
        }

        return quoted.Append('"').ToString();
    }
}
