using Divot.Graph.Graphs;
using Divot.Graph.HiddenCauses;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using Divot.Graph.Orientation;
using Divot.Graph.Problems;
using Divot.Graph.Repairs;
using Divot.Graph.Screening;

namespace Divot.Graph.Skeletons;

/// <summary>Finds a skeleton, or takes a given one.</summary>
internal static class SkeletonStage
{
    /// <summary>The links that PC leaves, repaired by score if that is on.</summary>
    public static Skeleton Find(Problem problem) =>
        problem.Options.Repair || HasExperiments(problem) ? Links(problem) : WithSimplestScores(Links(problem));

    /// <summary>The same links, though perhaps with scores that are not yet fit to orient them.</summary>
    public static Skeleton Links(Problem problem)
    {
        var (table, rules, options, workers, _) = problem;
        workers.Meter.Begin("Testing independences", Milestones.Independences);
        var (tester, limits) = TestsFor(problem);
        var links = PcStable.FindSkeleton(table.Count, tester, rules, options.Alpha, limits, workers);

        workers.Meter.Begin("Repairing the skeleton", Milestones.Repair);
        var scores = ModuleScores.For(problem);
        var search = new LocalSearch(scores.Sample.TransportRace, rules, workers);
        var skeleton = new Skeleton(problem, scores, search.Start(table.Count, links).Dag);
        if (!options.Repair)
            return HasExperiments(problem) ? TargetStage.Extend(WithSimplestScores(skeleton)) : skeleton;

        if (HasExperiments(problem))
            skeleton = TargetStage.Extend(RepairStage.Repaired(skeleton));
        skeleton = options.FindHiddenCauses
            ? SharedNoiseStage.Extend(RepairStage.WithoutLeaks(HiddenCauseStage.Repaired(skeleton)))
            : RepairStage.WithoutLeaks(RepairStage.Repaired(skeleton));
        return skeleton with { Scores = skeleton.Scores.SparingFaintLinks(skeleton.Start) };
    }

    /// <summary>A user's DAG, as it is.</summary>
    public static Skeleton Drawn(Problem problem, NumberedDag dag, ModuleScores? scores = null)
    {
        // Which mechanisms the experiments change is for the data to say, so they start as a parent of every column.
        var table = problem.Table;
        foreach (int source in Indices.Where(table.Count, v => table.Columns[v].Role == ColumnRole.Experiment))
        {
            for (int v = 0; v < table.Observed; v++)
                dag = dag.With(v, dag[v].With(source));
        }

        return TargetStage.Extend(new Skeleton(problem, scores ?? ModuleScores.For(problem), dag));
    }

    /// <summary>Links that must be kept as they are. Knowledge that conflicts with them is refused.</summary>
    public static Skeleton Given(Problem problem, List<Link> links)
    {
        var (table, rules, _, workers, _) = problem;
        string Name(int variable) => table.Columns[variable].Name;
        foreach (var (a, b) in links)
        {
            if (!rules.Allows(a, b) && !rules.Allows(b, a))
            {
                throw new InvalidInputException(
                    $"The skeleton links '{Name(a)}' and '{Name(b)}',"
                    + " but the knowledge forbids an edge between them either way.");
            }
        }

        var scores = ModuleScores.For(problem);
        var search = new LocalSearch(scores.OrientingRace, rules, workers);
        var (dag, impossible) = search.Start(table.Count, links);
        if (impossible is [var (from, to), ..])
        {
            throw new InvalidInputException(
                $"The knowledge directs the skeleton's edges into a cycle through '{Name(from)}' -> '{Name(to)}'.");
        }

        for (int effect = 0; effect < table.Count; effect++)
        {
            for (int cause = 0; cause < table.Count; cause++)
            {
                if (rules.Requires(cause, effect) && !dag[effect].Has(cause))
                {
                    throw new InvalidInputException(
                        $"The knowledge requires '{Name(cause)}' -> '{Name(effect)}',"
                        + " but the skeleton does not link them, and a given skeleton is never changed.");
                }
            }
        }

        return WithSimplestScores(Drawn(problem, dag, scores));
    }

    /// <summary>
    /// The same links in a good orientation, with linear Gaussian scores if that orientation shows nothing else.
    /// </summary>
    public static Skeleton WithSimplestScores(Skeleton skeleton)
    {
        var (problem, scores, start, _) = skeleton;
        var dag = OrientationStage.Locally(problem, scores.Sample, start);
        return new Skeleton(problem, scores.AsLinearGaussian(problem, dag) ?? scores, dag);
    }

    private static bool HasExperiments(Problem problem) =>
        problem.Table.Columns.Any(column => column.Role == ColumnRole.Experiment);

    /// <summary>
    /// Before the repair, PC need only be quick. Alone it has the last word, and with a test that the user chose it is
    /// the textbook search, whatever that takes.
    /// </summary>
    private static (IDependenceTester Tester, PcLimits Limits) TestsFor(Problem problem)
    {
        var (table, _, options, _, _) = problem;
        if (options.Repair)
            return ((problem.FirstRows() ?? problem).CreateTester(), PcLimits.BeforeRepair);

        var tester = problem.CreateTester();
        if (tester is not GcmTester)
            return (tester, PcLimits.Alone);
        if (problem.FirstRows() is { } first)
        {
            double growth = table.Rows / (double)first.Table.Rows;
            tester = new StagedTester(first.CreateTester(), tester, growth, options.Alpha);
        }

        return (tester, PcLimits.Alone.Rationed(table.Observed, table.Rows));
    }
}
