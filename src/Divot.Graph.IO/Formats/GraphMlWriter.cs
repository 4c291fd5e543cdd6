using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;

namespace Divot.Graph.IO.Formats;

/// <summary>Writes GraphML, with the variables' names as ids, since that is what NetworkX calls its nodes by.</summary>
internal static class GraphMlWriter
{
    public static string Write(MarkedGraph graph, List<string> warnings)
    {
        var names = Renaming.For(graph.Nodes, "GraphML", Markup.IsBanned, warnings);
        var (directed, fields) = EdgeField.ForNetworkX(graph, "GraphML", warnings);
        List<string> lines =
        [
            """<?xml version="1.0" encoding="UTF-8"?>""",
            """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">""",
            .. fields.Select(field =>
                $"""  <key id="{field.Name}" for="edge" attr.name="{field.Name}" attr.type="{field.Type}"/>"""),
            .. graph.Graph.HiddenCauses.Take(1).Select(_ =>
                """  <key id="latent" for="node" attr.name="latent" attr.type="boolean"/>"""),
            $"""  <graph edgedefault="{(directed ? "directed" : "undirected")}">""",
            .. graph.Variables.Select(name => $"""    <node id="{Id(name)}"/>"""),
            .. graph.Graph.HiddenCauses.Select(cause =>
                $"""    <node id="{Id(cause.Name)}"><data key="latent">true</data></node>"""),
            .. graph.Links.Select(edge =>
                $"""    <edge source="{Id(edge.Edge.From)}" target="{Id(edge.Edge.To)}">{Data(edge)}</edge>"""),
            "  </graph>",
            "</graphml>\n",
        ];
        return string.Join('\n', lines);

        string Id(string name) => Markup.Escape(names[name]);

        string Data(MarkedEdge edge) =>
            string.Concat(
                fields.Where(_ => !edge.IsHidden).Select(field =>
                    field.Value(edge) is { Length: > 0 } value ? $"""<data key="{field.Name}">{value}</data>""" : ""));
    }
}
