using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Orientation;
using Divot.Graph.Repairs;
using Divot.Graph.Scoring;
using Divot.Graph.Scoring.Paper;
using Divot.Graph.Settings;

namespace Divot.Graph.Significance;

/// <summary>An edge of the winner, set against the graphs that have it reversed.</summary>
/// <param name="Margin">How much worse the best of those with the same links scores, in nats per row.</param>
/// <param name="SameLinks">The lead over those with the same links.</param>
/// <param name="Lead">The lead over all of them.</param>
internal sealed record DirectionTest(double Margin, Lead SameLinks, Lead Lead);

/// <summary>Gives every edge that could point the other way its p-value, by the method that the options name.</summary>
internal static class DirectionTests
{
    /// <summary>
    /// With enough links any order fits, so a contender pays the cost of an edge this many times for each that it adds.
    /// On linear Gaussian data it pays once, since nothing but a missing link shows a direction there.
    /// </summary>
    private const double AddedLinkCosts = 5;

    /// <summary>
    /// A test for each of the winner's edges that knowledge and time leave open. An edge must beat every rival that has
    /// it reversed. A found skeleton is itself uncertain, and a direction may rest on one wrong link, so where the
    /// score that orients also chose the links, it must beat the graphs with other links too.
    /// </summary>
    public static Dictionary<Link, DirectionTest> Run(OrientedSkeleton graph, SignificanceMethod method)
    {
        var (winner, _, edges, rivals) = graph.Best;
        int[] open = Indices.Where(edges.Count, i => rivals[i] is not null);
        Challenge Reversal(NumberedDag dag) => new(dag, [.. winner.EdgesNotIn(dag)]);
        bool isPaper = method == SignificanceMethod.PaperTTest;
        bool isOpen = !isPaper && graph.Scores.TransportOrients && graph.Skeleton.Contenders is not null;
        var same = isPaper ? PaperLeads(graph, open) : Weakest(graph, [.. open.Select(i => Reversal(rivals[i]!.Dag))]);
        IEnumerable<Challenge> StandIns() =>
            NearCopies.StandIns(winner, graph.Scores.Sample.Transport, graph.Problem.Rules).Select(Reversal);
        var other = Weakest(graph, isOpen ? [.. Contenders(graph, same), .. StandIns()] : []);
        var tests = open.ToDictionary(i => edges[i], i => new DirectionTest(
            Math.Max(0, -rivals[i]!.Gain / graph.Problem.Table.Rows),
            same[edges[i]],
            same[edges[i]].And(other.GetValueOrDefault(edges[i], Lead.Unchallenged))));
        // The confidence takes the link as real, so its absence bears on the p-value alone.
        foreach (var (edge, lead) in Weakest(graph, isOpen ? Absences(graph, tests.Keys) : []))
            tests[edge] = tests[edge] with { Lead = tests[edge].Lead.And(lead with { Errors = double.MaxValue }) };
        foreach (var (edge, earlier) in graph.Skeleton.Kept.Where(kept => kept.Value.Lag == 0 && winner.Has(kept.Key)))
            tests[edge] = AsStored(earlier);
        return tests;
    }

    private static DirectionTest AsStored(CausalEdge edge)
    {
        var lead = Lead.Of(Math.Clamp(edge.PValue ?? 1, double.Epsilon, 1));
        lead = edge.Weighing is { } weighing ? lead with { Errors = Math.Abs(weighing.Lead) } : lead;
        return new DirectionTest(Math.Abs(edge.Weighing?.Margin ?? edge.Margin ?? 0), lead, lead);
    }

