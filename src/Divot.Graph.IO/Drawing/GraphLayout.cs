using Divot.Graph.Export;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using Microsoft.Msagl.Layout.MDS;
using Microsoft.Msagl.Routing;

namespace Divot.Graph.IO.Drawing;

/// <summary>Where an edge is drawn.</summary>
/// <param name="Curve">Its line, from either end.</param>
/// <param name="Beyond">A point to which that line goes on.</param>
/// <param name="Head">Its arrowhead, if it has one.</param>
/// <param name="Label">The place of its label.</param>
internal sealed record EdgeRoute(ICurve Curve, Point? Beyond, (Point Start, Point Tip)? Head, Point Label);

/// <summary>
/// Places a graph's variables and edges. Each connected part is laid out alone, and the parts are packed in rows.
/// </summary>
internal sealed class GraphLayout
{
    public const double ArrowLength = 11;

    /// <summary>
    /// Layers take seconds beyond this many edges in one part, and are too tangled by then to show the causal order.
    /// </summary>
    private const int MaxLayeredEdges = 250;

    /// <summary>Refining a layout by distances costs the square of the variables in time and memory.</summary>
    private const int MaxRefinedVariables = 1200;

    private const double NodeHeight = 28;
    private const double NodePadding = 10;
    private const double Gap = 18;
    private const double PartGap = 30;

    /// <summary>Small parts fill a row of this width, which fits a page, before they start another.</summary>
    private const double PageWidth = 900;

    /// <summary>A strong edge is kept short at the cost of this many weak ones.</summary>
    private const int StrongWeight = 4;

    private readonly Dictionary<string, Node> _nodes;
    private readonly Dictionary<(string From, string To, int Lag), Edge> _edges = [];

    public GraphLayout(MarkedGraph graph)
    {
        var nodes = graph.Nodes.ToDictionary(name => name, MakeNode);
        (_nodes, Nodes) = (nodes, [.. graph.Nodes.Select(name => nodes[name])]);
        Edges = [.. graph.Links.Select(edge => MakeEdge(edge, nodes[edge.Edge.From], nodes[edge.Edge.To]))];
        foreach (var (link, edge) in graph.Links.Zip(Edges))
            _edges[(link.Edge.From, link.Edge.To, link.Lag)] = edge;
        List<GeometryGraph> parts = [.. Parts().OrderByDescending(part => part.Nodes.Count)];
        parts.ForEach(Arrange);
        (Width, Height) = Pack(parts);
    }

    public double Width { get; }

    public double Height { get; }

    private List<Node> Nodes { get; }

    private List<Edge> Edges { get; }

    public bool Holds(MarkedGraph graph) => graph.Nodes.All(_nodes.ContainsKey);

    public Rectangle BoxOf(string node) => _nodes[node].BoundingBox;

    /// <summary>The way of a link. One that was reversed since keeps its way, and a new one finds its own.</summary>
    public EdgeRoute RouteOf(MarkedEdge link)
    {
        var (from, to) = (link.Edge.From, link.Edge.To);
        bool isTurned = !_edges.TryGetValue((from, to, link.Lag), out var edge)
            && link.Lag == 0 && _edges.TryGetValue((to, from, 0), out edge);
        edge ??= _edges[(from, to, link.Lag)] = RouteAround(link);

        // The layout leaves room beside the line, but only a label on the line shows whose it is.
        var (curve, tip) = (edge.Curve, edge.EdgeGeometry.TargetArrowhead?.TipPosition);
        var label = curve[edge.Label is { Center: var centre }
            ? curve.ClosestParameter(centre)
            : curve.GetParameterAtLength(curve.Length / 2)];
        if (!isTurned)
            return new EdgeRoute(curve, null, tip is { } end ? (curve.End, end) : null, label);

        var rest = curve.Trim(curve.GetParameterAtLength(Math.Min(ArrowLength, curve.Length / 2)), curve.ParEnd);
        return new EdgeRoute(rest, tip, (rest.Start, curve.Start), label);
    }

    private static Node MakeNode(string name)
    {
        double width =
            Math.Max(Lettering.Width(Lettering.Shorten(name), Lettering.NameSize) + 2 * NodePadding, NodeHeight);
        return new(CurveFactory.CreateRectangle(width, NodeHeight, new Point()), name);
    }

