using Divot.Graph.Export;

namespace Divot.Graph.IO.Drawing;

/// <summary>
/// Keeps each view's first layout, so that its variables stay where they are as the graph is revised.
/// </summary>
internal sealed class ViewLayouts
{
    public const string Whole = "whole", Strong = "strong";

    private readonly Dictionary<string, GraphLayout> _byView = [];

    public GraphLayout Of(string view, MarkedGraph graph) =>
        _byView.TryGetValue(view, out var layout) && layout.Holds(graph) ? layout : _byView[view] = new(graph);
}
