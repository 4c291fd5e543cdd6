using System.Net;
using System.Text.RegularExpressions;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Reads GML, as NetworkX, DoWhy, igraph, Gephi and yEd write it.</summary>
internal static partial class GmlReader
{
    /// <summary>Drawing tools nest about six deep, and this is far from the end of the stack.</summary>
    private const int MaxDepth = 100;

    /// <summary>Whether the text opens with <c>graph [</c>, perhaps after keys such as <c>Creator</c>.</summary>
    public static bool Recognise(string text)
    {
        var tokens = new Tokens(text, Token());
        while (tokens.AtName)
        {
            bool isGraph = tokens.At("graph");
            tokens.Take();
            if (!tokens.AtName)
                return isGraph && tokens.At("[");
            tokens.Take();
        }

        return false;
    }

    public static CausalGraph Read(string text)
    {
        var tokens = new Tokens(text, Token());
        var file = new Entry("", "", Entries(tokens, depth: 0), Line: 1);
        if (!tokens.AtEnd)
            throw tokens.Unexpected("nothing after the graph");
        if (file.All("graph").ToList() is not [var top])
            throw GraphBuilder.Fault(file.Line, "expected one 'graph [ ... ]'.");

        var graph = new GraphBuilder();
        var names = ReadNodes(top, graph);
        bool isDrawn = file["Creator"] == "yFiles";
        foreach (var edge in top.All("edge"))
        {
            string NameAt(string end) => names.GetValueOrDefault(edge.Required(end)) ?? throw GraphBuilder.Fault(
                edge.Line, $"an edge's {end} is {Wording.Quote(edge.Required(end))}, which is no variable's id.");

            var (atSource, atTarget) = Ends(edge, top, isDrawn);
            string source = graph.Lagged(NameAt("source"), edge["lag"], edge.Line);
            graph.Add(source, atSource, atTarget, NameAt("target"), edge.Line);
        }

        return graph.Build();
    }

    /// <summary>Declares the variables, and returns the name of each id.</summary>
    private static Dictionary<string, string> ReadNodes(Entry top, GraphBuilder graph)
    {
        var names = new Dictionary<string, string>();
        foreach (var node in top.All("node").Where(node => node["isGroup"] != "1"))
        {
            string id = node.Required("id");
            string name = new[] { node["name"], node["label"] }.FirstOrDefault(text => text?.Length > 0) ?? id;
            if (!names.TryAdd(id, name))
                throw GraphBuilder.Fault(node.Line, $"two nodes have the id {Wording.Quote(id)}.");
            graph.Declare(name, node.Line);
            if (LatentNodes.AreMarked(node["latent"], node["observed"]))
                graph.Hide(name);
        }

        return names;
    }

    /// <summary>yEd calls every graph directed, and names only the arrowheads that it draws.</summary>
    private static (EdgeEnd Source, EdgeEnd Target) Ends(Entry edge, Entry top, bool isDrawn)
    {
        if (isDrawn && edge.All("graphics").FirstOrDefault() is { } drawn && drawn["arrow"] is null)
            return (EdgeEnds.DrawnAs(drawn["sourceArrow"]), EdgeEnds.DrawnAs(drawn["targetArrow"]));

        return edge.All("graphics").FirstOrDefault()?["arrow"] switch
        {
            "first" => (EdgeEnd.Head, EdgeEnd.Tail),
            "last" => (EdgeEnd.Tail, EdgeEnd.Head),
            "both" => (EdgeEnd.Head, EdgeEnd.Head),
            "none" => (EdgeEnd.Tail, EdgeEnd.Tail),
            _ => (EdgeEnd.Tail, (edge["directed"] ?? top["directed"] ?? "0") == "0" ? EdgeEnd.Tail : EdgeEnd.Head),
        };
    }

    private static List<Entry> Entries(Tokens tokens, int depth)
    {
        if (depth > MaxDepth)
            throw GraphBuilder.Fault(tokens.Line, $"lists are nested more than {MaxDepth} deep.");

        List<Entry> entries = [];
        while (tokens.AtName)
        {
            int line = tokens.Line;
            string key = tokens.Take();
            if (tokens.Skip("["))
            {
                entries.Add(new(key, "", Entries(tokens, depth + 1), line));
                tokens.Expect("]");
            }
            else
            {
                string value = tokens.TakeName($"a value for {Wording.Quote(key)}");
                entries.Add(new(key, WebUtility.HtmlDecode(value), [], line));
            }
        }

        return entries;
    }

    [GeneratedRegex("""(?<comment>#.*)|"(?<string>[^"]*)"|(?<word>\d+(?=(?:node|edge)\s*\[)|[^\s"\[\]]+)|\S""")]
    private static partial Regex Token();

    /// <summary>A key with its value, or with the list that it holds.</summary>
    private sealed record Entry(string Key, string Value, List<Entry> Items, int Line)
    {
        public string? this[string key] => All(key).FirstOrDefault()?.Value;

        public IEnumerable<Entry> All(string key) =>
            Items.Where(item => item.Key.Equals(key, StringComparison.OrdinalIgnoreCase));

        public string Required(string key) =>
            this[key] ?? throw GraphBuilder.Fault(Line, $"this {Key} lacks its '{key}'.");
    }
}
