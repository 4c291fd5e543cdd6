using Divot.Graph.Graphs;
using Divot.Graph.Orientation;
using Divot.Graph.Problems;

namespace Divot.Graph.Repairs;

/// <summary>
/// Mends a skeleton by score. The rough score searches widely, and the full one takes what it can confirm. A long table
/// is searched on its first rows, and all rows then only add and drop edges.
/// </summary>
internal static class RepairStage
{
    /// <summary>Barring leaks may bring others to light, but seldom more than once.</summary>
    private const int MaxTurns = 4;

    /// <summary>The rough search's best graphs that the full score looks at.</summary>
    private const int Shortlist = 2;

    /// <summary>Contenders beyond the best few hundred repeat what those show.</summary>
    private const int MaxContenders = 500;

    /// <summary>The links that the repair reaches from some, with the simplest scores that suit them.</summary>
    public static Skeleton Repaired(Skeleton start) => OnAllRows(start, OnSample(start));

    /// <summary>The repair on a long table's first rows, or on all of a shorter one.</summary>
    public static Skeleton OnSample(Skeleton start)
    {
        var scores = start.Scores.Sample;
        var sample = start.Problem with { Table = scores.Transport.Table, IsSample = start.Scores.First is not null };
        return Repair(sample, scores, start.Start);
    }

    /// <summary>Takes the repair of a sample to all rows, and to the simplest scores that suit it.</summary>
    public static Skeleton OnAllRows(Skeleton whole, Skeleton sample) =>
        Simplest(whole.Scores.First is null ? sample : Repair(whole.Problem, whole.Scores, sample.Start));

    /// <summary>The skeleton, repaired again without the links that only a poor record makes.</summary>
    public static Skeleton WithoutLeaks(Skeleton skeleton)
    {
        for (int turn = 0; turn < MaxTurns; turn++)
        {
            var (problem, scores, dag, _) = skeleton;
            var leaks = new Leaks(scores.Transport, problem.Options.Alpha, problem.Workers).Find(dag)
                .FindAll(edge => !problem.Rules.Requires(edge.From, edge.To));
            if (leaks.Count == 0)
                break;

            var barred = leaks.SelectMany(edge => new[] { (edge.From, edge.To), (edge.To, edge.From) });
            problem = problem with { Rules = problem.Rules.With([], barred) };
            skeleton = Repair(problem, scores, NumberedDag.Of(dag.Count, dag.Edges().Except(leaks)));
        }

        return skeleton;
    }

    /// <summary>One repair, with the scores as they are.</summary>
    public static Skeleton Repair(Problem problem, ModuleScores scores, NumberedDag dag)
    {
        var (table, workers) = (problem.Table, problem.Workers);
        bool isLong = scores.First is not null, isWide = dag.Count > CandidatePools.Size;

        // Reversals take most of the fits. A sample leaves them to the rough score and to the orientation on all rows,
        // but where those see too little: of a rule among levels, and of a series, whose lags stand in for each other.
        bool Reverses(Link edge) => !isLong
            && (!problem.IsSample || scores.IsLinearGaussian || table.Lags > 0
                || (table.Columns[edge.From].IsDiscrete && table.Columns[edge.To].IsDiscrete));

        var (rough, fitted) = RepairsNear(dag, problem, scores);
        NumberedDag[] far = [];
        if (!isLong)
        {
            dag = fitted.Improve(OrientationStage.Locally(problem, scores, dag), reverses: _ => false);
            far = RoughSearch.From(dag, rough, problem.Options.Seed, workers);
            foreach (var other in far.Take(Shortlist))
                dag = fitted.Adopt(dag, fitted.Improve(other, reverses: _ => false));
        }

        var oriented = dag;
        dag = fitted.Improve(dag, Reverses);
        if (dag != oriented)
        {
            // Other links may be oriented otherwise, and in a wide table they have other candidates near them.
            oriented = isLong ? dag : OrientationStage.Locally(problem, scores, dag);
            if (isWide)
                (rough, fitted) = RepairsNear(oriented, problem, scores);
            dag = oriented != dag || isWide ? fitted.Improve(oriented, Reverses) : dag;
        }

        // Only a linear Gaussian table leaves far-off graphs that the rows cannot tell apart.
        var last = isLong ? new Repair(rough, workers) : fitted;
        return new Skeleton(problem, scores, NearCopies.PreferSources(dag, scores.Transport, problem.Rules), winner =>
            last.Contenders(winner, winner.Edges()).Take(MaxContenders).Concat(scores.IsLinearGaussian ? far : []));
    }

    /// <summary>A repaired skeleton, repaired again with linear Gaussian scores if it shows nothing else.</summary>
    public static Skeleton Simplest(Skeleton repaired) =>
        repaired.Scores.AsLinearGaussian(repaired.Problem, repaired.Start) is { } linear
            ? Repair(repaired.Problem, linear, repaired.Start)
            : repaired;

    /// <summary>The contenders that the rough score finds at some edges of a graph.</summary>
    public static IEnumerable<NumberedDag> RoughContenders(
        Problem problem, ModuleScores scores, NumberedDag dag, List<Link> edges) =>
        new Repair(RepairsNear(dag, problem, scores).Rough, problem.Workers).Contenders(dag, edges).Take(MaxContenders);

    private static (RoughSelection Rough, Repair Fitted) RepairsNear(
        NumberedDag dag, Problem problem, ModuleScores scores)
    {
        var (_, rules, _, workers, _) = problem;
        var screen = new NoiseScreen(scores.Transport, scores.Moments, scores.Bases);
        var rough = new RoughSelection(
            scores.Moments, new EdgeCosts(scores.Transport), rules, CandidatePools.Near(dag, screen, rules, workers));
        int tries = scores.First is null ? 2 : 1;
        return (rough, new Repair(new FittedSelection(scores.Transport, screen, rough, tries), workers));
    }
}