    private static Edge MakeEdge(MarkedEdge marked, Node source, Node target)
    {
        var edge = new Edge(source, target) { Weight = marked.Finding is null || marked.IsFaint ? 1 : StrongWeight };
        if (marked.Edge.Directed)
            edge.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = ArrowLength };
        if (marked.Label.Length > 0)
        {
            var (width, height) = EdgePen.LabelSize(marked.Label);
            edge.Label = new Label(width, height, edge);
        }

        return edge;
    }

    private static void Arrange(GeometryGraph part)
    {
        if (part.Edges.Count > MaxLayeredEdges)
            ArrangeByDistances(part);
        else if (part.Edges.Count > 0)
            ArrangeInLayers(part);
        part.UpdateBoundingBox();
    }

    /// <summary>Causes on the left: names are wide, so a column holds more of them than a row.</summary>
    private static void ArrangeInLayers(GeometryGraph part)
    {
        var settings = new SugiyamaLayoutSettings
        {
            Transformation = PlaneTransformation.Rotation(Math.PI / 2),
            NodeSeparation = Gap,
            LayerSeparation = Math.Clamp(50 + part.Edges.Count / 2.0, 60, 110),
        };
        new LayeredLayout(part, settings).Run();
    }

    private static void ArrangeByDistances(GeometryGraph part)
    {
        double spacing = 2.5 * part.Nodes.Average(node => node.Width);
        var settings = new MdsLayoutSettings { ScaleX = spacing, ScaleY = spacing, NodeSeparation = Gap };
        if (part.Nodes.Count > MaxRefinedVariables)
            settings.IterationsWithMajorization = 0;
        new MdsGraphLayout(settings, part).Run();
        foreach (var edge in part.Edges)
        {
            StraightLineEdges.RouteEdge(edge, 0);
            edge.Label?.Center = (edge.Source.Center + edge.Target.Center) / 2;
        }
    }

    private static (double Width, double Height) Pack(List<GeometryGraph> parts)
    {
        double area = parts.Sum(part => (part.Width + PartGap) * (part.Height + PartGap));
        double rowWidth = parts.Select(part => part.Width).Append(PageWidth).Append(Math.Sqrt(area)).Max();
        double x = 0, y = 0, width = 0, height = 0;
        foreach (var part in parts)
        {
            if (x > 0 && x + part.Width > rowWidth)
                (x, y) = (0, height + PartGap);
            part.Translate(new Point(x - part.Left, y - part.Bottom));
            (width, height) = (Math.Max(width, x + part.Width), Math.Max(height, y + part.Height));
            x += part.Width + PartGap;
        }

        return (width, height);
    }

    private Edge RouteAround(MarkedEdge link)
    {
        var copies = _nodes.ToDictionary(pair => pair.Key, pair => new Node(pair.Value.BoundaryCurve.Clone()));
        var edge = MakeEdge(link, copies[link.Edge.From], copies[link.Edge.To]);
        var graph = new GeometryGraph { Nodes = [.. copies.Values], Edges = { edge } };
        new SplineRouter(graph, Gap / 4, Gap / 4, Math.PI / 6).Run();
        edge.Label = null;
        return edge;
    }

    private List<GeometryGraph> Parts()
    {
        var neighbours = Edges.SelectMany(edge =>
            new[] { (Node: edge.Source, Other: edge.Target), (Node: edge.Target, Other: edge.Source) })
            .ToLookup(pair => pair.Node, pair => pair.Other);
        var parts = new List<GeometryGraph>();
        var owners = new Dictionary<Node, GeometryGraph>();
        foreach (var first in Nodes.Where(node => !owners.ContainsKey(node)))
        {
            parts.Add(new());
            for (var pending = new Stack<Node>([first]); pending.TryPop(out var node);)
            {
                if (!owners.TryAdd(node, parts[^1]))
                    continue;
                parts[^1].Nodes.Add(node);
                foreach (var other in neighbours[node])
                    pending.Push(other);
            }
        }

        foreach (var edge in Edges)
            owners[edge.Source].Edges.Add(edge);
        return parts;
    }
}
