using System.Xml.Linq;

namespace Divot.Graph.IO.Formats;

/// <summary>Reads GraphML.</summary>
internal static class GraphMlReader
{
    public static CausalGraph Read(string text)
    {
        var root = XmlInput.Load(text);
        if (root.Name.LocalName != "graphml" || root.Children("graph").ToList() is not [var top])
            throw GraphBuilder.Fault(root.Line(), "expected a <graphml> element that holds one <graph>.");
        if (top.Within("hyperedge").FirstOrDefault() is { } hyperedge)
        {
            throw GraphBuilder.Fault(
                hyperedge.Line(), "a hyperedge joins more than two variables, which these graphs cannot hold.");
        }

        var graph = new GraphBuilder();
        var labels = ReadNodes(root, top, graph);
        string? directedKey = Key(root, "edge", EdgeField.Directed.Name), lagKey = Key(root, "edge", "lag");
        foreach (var edge in top.Within("edge"))
        {
            string source = graph.Lagged(edge.Required("source"), Data(edge, lagKey), edge.Line());
            string target = edge.Required("target");
            graph.RequireListed(source, target, edge.Line());
            var (atSource, atTarget) = Ends(edge, Data(edge, directedKey));
            graph.Add(source, atSource, atTarget, target, edge.Line());
        }

        return graph.Build(labels);
    }

    /// <summary>Declares the nodes, and returns their labels. A box that yEd draws round a group is none.</summary>
    private static Dictionary<string, string> ReadNodes(XElement root, XElement top, GraphBuilder graph)
    {
        string? nameKey = Key(root, "node", "name") ?? Key(root, "node", "label");
        string? latentKey = Key(root, "node", "latent"), observedKey = Key(root, "node", "observed");
        var labels = new Dictionary<string, string>();
        foreach (var node in top.Within("node").Where(node => node.Attribute("yfiles.foldertype") is null))
        {
            string id = node.Required("id");
            graph.Declare(id, node.Line());
            if (LatentNodes.AreMarked(Data(node, latentKey), Data(node, observedKey)))
                graph.Hide(id);
            labels[id] = Data(node, nameKey) ?? DrawnLabel(node);
        }

        return labels;
    }

    /// <summary>yEd may hold empty labels beside the one that it shows, and breaks a long one over lines.</summary>
    private static string DrawnLabel(XElement node) =>
        node.Within("NodeLabel").Select(label => label.Value.Trim().ReplaceLineEndings(" "))
            .FirstOrDefault(text => text.Length > 0, "");

    private static (EdgeEnd Source, EdgeEnd Target) Ends(XElement edge, string? directedData)
    {
        // yEd draws what its own element says, whichever way the edge is stored.
        if (edge.Within("Arrows").FirstOrDefault() is { } drawn)
        {
            return (EdgeEnds.DrawnAs((string?)drawn.Attribute("source")),
                EdgeEnds.DrawnAs((string?)drawn.Attribute("target")));
        }

        string? stated = directedData ?? (string?)edge.Attribute("directed") ?? (string?)edge.Attribute("type")
            ?? (string?)edge.Parent!.Attribute("edgedefault");
        bool directed = stated?.Trim().ToLowerInvariant() is not ("false" or "0" or "undirected");
        return (EdgeEnd.Tail, directed ? EdgeEnd.Head : EdgeEnd.Tail);
    }

    private static string? Key(XElement root, string owner, string name) => (string?)root.Children("key")
        .FirstOrDefault(key =>
            (string?)key.Attribute("attr.name") == name && (string?)key.Attribute("for") == owner)?.Attribute("id");

    private static string? Data(XElement element, string? key) =>
        key is null
            ? null
            : element.Children("data").FirstOrDefault(data => (string?)data.Attribute("key") == key)?.Value;
}
