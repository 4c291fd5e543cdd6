using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Orientation;
using Divot.Graph.Scoring;
using Divot.Graph.Scoring.Paper;
using Divot.Graph.Screening;
using Divot.Graph.Settings;
using Divot.Graph.Significance;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Pipeline;

/// <summary>An edge of the winner set against the best graph with it reversed.</summary>
/// <param name="Rival">That graph.</param>
/// <param name="Margin">How much worse it scores, in nats per row.</param>
/// <param name="PValue">The p-value, with every doubt counted.</param>
/// <param name="AdjustedPValue">That, adjusted for testing every edge.</param>
/// <param name="Reason">The first doubt that takes the adjusted p-value past the level, if any does.</param>
internal sealed record DirectionTest(
    NumberedDag Rival, double Margin, double PValue, double AdjustedPValue, UndecidedReason? Reason);

/// <summary>Gives every edge that could point the other way its p-value, by the method that the options name.</summary>
internal static class DirectionTests
{
    /// <summary>Contenders beyond the best few hundred repeat what those show.</summary>
    private const int MaxContenders = 500;

    /// <summary>
    /// With enough links any order fits, so a contender pays the cost of an edge this many times for each that it adds.
    /// On linear Gaussian data it pays once, since nothing but a missing link shows a direction there.
    /// </summary>
    private const double AddedLinkCosts = 5;

    /// <summary>One test for each of the winner's edges; null where knowledge fixed the direction.</summary>
    /// <param name="graph">The winner.</param>
    /// <param name="searched">The problem in which the links were sought, unless they were given.</param>
    public static DirectionTest?[] Run(OrientedSkeleton graph, Problem? searched = null)
    {
        var (table, _, options, workers, _) = graph.Problem;
        var oriented = graph.Best;
        workers.Meter.Begin("Testing directions", Milestones.Directions);
        int[] open = Indices.Where(oriented.Edges.Count, i => oriented.Rivals[i] is not null);
        Link[] edges = Array.ConvertAll(open, i => oriented.Edges[i]);
        NumberedDag[] rivals = Array.ConvertAll(open, i => oriented.Rivals[i]!.Dag);

        var doubts = options.Significance == SignificanceMethod.PaperTTest
            ? PaperDoubts(graph, rivals)
            : BootstrapDoubts(graph, edges, rivals);
        bool[] tied = Array.ConvertAll(edges, edge => table.AreTiedByConstruction(edge.From, edge.To));
        doubts = doubts.Raise(UndecidedReason.ByConstruction, (i, pValue) => tied[i] ? 1 : pValue);
        if (searched is not null && doubts.Adjusted.Any(pValue => pValue <= options.Level)
            && Reruns.Of(searched, graph) is [_, ..] reruns)
        {
            doubts = doubts.Raise(
                UndecidedReason.Unstable, (i, _) => reruns.Average(rerun => rerun.Has(edges[i].Reversed) ? 1.0 : 0));
        }

        var reasons = doubts.Reasons(options.Level);

        var tests = new DirectionTest?[oriented.Edges.Count];
        for (int i = 0; i < open.Length; i++)
        {
            double margin = Math.Max(0, -oriented.Rivals[open[i]]!.Gain / table.Rows);
            var reason = tied[i] ? UndecidedReason.ByConstruction : reasons[i];
            tests[open[i]] = new DirectionTest(rivals[i], margin, doubts.PValues[i], doubts.Adjusted[i], reason);
        }

        foreach (var (place, test) in PresenceTests(graph, ownPast: true).Concat(PresenceTests(graph, ownPast: false)))
            tests[place] = test;
        return tests;
    }

