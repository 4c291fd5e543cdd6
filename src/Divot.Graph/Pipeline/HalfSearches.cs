using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Screening;

namespace Divot.Graph.Pipeline;

/// <summary>
/// Searches each half of the rows afresh. Where a dense graph needs warps, chance settles which of many far-off graphs
/// the search ends in, and with which hidden causes. The winner's near rivals show nothing of that.
/// </summary>
internal static class HalfSearches
{
    /// <summary>With fewer edges for each column, searches seldom disagree about a clear arrow.</summary>
    private const double DenseEdges = 2;

    /// <summary>A half is cut to this many rows, so that a long table takes little longer.</summary>
    private const int MaxRows = 500;

    /// <summary>A half overrules the whole only with twice the rows that a table needs.</summary>
    private const int LeastRows = 2 * TableScreening.MinimumRows;

    /// <summary>The best graph of each half; none unless the winner is dense and has a warp.</summary>
    /// <param name="whole">The problem as it was before any hidden cause was added.</param>
    /// <param name="graph">The winner on all its rows.</param>
    public static NumberedDag[] Run(Problem whole, OrientedSkeleton graph)
    {
        var winner = graph.Best.Dag;
        bool IsWarped(int child) => graph.Scores.Transport[child, winner[child]].Terms.HasWarp;
        if (graph.Skeleton.OwnEdges < DenseEdges * whole.Table.Observed
            || !Indices.Below(whole.Table.Observed).Any(IsWarped))
        {
            return [];
        }

        int[][] halves = whole.Halves(RandomStream.For(whole.Options.Seed, StreamPurpose.HalfSearch, 0));
        if (halves.Any(rows => rows.Length < LeastRows))
            return [];

        return whole.Workers.Map(
            halves.Length,
            i => OrientationStage.Orient(SkeletonStage.Find(whole.OnRows([.. halves[i].Take(MaxRows)]))).Best.Dag,
            shareOfStage: 0.8);
    }
}
