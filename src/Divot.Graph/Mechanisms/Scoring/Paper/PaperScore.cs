using Divot.Graph.Execution;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Scoring.Paper;

/// <summary>
/// The variance divergence of Tu, Zhang, Kjellström and Zhang (2022). Its random draws depend on the seed and
/// the number of rows alone, so both directions of an edge meet the same noise.
/// </summary>
/// <param name="options">The measure's settings.</param>
/// <param name="seed">The seed of the generated noise.</param>
/// <param name="chargeRoots">
/// Whether a variable without parents is measured, as one batch. The paper does so for graphs, not for pairs.
/// </param>
internal sealed class PaperScore(PaperOptions options, int seed, bool chargeRoots) : IModuleScore
{
    /// <summary>Two centred points fit any noise up to scale, so a batch needs three.</summary>
    private const int MinBatch = 3;

    private const double TrimDeviations = 2;

    // Debiasing settles within a dozen steps. Its first, the plain regression, is enough to rank post-nonlinear maps.
    private const int FullSteps = 12;
    private const int TrialSteps = 0;

    // Labels of the random streams.

    /// <summary>The measure plus each row's influence on it, so that resampling the rows imitates a refit.</summary>
    public double[] RowLosses(Variable child, IReadOnlyList<Variable> parents)
    {
        var losses = new double[child.Values.Length];
        if (losses.Length < MinBatch || (parents.Count == 0 && !chargeRoots))
            return losses;

        var (transport, rows) = Fit(child, parents);
        Array.Fill(losses, options.Normalize ? transport.Normalised : transport.Divergence);
        double[] effects = transport.RowEffects(options.Normalize);
        for (int i = 0; i < rows.Length; i++)
            losses[rows[i]] += losses.Length * effects[i];
        return losses;
    }

    /// <summary>The fitted standard deviation of the noise.</summary>
    public double NoiseScale(Variable child, IReadOnlyList<Variable> parents) => Fit(child, parents).Transport.Theta;

    /// <summary>
    /// The paper's fractions for 10, 25 to 50, 100 to 200 and 500 rows, changing midway between them.
    /// </summary>
    private static double DefaultBatchFraction(int rows) => rows switch
    {
        < 18 => 0.4,
        < 75 => 0.2,
        < 350 => 0.15,
        _ => 0.05,
    };

    private (BatchTransport Transport, int[] Rows) Fit(Variable child, IReadOnlyList<Variable> parents)
    {
        // Shuffled, because rows with equal parents join a batch in order, and the given order may follow the child.
        int[] rows = KeptRows([child, .. parents]);
        RandomStream.For(seed, StreamPurpose.PaperTies).Shuffle(rows.AsSpan());
        double[] Select(double[] column) => Array.ConvertAll(rows, row => column[row]);

        var space = new ParentSpace([.. parents.SelectMany(Axes).Select(Select)], rows.Length);
        int[][] batches = Batches(space);
        double[][] noise = [.. batches.Select((batch, b) =>
            NoiseSource.SortedSample(
                options.Noise, batch.Length, RandomStream.For(seed, StreamPurpose.PaperNoise, b)))];
        var transport = new BatchTransport(
            rows.Length, batches, noise, DebiasingFunction.Create(options.Debiasing, space, batches));

        double[] values =
            Select(child.Type == ColumnType.Categorical ? StandardisedCodes(child) : child.Values.ToArray());
        if (options.PostNonlinear)
        {
            // Always by the normalised measure: the plain one would reward a map for shrinking the child.
            values = TanhMap.Best(map =>
            {
                transport.Fit(map.Apply(values), TrialSteps);
                return transport.Normalised;
            }).Apply(values);
        }

        transport.Fit(values, FullSteps);
        return (transport, rows);
    }

    private int[][] Batches(ParentSpace space)
    {
        if (space.Axes.Length == 0)
            return [[.. Enumerable.Range(0, space.Rows)]];
        double fraction = options.BatchFraction ?? DefaultBatchFraction(space.Rows);
        int size = Math.Clamp((int)Math.Round(fraction * space.Rows), MinBatch, space.Rows);
        return Array.ConvertAll(space.Positions(options.Positions), position => space.Neighbours(position, size));
    }

    /// <summary>All rows, or those that trimming leaves if they can fill a batch. Levels are never outliers.</summary>
    private int[] KeptRows(Variable[] module)
    {
        int[] all = [.. Enumerable.Range(0, module[0].Values.Length)];
        if (!options.Trim)
            return all;

        int[] kept = all;
        foreach (var variable in module.Where(variable =>
            variable.Type is not (ColumnType.Categorical or ColumnType.Binary)))
        {
            double[] values = variable.Values.ToArray();
            var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(values);
            kept = Array.FindAll(kept, row => Math.Abs(values[row] - mean) <= TrimDeviations * deviation);
        }

        return kept.Length >= MinBatch ? kept : all;
    }

    private static IEnumerable<double[]> Axes(Variable parent) =>
        parent.Type == ColumnType.Categorical ? parent.Indicators() : [parent.Values.ToArray()];

    /// <summary>The measure has no form for a child without order, so its level codes stand in as numbers.</summary>
    private static double[] StandardisedCodes(Variable child)
    {
        double[] codes = child.Values.ToArray();
        var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(codes);
        return Array.ConvertAll(codes, code => deviation > 0 ? (code - mean) / deviation : 0);
    }
}