    /// <summary>For each challenged edge, the winner's least lead over a graph that challenges it.</summary>
    private static Dictionary<Link, Lead> Weakest(OrientedSkeleton graph, Challenge[] challenges)
    {
        var (_, _, options, workers, _) = graph.Problem;
        Lead[] leads = RowBootstrap.Leads(
            graph.Scores.Orienting,
            graph.Best.Dag,
            Array.ConvertAll(challenges, challenge => new Rival(challenge.Dag, challenge.Handicap)),
            OptionChecks.Resamples(options),
            options.Seed,
            workers);
        Dictionary<Link, Lead> weakest = [];
        for (int i = 0; i < leads.Length; i++)
        {
            foreach (var edge in challenges[i].Edges)
                weakest[edge] = leads[i].And(weakest.GetValueOrDefault(edge, Lead.Unchallenged));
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

    /// <summary>
    /// The winner without each link. One that hardly pays for itself may only mend a misfit, and then its direction
    /// means nothing, however clear.
    /// </summary>
    private static Challenge[] Absences(OrientedSkeleton graph, IEnumerable<Link> edges)
    {
        var (dag, saved) = (graph.Best.Dag, new EdgeCosts(graph.Scores.Transport).Typical);
        return [.. edges.Select(edge => new Challenge(dag.Without(edge), [edge], -saved))];
    }

    /// <summary>Graphs with other links that rival the winner, best first.</summary>
    private static List<Challenge> Contenders(OrientedSkeleton graph, Dictionary<Link, Lead> leads)
    {
        var ((problem, scores, _, contenders), winner) = (graph.Skeleton, graph.Best.Dag);
        var shielded = scores.IsLinearGaussian
            ? DoubtfulColliders.Shielded(winner, scores.Transport, problem.Rules)
            : [];
        double linkCost = (scores.IsLinearGaussian ? 1 : AddedLinkCosts) * new EdgeCosts(scores.Transport).Typical;
        Challenge Of(NumberedDag dag, int addedLinks) =>
            new(dag, [.. ReversedIn(dag, graph)], linkCost * Math.Max(0, addedLinks));
        var relinked = contenders!(winner).Select(dag => Of(dag, winner.LinksAdded(dag)));
        List<Challenge> all = [.. shielded.Select(dag => Of(dag, 0)), .. relinked];
        return scores.First is null && graph.Skeleton.Kept.Count == 0 ? all : Closest(graph, all, leads);
    }

    /// <summary>
    /// Those worth fits of their own: each edge's closest, if closer than its plain rival, and if the edge leads that
    /// by a standard error and so has something to lose.
    /// </summary>
    private static List<Challenge> Closest(OrientedSkeleton graph, List<Challenge> all, Dictionary<Link, Lead> leads)
    {
        var (race, (winner, _, edges, rivals)) = (graph.Scores.TransportRace, graph.Best);
        Challenge? ClosestTo(int i)
        {
            bool isAhead = rivals[i] is not null && leads[edges[i]].Errors > 1;
            var closest = all.FindAll(other => isAhead && other.Edges.Contains(edges[i]))
                .MinBy(other => race.Rough.Increase(winner, other.Dag) + other.Handicap);
            return closest is not null && race.Trial.Increase(winner, closest.Dag) + closest.Handicap < -rivals[i]?.Gain
                ? closest
                : null;
        }

        return [.. graph.Problem.Workers.Map(edges.Count, ClosestTo).OfType<Challenge>().Distinct()];
    }

    private static Dictionary<Link, Lead> PaperLeads(OrientedSkeleton graph, int[] open)
    {
        double PValue(int i) => PaperPValue(
            graph,
            graph.Best.Rivals[open[i]]!.Dag,
            RandomStream.For(graph.Problem.Options.Seed, StreamPurpose.PaperTTest, i));
        double[] pValues = graph.Problem.Workers.Map(open.Length, PValue, 0.9);
        return Indices.Below(open.Length).ToDictionary(i => graph.Best.Edges[open[i]], i => Lead.Of(pValues[i]));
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

        int Place(int variable) => Array.IndexOf(involved, variable);
        (int, int[])[] Modules(NumberedDag dag) =>
            [.. children.Select(child => (Place(child), Array.ConvertAll(dag[child], Place)))];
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
