using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;
using Divot.Graph.Significance;

namespace Divot.Graph.Pipeline;

/// <summary>
/// In a dense linear Gaussian graph, paths often cancel and fake a collider. No one rival then comes close to the
/// winner, but many with a faint link more do so together.
/// </summary>
internal static class CancellingPaths
{
    /// <summary>Paths seldom cancel in a graph with fewer edges for each column.</summary>
    private const double DenseEdges = 1.25;

    /// <summary>
    /// For an edge, the chance that it points the other way, over all graphs. It is zero unless the links were sought,
    /// the graph is dense and small, most rows are complete, and the modules take only the user's columns and noises.
    /// </summary>
    public static Func<Link, double> ChanceOfReverse(Skeleton skeleton)
    {
        var (table, count) = (skeleton.Problem.Table, skeleton.Problem.Table.Observed);
        bool isPlain = table.Columns.All(column => column.Role is ColumnRole.Observed or ColumnRole.Noise);
        bool isDense = skeleton.Start.Edges().Count(edge => edge.From < count) >= DenseEdges * count;
        if (skeleton is not { Contenders: not null, Scores.IsLinearGaussian: true }
            || !isDense || !isPlain || count > GraphAverage.MaxVariables)
        {
            return _ => 0;
        }

        int[] rows = table.CompleteRows(Indices.Below(count)) ?? Indices.Below(table.Rows);
        if (2 * rows.Length < table.Rows)
            return _ => 0;

        using var scope = Workspace.Enter();
        var values = ColumnBlock.Of(Array.ConvertAll(table.Columns[..count], column => column.Values), rows);
        for (int v = 0; v < count; v++)
            Standardization.Fit(values.Column(v), values.Column(v));
        var products = new double[count * count];
        MatrixKernels.Gram(values, products, count);

        // An edge pays for its slope as in BIC, and for the odds against a link in a graph as dense as this one.
        int edges = skeleton.Start.Edges().Count, gaps = count * (count - 1) / 2 - edges;
        double edgeCost = Math.Log(rows.Length) / 2 + Math.Log((gaps + 1.0) / (edges + 1));
        var rules = skeleton.Problem.Rules;
        var shares = GraphAverage.EdgeShares(
            Array.ConvertAll(products, sum => sum / rows.Length), count, rows.Length, edgeCost, rules);
        return edge => shares(edge.Reversed);
    }
}