    /// <summary>
    /// Time gives a lagged edge its direction, so it is set against the graph without it. Edges from a column's own
    /// past are adjusted apart: they are sure, and would ease the level for the others.
    /// </summary>
    private static IEnumerable<(int Place, DirectionTest Test)> PresenceTests(OrientedSkeleton graph, bool ownPast)
    {
        var (table, rules, options, workers, _) = graph.Problem;
        var (winner, edges) = (graph.Best.Dag, graph.Best.Edges);
        int[] lagged = Indices.Where(edges.Count, i =>
            table.Columns[edges[i].From].Role == ColumnRole.Past && !rules.Requires(edges[i].From, edges[i].To)
            && ownPast == (table.Columns[edges[i].From].Source.Origin == table.Columns[edges[i].To].Name));
        NumberedDag[] rivals =
            Array.ConvertAll(lagged, i => winner.With(edges[i].To, winner[edges[i].To].Without(edges[i].From)));
        var modules = graph.Scores.Transport;
        var model = new ModelDoubt(modules, graph.Scores.Prior, winner);
        Rival[] without = [.. rivals.Select((dag, i) => new Rival(dag, -model.WanderingGain(edges[lagged[i]].From)))];
        double[] pValues =
            RowBootstrap.PValues(modules, winner, without, OptionChecks.Resamples(options), options.Seed, workers);
        var doubts = new Doubts(UndecidedReason.WeakLink, pValues)
            .Raise(UndecidedReason.HiddenCause, (i, pValue) => model.WithLeaks(pValue, edges[lagged[i]]));
        var reasons = doubts.Reasons(options.Level);
        ModuleCost cost = modules.Cost;
        double Margin(int i) => cost.Increase(winner, rivals[i]) / table.Rows;
        return lagged.Select((place, i) =>
            (place, new DirectionTest(rivals[i], Margin(i), doubts.PValues[i], doubts.Adjusted[i], reasons[i])));
    }

    /// <summary>
    /// An edge must beat every rival that has it reversed. A found skeleton is itself uncertain, and a direction may
    /// rest on one wrong link, so it must also beat the contenders with other links. Then the model's own error counts.
    /// </summary>
    private static Doubts BootstrapDoubts(OrientedSkeleton graph, Link[] edges, NumberedDag[] rivals)
    {
        var (scores, winner) = (graph.Scores, graph.Best.Dag);
        Challenge[] sameLinks = [.. rivals.Select(rival => new Challenge(rival, [.. winner.EdgesNotIn(rival)]))];
        Challenge[] otherLinks =
        [
            .. Contenders(graph),
            .. StandIns(graph).Select(dag => new Challenge(dag, [.. winner.EdgesNotIn(dag)])),
        ];
        var (againstSame, againstOther) = (Weakest(graph, sameLinks), Weakest(graph, otherLinks));
        var doubts = new Doubts(UndecidedReason.CloseScores, Array.ConvertAll(edges, edge => againstSame[edge]))
            .Raise(UndecidedReason.OtherLinks, (i, _) => againstOther.GetValueOrDefault(edges[i]));
        if (!scores.TransportOrients)
            return doubts;

        var model = new ModelDoubt(scores.Transport, scores.Prior, winner);
        var chanceOfReverse = CancellingPaths.ChanceOfReverse(graph.Skeleton);
        return doubts
            .Raise(UndecidedReason.OtherLinks, (i, _) => chanceOfReverse(edges[i]))
            .Raise(UndecidedReason.CloseScores, (i, pValue) => model.WithWarps(pValue, edges[i], rivals[i]))
            .Raise(UndecidedReason.CoarseValues, (i, pValue) => model.WithCoarseValues(pValue, edges[i], rivals[i]))
            .Raise(UndecidedReason.PoorFit, (i, pValue) => model.WithPoorFit(pValue, edges[i], rivals[i]))
            .Raise(UndecidedReason.HiddenCause, (i, pValue) => model.WithHiddenCauses(pValue, edges[i], rivals[i]))
            .Raise(UndecidedReason.HiddenCause, (i, pValue) => model.WithLeaks(pValue, edges[i]));
    }

    /// <summary>
    /// For each challenged edge, the largest p-value of the winner against a graph that challenges it.
    /// </summary>
    private static Dictionary<Link, double> Weakest(OrientedSkeleton graph, Challenge[] challenges)
    {
        var (options, scores, winner) = (graph.Problem.Options, graph.Scores, graph.Best.Dag);
        var model = new ModelDoubt(scores.Transport, scores.Prior, winner);
        Rival RivalOf(Challenge challenge) =>
            new(challenge.Dag, challenge.Handicap, scores.TransportOrients ? model.TangleError(challenge.Dag) : 0);
        double[] pValues = RowBootstrap.PValues(
            scores.Orienting,
            winner,
            Array.ConvertAll(challenges, RivalOf),
            OptionChecks.Resamples(options),
            options.Seed,
            graph.Problem.Workers);
        Dictionary<Link, double> weakest = [];
        foreach (var (challenge, pValue) in challenges.Zip(pValues))
        {
            foreach (var edge in challenge.Edges)
                weakest[edge] = Math.Max(pValue, weakest.GetValueOrDefault(edge));
        }

        return weakest;
    }

