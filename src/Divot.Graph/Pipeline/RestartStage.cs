using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Pipeline;

/// <summary>
/// Repairs a dense linear Gaussian graph again from random orientations. There, paths cancel often enough for far-off
/// graphs to score alike, and the fits are cheap enough to look for them.
/// </summary>
internal static class RestartStage
{
    private const int MaxRestarts = 24;

    /// <summary>A larger graph gets fewer restarts, so that they have about this many edges in all.</summary>
    private const int EdgesInAll = 2000;

    /// <summary>Paths seldom cancel in a graph with fewer edges for each column.</summary>
    private const double DenseEdges = 1.25;

    /// <summary>Whether the skeleton is linear Gaussian and dense.</summary>
    public static bool Suits(Skeleton skeleton) =>
        skeleton.Scores.IsLinearGaussian && skeleton.OwnEdges >= DenseEdges * skeleton.Problem.Table.Observed;

    /// <summary>The best skeleton that is reached, with the others as its far rivals. Once is enough.</summary>
    public static Skeleton Extend(Skeleton skeleton)
    {
        var (problem, scores, dag, _) = skeleton;
        int edges = skeleton.OwnEdges;
        if (!Suits(skeleton) || edges > EdgesInAll || skeleton.FarRivals.Length > 0)
            return skeleton;

        var alone = problem with { Workers = problem.Workers.Nested() };
        var reached = problem.Workers.Map(Math.Min(MaxRestarts, EdgesInAll / edges), restart =>
            SkeletonStage.RepairSkeleton(alone, scores, Shuffled(dag, problem, restart)).Start);
        NumberedDag[] all = [dag, .. reached];
        var best = all.MinBy(other => Descent.Rounded(SkeletonStage.Cost(scores.Transport, other)))!;
        return SkeletonStage.RepairSkeleton(problem, scores, best) with { FarRivals = all };
    }

    /// <summary>The graph with each edge reversed or not at random, where knowledge and cycles allow.</summary>
    private static NumberedDag Shuffled(NumberedDag dag, Problem problem, int restart)
    {
        int[] places = Indices.Below(dag.Count);
        RandomStream.For(problem.Options.Seed, StreamPurpose.Restart, restart).Shuffle(places.AsSpan());
        var free = dag.Edges().ToLookup(edge => problem.Rules.Allows(edge.To, edge.From));
        var shuffled = NumberedDag.Of(dag.Count, free[false]);
        foreach (var edge in free[true])
        {
            var (from, to) = places[edge.From] < places[edge.To] ? edge : edge.Reversed;
            (from, to) = shuffled.Ancestors(from)[to] ? (to, from) : (from, to);
            shuffled = shuffled.With(to, shuffled[to].With(from));
        }

        return shuffled;
    }
}
