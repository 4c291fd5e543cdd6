using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Orientation;
using Divot.Graph.Scoring;
using Divot.Graph.Scoring.Paper;
using Divot.Graph.Settings;
using Divot.Graph.Significance;

namespace Divot.Graph.Pipeline;

/// <summary>An edge of the winner set against the best graph with it reversed.</summary>
internal sealed record DirectionTest(NumberedDag Rival, double Margin, double PValue, double AdjustedPValue);

/// <summary>Gives every edge that could point the other way its p-value, by the method that the options name.</summary>
internal static class DirectionTests
{
    /// <summary>Contenders beyond the best few hundred repeat what those show.</summary>
    private const int MaxContenders = 500;

    /// <summary>One test for each of the winner's edges; null where knowledge fixed the direction.</summary>
    public static DirectionTest?[] Run(Analysis analysis, Oriented oriented)
    {
        var options = analysis.Options;
        int[] open = Indices.Where(oriented.Edges.Count, i => oriented.Rivals[i] is not null);
        NumberedDag[] rivals = [.. open.Select(i => oriented.Rivals[i]!.Dag)];
        double[] pValues = options.Significance == SignificanceMethod.PaperTTest
            ? analysis.Workers.Map(rivals.Length, i => PaperPValue(analysis, oriented.Dag, rivals[i], new RandomStream(options.Seed, 3, i)), 0.9)
            : BootstrapPValues(analysis, oriented.Dag, Array.ConvertAll(open, i => oriented.Edges[i]), rivals);
        double[] adjusted = Tails.BenjaminiHochberg(pValues);

        var tests = new DirectionTest?[oriented.Edges.Count];
        for (int i = 0; i < open.Length; i++)
            tests[open[i]] = new DirectionTest(rivals[i], Math.Max(0, -oriented.Rivals[open[i]]!.Gain / analysis.Table.Rows), pValues[i], adjusted[i]);
        return tests;
    }

    /// <summary>
    /// Each edge against its rival. A found skeleton is itself uncertain, and a direction may rest on one wrong link. So
    /// each edge must also beat the best contender with other links that has it reversed or ties with one that has.
    /// </summary>
    private static double[] BootstrapPValues(Analysis analysis, NumberedDag winner, Link[] edges, NumberedDag[] rivals)
    {
        var contenders = analysis.Contenders(winner).Take(MaxContenders).ToList();
        double[] all = RowBootstrap.PValues(analysis.Modules, winner, [.. rivals, .. contenders], OptionChecks.Resamples(analysis.Options), analysis.Options.Seed, analysis.Workers);
        double[] pValues = all[..rivals.Length], against = all[rivals.Length..];
        var met = new bool[edges.Length];
        double score = analysis.ScoreOf(winner);
        foreach (var (place, contender) in contenders.Index())
        {
            int[][]? reversible = analysis.IsLinearGaussian ? EquivalenceClass.ReversibleParents(contender) : null;
            bool Ties(Link edge) => reversible is not null && reversible[edge.To].Has(edge.From);
            double p = analysis.ScoreOf(contender) <= score ? 1 : against[place];
            foreach (int i in Indices.Where(edges.Length, i => !met[i] && (contender.Has(edges[i].Reversed) || Ties(edges[i]))))
                (pValues[i], met[i]) = (Math.Max(pValues[i], p), true);
        }

        return pValues;
    }

    private static double PaperPValue(Analysis analysis, NumberedDag winner, NumberedDag rival, RandomStream random)
    {
        int[] children = winner.Differences(rival);
        int[] involved = [.. children.SelectMany(child => winner[child].Concat(rival[child]).Append(child)).Distinct().Order()];
        var variables = analysis.Table.AsVariables(involved, analysis.Table.CompleteRows(involved));
        if (variables[0].Values.Length < involved.Length + ModuleCache.SpareRows)
            return 1;

        (int, int[])[] Modules(NumberedDag dag) =>
            [.. children.Select(child => (Array.IndexOf(involved, child), Array.ConvertAll(dag[child], parent => Array.IndexOf(involved, parent))))];
        return PaperTTest.PValue(
            analysis.OutsideScore!, variables, Modules(winner), Modules(rival), OptionChecks.Resamples(analysis.Options), random, analysis.Workers.Cancellation);
    }
}