    /// <summary>The winner's edges that a contender has reversed, or that a graph that ties with it has.</summary>
    private static IEnumerable<Link> ReversedIn(NumberedDag contender, OrientedSkeleton graph)
    {
        var reversed = graph.Best.Dag.EdgesNotIn(contender).Where(edge => contender.Has(edge.Reversed));
        return graph.Scores.IsLinearGaussian
            ? reversed.Concat(new NumberedDag(EquivalenceClass.ReversibleParents(contender)).Edges())
            : reversed;
    }

    private static IEnumerable<NumberedDag> StandIns(OrientedSkeleton graph) =>
        graph.Scores.TransportOrients && graph.Skeleton.Repair is not null
            ? NearCopies.StandIns(graph.Best.Dag, graph.Scores.Transport, graph.Problem.Rules)
            : [];

    /// <summary>
    /// Graphs with other links that rival the winner, best first. There are none unless the score that orients also
    /// chose the links.
    /// </summary>
    private static List<Challenge> Contenders(OrientedSkeleton graph)
    {
        var (problem, scores, _, repair) = graph.Skeleton;
        if (!scores.TransportOrients || repair is null)
            return [];

        var shielded = scores.IsLinearGaussian
            ? DoubtfulColliders.Shielded(graph.Best.Dag, scores.Transport, problem.Rules)
            : [];
        double linkCost = (scores.IsLinearGaussian ? 1 : AddedLinkCosts) * new EdgeCosts(scores.Transport).Typical;
        var relinked = repair.Contenders(graph.Best.Dag).Take(MaxContenders).Concat(graph.Skeleton.FarRivals);
        Challenge Of(NumberedDag dag, int addedLinks) =>
            new(dag, [.. ReversedIn(dag, graph)], linkCost * Math.Max(0, addedLinks));
        return
        [
            .. shielded.Select(dag => Of(dag, 0)),
            .. relinked.Select(dag => Of(dag, graph.Best.Dag.LinksAdded(dag))),
        ];
    }

    private static Doubts PaperDoubts(OrientedSkeleton graph, NumberedDag[] rivals)
    {
        int seed = graph.Problem.Options.Seed;
        double PValue(int i) => PaperPValue(graph, rivals[i], RandomStream.For(seed, StreamPurpose.PaperTTest, i));
        return new Doubts(UndecidedReason.CloseScores, graph.Problem.Workers.Map(rivals.Length, PValue, 0.9));
    }

    private static double PaperPValue(OrientedSkeleton graph, NumberedDag rival, RandomStream random)
    {
        var (table, options, winner) = (graph.Problem.Table, graph.Problem.Options, graph.Best.Dag);
        int[] children = winner.Differences(rival);
        int[] involved =
            [.. children.SelectMany(child => winner[child].Concat(rival[child]).Append(child)).Distinct().Order()];
        var variables = table.AsVariables(involved, table.CompleteRows(involved));
        if (variables[0].Values.Length < involved.Length + ModuleCache.SpareRows)
            return 1;

        (int, int[])[] Modules(NumberedDag dag) =>
            [.. children.Select(child =>
                (Array.IndexOf(involved, child), Array.ConvertAll(dag[child], parent =>
                    Array.IndexOf(involved, parent))))];
        return PaperTTest.PValue(
            graph.Scores.Outside!,
            variables,
            Modules(winner),
            Modules(rival),
            OptionChecks.Resamples(options),
            random,
            graph.Problem.Workers.Cancellation);
    }

    /// <summary>A graph, and the winner's edges that are in doubt if it scores as well.</summary>
    private sealed record Challenge(NumberedDag Dag, Link[] Edges, double Handicap = 0);
}
