using Divot.Graph.Orientation;

namespace Divot.Graph.Pipeline;

/// <summary>A skeleton with its best orientation.</summary>
/// <param name="Skeleton">The links and their scores.</param>
/// <param name="Orienter">The search, which can go on to list the runners-up.</param>
/// <param name="Best">The winner and its rivals.</param>
internal sealed record OrientedSkeleton(Skeleton Skeleton, Orienter Orienter, Oriented Best)
{
    public Problem Problem => Skeleton.Problem;

    public ModuleScores Scores => Skeleton.Scores;
}

/// <summary>Finds the best orientation of a skeleton.</summary>
internal static class OrientationStage
{
    public static OrientedSkeleton Orient(Skeleton skeleton)
    {
        var (_, rules, options, workers, _) = skeleton.Problem;
        workers.Meter.Begin("Orienting", Milestones.Orientation);
        var orienter = new Orienter(skeleton.Start, skeleton.Scores.OrientingRace, rules, options.FitBudget, workers);
        return new OrientedSkeleton(skeleton, orienter, orienter.Orient());
    }
}
