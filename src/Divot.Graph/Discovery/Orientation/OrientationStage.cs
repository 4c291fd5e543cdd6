using Divot.Graph.Graphs;
using Divot.Graph.Problems;
using Divot.Graph.Scoring;

namespace Divot.Graph.Orientation;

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
        skeleton.Problem.Workers.Meter.Begin("Orienting", Milestones.Orientation);
        return Search(skeleton, skeleton.Scores.OrientingRace);
    }

    /// <summary>The best orientation when each module pays a charge beside its score.</summary>
    public static OrientedSkeleton Reorient(Skeleton skeleton, ModuleCost charge)
    {
        var race = skeleton.Scores.OrientingRace.Charging(charge);
        return Search(skeleton, race with { Cost = race.Trial });
    }

    /// <summary>A good orientation by the transport score, with no proof.</summary>
    public static NumberedDag Locally(Problem problem, ModuleScores scores, NumberedDag dag) =>
        new Orienter(dag, scores.TransportRace, problem.Rules, fitBudget: 0, problem.Workers).Orient().Dag;

    private static OrientedSkeleton Search(Skeleton skeleton, Race race)
    {
        var (_, rules, options, workers, _) = skeleton.Problem;
        var orienter = new Orienter(skeleton.Start, race, rules, options.FitBudget, workers, skeleton.Kept.ContainsKey);
        return new OrientedSkeleton(skeleton, orienter, orienter.Orient());
    }
}
