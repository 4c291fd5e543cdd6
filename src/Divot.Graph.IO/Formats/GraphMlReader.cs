using System.Xml;
using System.Xml.Linq;

namespace Divot.Graph.IO.Formats;

/// <summary>Reads GraphML.</summary>
internal static class GraphMlReader
{
    /// <summary>
    /// Drawing tools nest about ten deep. The time to load a document grows with the square of its depth.
    /// </summary>
    private const int MaxDepth = 100;

    public static CausalGraph Read(string text)
    {
        var root = Load(text);
        if (root.Name.LocalName != "graphml" || Children(root, "graph").ToList() is not [var top])
            throw GraphBuilder.Fault(Line(root), "expected a <graphml> element that holds one <graph>.");
        if (Descendants(top, "hyperedge").FirstOrDefault() is { } hyperedge)
        {
            throw GraphBuilder.Fault(
                Line(hyperedge), "a hyperedge joins more than two variables, which these graphs cannot hold.");
        }

        string? nameKey = Key(root, "node", "name") ?? Key(root, "node", "label");
        string? directedKey = Key(root, "edge", EdgeField.Directed.Name);
        string? latentKey = Key(root, "node", "latent"), lagKey = Key(root, "edge", "lag");
        var graph = new GraphBuilder();
        var labels = new Dictionary<string, string>();
        foreach (var node in Descendants(top, "node"))
        {
            string id = Attribute(node, "id");
            graph.Declare(id, Line(node));
            if (Data(node, latentKey)?.Trim().ToLowerInvariant() is "true" or "1")
                graph.Hide(id);
            labels[id] = Data(node, nameKey) ?? Descendants(node, "NodeLabel").FirstOrDefault()?.Value.Trim() ?? "";
        }

        foreach (var edge in Descendants(top, "edge"))
        {
            string? stated = Data(edge, directedKey) ?? (string?)edge.Attribute("directed");
            bool directed = stated is null
                ? (string?)edge.Parent!.Attribute("edgedefault") != "undirected"
                : stated.Trim().ToLowerInvariant() is not ("false" or "0");
            string source = graph.Lagged(Attribute(edge, "source"), Data(edge, lagKey), Line(edge));
            string target = Attribute(edge, "target");
            graph.RequireListed(source, target, Line(edge));

            // yEd draws what its own element says, whichever way the edge is stored.
            var drawn = Descendants(edge, "Arrows").FirstOrDefault();
            EdgeEnd End(string end, bool isHead) =>
                (drawn is null ? isHead : (string?)drawn.Attribute(end) is not (null or "none"))
                    ? EdgeEnd.Head
                    : EdgeEnd.Tail;
            graph.Add(source, End("source", isHead: false), End("target", directed), target, Line(edge));
        }

        return graph.Build(labels);
    }

    private static XElement Load(string text)
    {
        // Without a DTD there are no entities, which could fetch files or blow up.
        XmlReader Open() => XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore });
        try
        {
            using XmlReader scout = Open(), reader = Open();
            while (scout.Read())
            {
                if (scout.Depth > MaxDepth)
                {
                    throw GraphBuilder.Fault(
                        Line((IXmlLineInfo)scout), $"elements are nested more than {MaxDepth} deep.");
                }
            }

            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (Exception fault) when (fault is XmlException or ArgumentException)
        {
            throw new InvalidInputException($"The XML is malformed. {fault.Message}", fault);
        }
    }

    private static string? Key(XElement root, string owner, string name) => (string?)Children(root, "key")
        .FirstOrDefault(key =>
            (string?)key.Attribute("attr.name") == name && (string?)key.Attribute("for") == owner)?.Attribute("id");

    private static string? Data(XElement element, string? key) =>
        key is null
            ? null
            : Children(element, "data").FirstOrDefault(data => (string?)data.Attribute("key") == key)?.Value;

    private static string Attribute(XElement element, string name) =>
        (string?)element.Attribute(name)
            ?? throw GraphBuilder.Fault(Line(element), $"<{element.Name.LocalName}> lacks its attribute '{name}'.");

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    private static IEnumerable<XElement> Descendants(XElement parent, string name) =>
        parent.Descendants().Where(child => child.Name.LocalName == name);

    private static int Line(IXmlLineInfo place) => place.LineNumber;
}
