using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Orientation;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Pipeline;

/// <summary>The links between the variables, and the scores by which to orient them.</summary>
/// <param name="Problem">What they are the links of.</param>
/// <param name="Scores">The module scores.</param>
/// <param name="Start">The links, in some orientation that the knowledge allows.</param>
/// <param name="Repair">
/// The search that chose the links by score, if one did. It knows the graphs with other links nearby.
/// </param>
internal sealed record Skeleton(Problem Problem, ModuleScores Scores, NumberedDag Start, Repair? Repair = null)
{
    /// <summary>The graphs in which the repair ended from other starts.</summary>
    public NumberedDag[] FarRivals { get; init; } = [];

    /// <summary>How many edges join the user's columns at the same time.</summary>
    public int OwnEdges => Start.Edges().Count(edge => Math.Max(edge.From, edge.To) < Problem.Table.Observed);
}

/// <summary>Finds a skeleton, or takes a given one.</summary>
internal static class SkeletonStage
{
    /// <summary>
    /// Orientation and repair take turns until neither changes the graph, which seldom takes more than two.
    /// </summary>
    private const int MaxTurns = 4;

    /// <summary>The links that PC leaves, repaired by score if that is on.</summary>
    public static Skeleton Find(Problem problem)
    {
        var (table, rules, options, workers, _) = problem;
        workers.Meter.Begin("Testing independences", Milestones.Independences);
        var limits = options.Repair ? PcLimits.BeforeRepair : PcLimits.Alone;
        var tested = options.Repair ? PilotScores.ProblemOf(problem) ?? problem : problem;
        var links = PcStable.FindSkeleton(table.Count, tested.CreateTester(), rules, options.Alpha, limits, workers);

        workers.Meter.Begin("Repairing the skeleton", Milestones.Repair);
        var scores = ModuleScores.For(problem);
        var race = (scores.Pilot?.Scores ?? scores).TransportRace;
        var start = new Skeleton(problem, scores, new LocalSearch(race, rules, workers).Start(table.Count, links).Dag);
        if (!options.Repair)
            return TargetStage.Extend(WithSimplestScores(start));

        if (table.Columns.Any(column => column.Role == ColumnRole.Experiment))
            start = TargetStage.Extend(Repaired(start));
        return RestartStage.Extend(options.FindHiddenCauses
            ? SharedNoiseStage.Extend(WithoutLeaks(HiddenCauseStage.Repaired(start)))
            : WithoutLeaks(Repaired(start)));
    }

    /// <summary>The skeleton, repaired again without the links that only a poor record makes.</summary>
    private static Skeleton WithoutLeaks(Skeleton skeleton)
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
            skeleton = RepairSkeleton(problem, scores, NumberedDag.Of(dag.Count, dag.Edges().Except(leaks)));
        }

        return skeleton;
    }

    /// <summary>The links that the repair reaches from some, with the simplest scores that suit them.</summary>
    public static Skeleton Repaired(Skeleton start) =>
        OnAllRows(start with { Start = OnFirstRows(start)?.Start ?? start.Start });

    /// <summary>The repair on a long table's first rows; null for a shorter table.</summary>
    public static Skeleton? OnFirstRows(Skeleton start) =>
        start.Scores.Pilot is { } pilot ? RepairSkeleton(pilot.Problem, pilot.Scores, start.Start) : null;

    public static Skeleton OnAllRows(Skeleton start) =>
        Simplest(RepairSkeleton(start.Problem, start.Scores, start.Start));

    /// <summary>A repaired skeleton, repaired again with linear Gaussian scores if it shows nothing else.</summary>
    public static Skeleton Simplest(Skeleton repaired) =>
        repaired.Scores.AsLinearGaussian(repaired.Problem, repaired.Start) is { } linear
            ? RepairSkeleton(repaired.Problem, linear, repaired.Start)
            : repaired;

    /// <summary>
    /// What the repair minimises: the modules' scores summed over the rows, and the cost of the edges.
    /// </summary>
    public static double Cost(ModuleCache modules, NumberedDag dag)
    {
        var costs = new EdgeCosts(modules);
        return Enumerable.Range(0, dag.Count).Sum(v =>
            modules.Cost(v, dag[v]) + costs.Of(v, dag[v], modules.Table.Rows));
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
        var search = new LocalSearch(new Race(scores.Orienting.Cost), rules, workers);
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
        var dag = OrientLocally(problem, scores, start);
        return new Skeleton(problem, scores.AsLinearGaussian(problem, dag) ?? scores, dag);
    }

    public static Skeleton RepairSkeleton(Problem problem, ModuleScores scores, NumberedDag dag)
    {
        Relinking? relinking = null;
        Repair? repair = null;
        for (int turn = 0; turn < MaxTurns; turn++)
        {
            // A graph from the first rows has been oriented there, and first needs the edges that they cannot show.
            bool skips = turn == 0 && scores.Pilot is not null;
            var oriented = skips ? dag : OrientLocally(problem, scores, dag);
            if (relinking is { Selection.ScreensAll: true } && oriented == dag)
                break;

            if (relinking is not { Selection.ScreensAll: true })
                relinking = RelinkingNear(oriented, problem, scores);
            repair = new Repair(relinking, problem.Rules, problem.Workers);
            dag = repair.Improve(oriented);
            if (dag == oriented && !skips)
                break;
        }

        return new Skeleton(problem, scores, NearCopies.PreferSources(dag, scores.Transport, problem.Rules), repair);
    }

    private static Relinking RelinkingNear(NumberedDag dag, Problem problem, ModuleScores scores) => new(
        new ParentSelection(scores.Transport, scores.Bases, problem.Rules, dag, problem.Workers),
        scores.Pilot is { } pilot ? (pilot.Fits, RelinkingNear(dag, pilot.Problem, pilot.Scores)) : null);

    private static NumberedDag OrientLocally(Problem problem, ModuleScores scores, NumberedDag dag) =>
        new Orienter(dag, scores.TransportRace, problem.Rules, fitBudget: 0, problem.Workers).Orient().Dag;
}
