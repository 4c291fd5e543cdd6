using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// The columns that a graph leaves open to hidden causes. A cause of many columns links them all to one another, so a
/// graph with few triangles is cleared at no cost.
/// </summary>
internal static class Suspects
{
    /// <summary>Several causes are sought only where this share of the linked columns lies on a triangle.</summary>
    private const double TangledShare = 0.5;

    /// <summary>And among at most this many columns, those with most links; the work grows with the cube.</summary>
    private const int MaxColumns = 150;

    /// <summary>The columns on triangles and their neighbours; none if there are fewer than two triangles.</summary>
    public static int[] OfOne(NumberedDag dag, PreparedTable table)
    {
        int[][] neighbours = Neighbours(dag, table);
        int[] onTriangles = Indices.Where(table.Observed, v => IsOnTriangle(v, neighbours));
        int[] columns = [.. onTriangles.SelectMany(v => neighbours[v]).Distinct().Order()];
        return Math.Min(onTriangles.Length, Numeric(columns, table).Length) > Draft.LeastEffects ? columns : [];
    }

    /// <summary>
    /// All linked columns, if the graph is tangled; otherwise none. The link that would close a triangle at a rating is
    /// seldom drawn, so any linked rating counts as on one.
    /// </summary>
    public static int[] OfSeveral(NumberedDag dag, PreparedTable table)
    {
        int[][] neighbours = Neighbours(dag, table);
        int[] linked = Numeric(Indices.Where(table.Observed, v => neighbours[v].Length > 0), table);
        int tangled = linked.Count(v => IsOnTriangle(v, neighbours) || table.Columns[v].Type == ColumnType.Ordinal);
        return tangled < Math.Max(2 * Draft.LeastEffects, TangledShare * linked.Length)
            ? []
            : [.. linked.SortedBy(v => -neighbours[v].Length).AtMost(MaxColumns).Order()];
    }

    private static int[][] Neighbours(NumberedDag dag, PreparedTable table) =>
        Array.ConvertAll(dag.Neighbours(), set => set.Keep(v => v < table.Observed));

    private static bool IsOnTriangle(int v, int[][] neighbours) =>
        neighbours[v].Any(other => neighbours[other].Any(neighbours[v].Has));

    private static int[] Numeric(int[] columns, PreparedTable table) =>
        columns.Keep(v => table.Columns[v].Type != ColumnType.Categorical);
}
