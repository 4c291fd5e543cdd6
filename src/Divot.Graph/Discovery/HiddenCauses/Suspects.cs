using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// The columns that a graph leaves open to hidden causes. A cause of many columns links them all to one another, and
/// each further link adds less. So it leaves triangles that share a side and have a weak edge, and a graph without
/// those is cleared at no cost.
/// </summary>
internal sealed class Suspects
{
    /// <summary>A weak edge gains fewer nats per row. A linear cause leaves one below 0.144 in each triangle.</summary>
    private const double WeakGain = 0.15;

    /// <summary>Several causes are sought only where this share of the linked columns lies on a triangle.</summary>
    private const double TangledShare = 0.5;

    /// <summary>Causes are sought among at most this many columns: those with most links.</summary>
    private const int MaxColumns = 150;

    private readonly ModuleCache _modules;
    private readonly int[][] _neighbours;
    private readonly int[] _onTriangles;

    public Suspects(NumberedDag dag, ModuleCache modules)
    {
        int observed = modules.Table.Observed;
        (_modules, _neighbours) = (modules, Array.ConvertAll(dag.Neighbours(), set => set.Keep(v => v < observed)));
        bool IsWeak(int cause, int effect) => dag[effect].Has(cause)
            && modules[effect, dag[effect].Without(cause)].Score - modules[effect, dag[effect]].Score < WeakGain;
        bool HasWeakEdge(int[] triangle) => triangle.Any(cause => triangle.Any(effect => IsWeak(cause, effect)));
        int[] Corners(int a, int b) => _neighbours[a].Keep(c => a < observed && _neighbours[b].Has(c));
        bool IsSharedSide(Link edge) => Corners(edge.From, edge.To) is { Length: > 1 } corners
            && corners.Keep(corner => HasWeakEdge([edge.From, edge.To, corner])).Length > 1;
        _onTriangles = dag.Edges().Exists(IsSharedSide)
            ? Indices.Where(observed, a => _neighbours[a].Any(b => Corners(a, b).Length > 0))
            : [];
    }

    /// <summary>The columns on triangles and their neighbours, if enough of them are numbers.</summary>
    public int[] OfOne()
    {
        int[] columns = _onTriangles.Aggregate(_onTriangles, (set, v) => _neighbours[v].Aggregate(set, Indices.With));
        return Numeric(columns).Length > Draft.LeastEffects ? MostLinked(Numeric(columns)) : [];
    }

    /// <summary>
    /// All linked columns, if the graph is tangled; otherwise none. The link that would close a triangle at a rating is
    /// seldom drawn, so any linked rating counts as on one.
    /// </summary>
    public int[] OfSeveral()
    {
        int[] linked = Numeric(Indices.Where(_modules.Table.Observed, v => _neighbours[v].Length > 0));
        int tangled = linked.Keep(v => _onTriangles.Has(v) || TypeOf(v) == ColumnType.Ordinal).Length;
        return tangled < Math.Max(2 * Draft.LeastEffects, TangledShare * linked.Length) ? [] : MostLinked(linked);
    }

    private int[] MostLinked(int[] columns) =>
        columns.SortedBy(v => -_neighbours[v].Length).AtMost(MaxColumns).SortedBy(v => v);

    private ColumnType TypeOf(int column) => _modules.Table.Columns[column].Type;

    private int[] Numeric(int[] columns) => columns.Keep(v => TypeOf(v) != ColumnType.Categorical);
}
