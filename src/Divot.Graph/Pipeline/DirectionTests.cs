using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Scoring;
using Divot.Graph.Scoring.Paper;
using Divot.Graph.Settings;
using Divot.Graph.Significance;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Pipeline;

/// <summary>An edge of the winner set against the best graph with it reversed.</summary>
internal sealed record DirectionTest(NumberedDag Rival, double Margin, double PValue, double AdjustedPValue);

/// <summary>Gives every edge that could point the other way its p-value, by the method that the options name.</summary>
internal static class DirectionTests
{
    /// <summary>Contenders beyond the best few hundred repeat what those show.</summary>
    private const int MaxContenders = 500;

    /// <summary>One test for each of the winner's edges; null where knowledge fixed the direction.</summary>
    public static DirectionTest?[] Run(OrientedSkeleton graph)
    {
        var (table, _, options, workers, _) = graph.Problem;
        var oriented = graph.Best;
        workers.Meter.Begin("Testing directions", Milestones.Directions);
        int[] open = Indices.Where(oriented.Edges.Count, i => oriented.Rivals[i] is not null);
        NumberedDag[] rivals = [.. open.Select(i => oriented.Rivals[i]!.Dag)];
        double[] pValues = options.Significance == SignificanceMethod.PaperTTest
            ? workers.Map(
                rivals.Length,
                i => PaperPValue(graph, rivals[i], RandomStream.For(options.Seed, StreamPurpose.PaperTTest, i)),
                shareOfStage: 0.9)
            : BootstrapPValues(graph, Array.ConvertAll(open, i => oriented.Edges[i]), rivals);
        double[] adjusted = Tails.BenjaminiHochberg(pValues);

        var tests = new DirectionTest?[oriented.Edges.Count];
        for (int i = 0; i < open.Length; i++)
        {
            tests[open[i]] = new DirectionTest(
                rivals[i], Math.Max(0, -oriented.Rivals[open[i]]!.Gain / table.Rows), pValues[i], adjusted[i]);
        }

        return tests;
    }

    /// <summary>
    /// Each edge against its rival. A found skeleton is itself uncertain, and a direction may rest on one wrong link.
    /// So each edge must also beat the best contender with other links that has it reversed or ties with one that has.
    /// </summary>
    private static double[] BootstrapPValues(OrientedSkeleton graph, Link[] edges, NumberedDag[] rivals)
    {
        var (options, modules, winner) = (graph.Problem.Options, graph.Scores.Orienting, graph.Best.Dag);
        var contenders = Contenders(graph).Take(MaxContenders).ToList();
        double[] all = RowBootstrap.PValues(
            modules,
            winner,
            [.. rivals, .. contenders],
            OptionChecks.Resamples(options),
            options.Seed,
            graph.Problem.Workers);
        double[] pValues = all[..rivals.Length], against = all[rivals.Length..];
        var met = new bool[edges.Length];
        double score = modules.ScoreOf(winner);
        foreach (var (place, contender) in contenders.Index())
        {
            int[][]? reversible = graph.Scores.IsLinearGaussian ? EquivalenceClass.ReversibleParents(contender) : null;
            bool Ties(Link edge) => reversible is not null && reversible[edge.To].Has(edge.From);
            double p = modules.ScoreOf(contender) <= score ? 1 : against[place];
            foreach (int i in Indices.Where(edges.Length, i =>
                !met[i] && (contender.Has(edges[i].Reversed) || Ties(edges[i]))))
            {
                (pValues[i], met[i]) = (Math.Max(pValues[i], p), true);
            }
        }

        return pValues;
    }

    /// <summary>
    /// Graphs with other links that rival the winner, best first. There are none unless the score that orients also
    /// chose the links.
    /// </summary>
    private static List<NumberedDag> Contenders(OrientedSkeleton graph)
    {
        var (problem, scores, _, repair) = graph.Skeleton;
        if (!scores.TransportOrients || repair is null)
            return [];

        var shielded = scores.IsLinearGaussian
            ? DoubtfulColliders.Shielded(graph.Best.Dag, scores.Transport, problem.Rules)
            : [];
        return [.. shielded, .. repair.Contenders(graph.Best.Dag)];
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
}
