using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Scoring;

namespace Divot.Graph.Significance;

/// <summary>A graph to set against the winner.</summary>
/// <param name="Dag">The graph.</param>
/// <param name="Handicap">The nats that it pays beyond its modules' scores.</param>
internal sealed record Rival(NumberedDag Dag, double Handicap = 0);

/// <summary>How clearly the winner beats a rival.</summary>
/// <param name="PValue">The p-value of "both score alike"; 1 if the rows favour the rival.</param>
/// <param name="Errors">The margin in standard errors, or zero. It takes no random draws.</param>
internal readonly record struct Lead(double PValue, double Errors)
{
    /// <summary>The part of those errors that each tenth of the rows has brought so far; null if unknown.</summary>
    public double[]? Course { get; init; }

    /// <summary>The lead over no rival at all.</summary>
    public static Lead Unchallenged => new(0, double.PositiveInfinity);

    /// <summary>The lead that has a p-value.</summary>
    public static Lead Of(double pValue) => new(pValue, -Tails.NormalQuantile(pValue / 2));

    /// <summary>The lead over the closer of two rivals.</summary>
    public Lead And(Lead other) =>
        (other.Errors < Errors ? other : this) with { PValue = Math.Max(PValue, other.PValue) };
}

/// <summary>
/// Tests whether two graphs score alike by resampling the rows' differences in loss, with no refit. The test is
/// two-sided, since the winner was picked on the same rows. All comparisons share the resamples.
/// </summary>
internal static class RowBootstrap
{
    /// <summary>Resamples are drawn this many at a time, which bounds the memory.</summary>
    private const int BatchSize = 2048;

    /// <summary>The winner's lead over each rival.</summary>
    public static Lead[] Leads(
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

        var leads = new Lead[rivals.Count];
        for (int i = 0; i < leads.Length; i++)
        {
            // Resamples cannot show how far out a margin is that none of them reaches. Its t statistic can.
            double counted = (extremes[i] + 1.0) / (resamples + 1), errors = contrasts[i].Errors;
            double beyond = extremes[i] > 0 ? 1 : Tails.StudentBeyond(errors, modules.Groups - 1);
            leads[i] = new Lead(Math.Min(counted, beyond), errors) { Course = contrasts[i].Course() };
        }

        return leads;
    }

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
            double margin = 0, shared = 0, bias = 0;
            foreach (int child in winner.Differences(rival.Dag))
            {
                ModuleFit won = modules[child, winner[child]], lost = modules[child, rival.Dag[child]];
                margin += lost.Score - won.Score;
                shared += lost.Terms.SharedVariance + won.Terms.SharedVariance
                    + UnseenVariance.OfRounding(won.Terms, lost.Terms);
                bias += UnseenVariance.ApproximationError(modules, child, winner[child], rival.Dag[child]);
                for (int group = 0; group < modules.Groups; group++)
                    weights[group] += lost.GroupLosses[group] - won.GroupLosses[group];
            }

            weights[^1] = Math.Sqrt(shared + bias * bias) * modules.Table.Rows;
            return new Contrast(margin * modules.Table.Rows + rival.Handicap, weights);
        }

        public double Errors => Margin > 0 ? Margin / Math.Sqrt(MatrixKernels.Dot(Weights, Weights)) : 0;

        public double[] Course()
        {
            const int Steps = 10;
            double error = Math.Max(1e-9, Math.Sqrt(MatrixKernels.Dot(Weights, Weights)));
            double After(int step) => Weights.Take((Weights.Length - 1) * step / Steps).Sum() + Margin * step / Steps;
            return Array.ConvertAll(Indices.Below(Steps), step => Math.Round(After(step + 1) / error, 2));
        }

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
