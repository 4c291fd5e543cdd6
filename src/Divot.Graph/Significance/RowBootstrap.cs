using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Numerics;
using Divot.Graph.Scoring;

namespace Divot.Graph.Significance;

/// <summary>A graph to set against the winner.</summary>
/// <param name="Dag">The graph.</param>
/// <param name="Handicap">The nats that it pays beyond its modules' scores.</param>
/// <param name="Error">How far the models may sway the margin, in nats, beyond what the rows show.</param>
internal sealed record Rival(NumberedDag Dag, double Handicap = 0, double Error = 0);

/// <summary>
/// Tests whether two graphs score alike by resampling the rows' differences in loss, with no refit. The test is
/// two-sided, since the winner was picked on the same rows. All comparisons share the resamples.
/// </summary>
internal static class RowBootstrap
{
    /// <summary>Resamples are drawn this many at a time, which bounds the memory.</summary>
    private const int BatchSize = 2048;

    /// <summary>The p-value of the winner against each rival; 1 against one that the rows favour.</summary>
    public static double[] PValues(
        ModuleCache modules,
        NumberedDag winner,
        IReadOnlyList<Rival> rivals,
        int resamples,
        int seed,
        Workers workers)
    {
        var contrasts = workers.Map(rivals.Count, i => Contrast.Between(modules, winner, rivals[i]));
        var extremes = new int[rivals.Count];
        for (int drawn = 0; drawn < resamples && rivals.Count > 0; drawn += BatchSize)
        {
            using var scope = Workspace.Enter();
            var counts = Draw(
                Math.Min(BatchSize, resamples - drawn),
                modules.Groups,
                RandomStream.For(seed, StreamPurpose.Bootstrap, drawn));
            workers.For(rivals.Count, i => extremes[i] += contrasts[i].CountAsExtreme(counts));
        }

        var pValues = new double[rivals.Count];
        for (int i = 0; i < pValues.Length; i++)
        {
            // Resamples cannot show how far out a margin is that none of them reaches. Its t statistic can.
            double counted = (extremes[i] + 1.0) / (resamples + 1);
            pValues[i] = extremes[i] > 0 ? counted : Math.Min(counted, contrasts[i].TailArea(modules.Groups));
        }

        return pValues;
    }

    /// <summary>The standard error of the winner's margin over a rival, in nats.</summary>
    public static double StandardError(ModuleCache modules, NumberedDag winner, NumberedDag rival) =>
        Contrast.Between(modules, winner, new Rival(rival)).Deviation;

    /// <summary>For each resample, how often it draws each group of rows, and last a standard normal value.</summary>
    private static ColumnBlock Draw(int resamples, int groups, RandomStream random)
    {
        var counts = ColumnBlock.Take(resamples, groups + 1);
        Span<float> drawn = stackalloc float[groups];
        for (int resample = 0; resample < resamples; resample++)
        {
            drawn.Clear();
            for (int draw = 0; draw < groups; draw++)
                drawn[random.NextIndex(groups)]++;
            for (int group = 0; group < groups; group++)
                counts[group][resample] = drawn[group];
            counts[groups][resample] = (float)random.NextNormal();
        }

        return counts;
    }

    /// <param name="Margin">The rival's summed loss less the winner's.</param>
    /// <param name="Weights">Each group's part of that, centred, and last the deviation of what no row carries.</param>
    private sealed record Contrast(double Margin, double[] Weights)
    {
        public static Contrast Between(ModuleCache modules, NumberedDag winner, Rival rival)
        {
            var weights = new double[modules.Groups + 1];
            double margin = 0, shared = 0;
            foreach (int child in winner.Differences(rival.Dag))
            {
                ModuleFit won = modules[child, winner[child]], lost = modules[child, rival.Dag[child]];
                margin += lost.Score - won.Score;
                shared += lost.Terms.SharedVariance + won.Terms.SharedVariance
                    + UnseenVariance.OfRounding(won.Terms, lost.Terms);
                for (int group = 0; group < modules.Groups; group++)
                    weights[group] += lost.GroupLosses[group] - won.GroupLosses[group];
            }

            weights[^1] = double.Hypot(Math.Sqrt(shared) * modules.Table.Rows, rival.Error);
            return new Contrast(margin * modules.Table.Rows + rival.Handicap, weights);
        }

        public double Deviation => Math.Sqrt(MatrixKernels.Dot(Weights, Weights));

        public double TailArea(int groups) => Tails.StudentBeyond(Margin / Deviation, groups - 1);

        public int CountAsExtreme(ColumnBlock counts)
        {
            using var scope = Workspace.Enter();
            var sums = MatrixKernels.Combination(counts, Weights);
            int extreme = 0;
            foreach (float sum in sums.Values)
                extreme += Math.Abs(sum) >= Margin - 1e-9 ? 1 : 0;
            return extreme;
        }
    }
}
