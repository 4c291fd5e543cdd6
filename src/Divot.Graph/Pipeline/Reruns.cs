using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;

namespace Divot.Graph.Pipeline;

/// <summary>
/// Runs the whole search again as another seed would. The scores rest on random draws: which tied row lies where, which
/// rows anchor a fit, and a hidden cause's values. Where a dense graph needs warps, those draws settle which of several
/// far-off graphs wins, and neither the winner's near rivals nor a new start on the same scores shows that.
/// </summary>
internal static class Reruns
{
    /// <summary>With fewer edges for each column, seeds seldom disagree about a clear arrow.</summary>
    private const double DenseEdges = 2;

    /// <summary>Spread ties are the largest draw, and sway a sparser graph.</summary>
    private const double DenseEdgesWithTies = 1.5;

    /// <summary>Fewer let through arrows that a further seed reverses, even where the first two agree.</summary>
    private const int Count = 4;

    /// <summary>A rerun takes at most this many rows, so that a long table takes little longer.</summary>
    private const int MostRows = 1000;

    /// <summary>A graph with many edges gets fewer, so that its rows times its edges come to about this.</summary>
    private const int RowsTimesEdges = 32_000;

    /// <summary>But not fewer than this, which would lose many sound arrows.</summary>
    private const int LeastRows = 500;

    /// <summary>The best graph of each rerun; none unless the winner is dense and has a warp.</summary>
    /// <param name="whole">The problem as it was before any hidden cause was added.</param>
    /// <param name="graph">The winner on all its rows.</param>
    public static NumberedDag[] Of(Problem whole, OrientedSkeleton graph)
    {
        var (table, winner, edges) = (whole.Table, graph.Best.Dag, graph.Skeleton.OwnEdges);
        bool IsWarped(int child) => graph.Scores.Transport[child, winner[child]].Terms.HasWarp;
        double dense = table.Columns.Any(column => column.CellVariances is not null) ? DenseEdgesWithTies : DenseEdges;
        if (edges < dense * table.Observed || !Indices.Below(table.Observed).Any(IsWarped))
            return [];

        int rows = Math.Clamp(RowsTimesEdges / edges, LeastRows, MostRows);
        NumberedDag Rerun(int number)
        {
            var random = RandomStream.For(whole.Options.Seed, StreamPurpose.Rerun, number);
            var problem = whole.On(TablePreparation.Redrawn(table, rows, random));
            return OrientationStage.Orient(SkeletonStage.Find(problem)).Best.Dag;
        }

        return whole.Workers.Map(Count, Rerun, shareOfStage: 0.8);
    }
}
