using System.Numerics;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>
/// The variance divergence of a module's noise (Tu, Zhang, Kjellström and Zhang 2022). A batch is the rows nearest to a
/// position in the space of all the parents. The divergence is the mean squared distance of the sorted, centred batches
/// from their barycentre, which is the best monotone image of any noise. It is divided by the noise's variance, so it
/// has no unit.
/// </summary>
/// <param name="Value">The divergence.</param>
/// <param name="Chance">Its mean where the noise is independent of the parents.</param>
/// <param name="ChanceVariance">Its variance there.</param>
internal readonly record struct VarianceDivergence(double Value, double Chance, double ChanceVariance)
{
    private const int Positions = 16;

    /// <summary>Each sorted batch is read at this many quantiles.</summary>
    private const int Quantiles = 12;

    /// <summary>
    /// A batch holds about a quarter of the rows: local enough to differ, and large enough to have a shape.
    /// </summary>
    private const int BatchesPerTable = 4;

    /// <summary>A batch's radius is read from this many rows.</summary>
    private const int RadiusSample = 48;

    /// <summary>What is left after the mean and one standard deviation of chance; never negative.</summary>
    public double Excess => Math.Max(0, Value - Chance - Math.Sqrt(ChanceVariance));

    /// <summary>
    /// The p-value of "the noise is independent of the parents", from a chi-squared law with the mean and variance of
    /// chance.
    /// </summary>
    public double PValue =>
        Chance > 0
            ? Math.Exp(
                Tails.LogChiSquaredAbove(Value * 2 * Chance / ChanceVariance, 2 * Chance * Chance / ChanceVariance))
            : 1;

    /// <param name="points">The parents' coordinates, with the rows in random order.</param>
    /// <param name="noise">Each row's noise.</param>
    /// <param name="noiseOrder">The rows from the lowest noise to the highest.</param>
    public static VarianceDivergence Of(ColumnBlock points, ReadOnlySpan<float> noise, ReadOnlySpan<int> noiseOrder)
    {
        int rows = points.Rows, words = (rows + 31) / 32;
        if (rows < Positions * 2)
            return default;

        using var scope = Workspace.Enter();
        var sorted = ColumnBlock.Take(rows, points.Columns);
        for (int column = 0; column < points.Columns; column++)
        {
            Span<float> source = points[column], target = sorted[column];
            for (int i = 0; i < rows; i++)
                target[i] = source[noiseOrder[i]];
        }

        // Positions and radii come from the first rows, whatever their noise.
        Span<int> rankOf = stackalloc int[Math.Min(rows, RadiusSample)];
        for (int i = 0; i < rows; i++)
        {
            if (noiseOrder[i] < rankOf.Length)
                rankOf[noiseOrder[i]] = i;
        }

        var members = Workspace.Take<uint>(Positions * words).Span;
        var distances = ColumnBlock.Take(rows);
        Span<double> batches = stackalloc double[Positions * Quantiles];
        Span<float> sample = stackalloc float[rankOf.Length];
        for (int position = 0; position < Positions; position++)
        {
            ColumnKernels.SquaredDistances(sorted, sorted.RowAt(rankOf[position]), distances);
            for (int i = 0; i < sample.Length; i++)
                sample[i] = distances.Values[rankOf[i]];
            sample.Sort();
            var batch = members.Slice(position * words, words);
            ColumnKernels.MarkAtMost(distances, sample[sample.Length / BatchesPerTable], batch);
            ReadQuantiles(batch, noise, noiseOrder, batches.Slice(position * Quantiles, Quantiles));
        }

        // Under independence the batches' quantiles vary with a covariance that is the product of these two.
        var ofBatches = CentredTraces(Overlaps(members, words), Positions);
        var ofQuantiles = CentredTraces(QuantileCovariance(noise, noiseOrder, out double variance), Quantiles);
        return variance < 1e-12 ? default : new VarianceDivergence(
            Spread(batches) / variance,
            ofBatches.First * ofQuantiles.First / variance,
            2 * ofBatches.Second * ofQuantiles.Second / (variance * variance));
    }

    /// <summary>
    /// The mean squared distance of centred quantile functions from their barycentre: a mean squared Wasserstein
    /// distance.
    /// </summary>
    private static double Spread(Span<double> batches)
    {
        Span<double> barycentre = stackalloc double[Quantiles];
        for (int position = 0; position < Positions; position++)
        {
            var batch = batches.Slice(position * Quantiles, Quantiles);
            double mean = 0;
            foreach (double quantile in batch)
                mean += quantile / Quantiles;
            for (int q = 0; q < Quantiles; q++)
                barycentre[q] += (batch[q] -= mean) / Positions;
        }

        double sum = 0;
        for (int i = 0; i < batches.Length; i++)
            sum += (batches[i] - barycentre[i % Quantiles]) * (batches[i] - barycentre[i % Quantiles]);
        return sum / batches.Length;
    }

    /// <summary>
    /// The bits stand in the order of the noise, so a batch is sorted already and a quantile is the place of its k-th
    /// bit.
    /// </summary>
    private static void ReadQuantiles(
        ReadOnlySpan<uint> batch, ReadOnlySpan<float> noise, ReadOnlySpan<int> noiseOrder, Span<double> quantiles)
    {
        int size = Common(batch, batch);
        for (int q = 0, word = 0, before = 0; q < Quantiles; q++)
        {
            int wanted = (int)((q + 0.5) / Quantiles * size);
            while (before + BitOperations.PopCount(batch[word]) <= wanted)
                before += BitOperations.PopCount(batch[word++]);
            uint bits = batch[word];
            for (int skipped = before; skipped < wanted; skipped++)
                bits &= bits - 1;
            quantiles[q] = noise[noiseOrder[32 * word + BitOperations.TrailingZeroCount(bits)]];
        }
    }

    private static int Common(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second)
    {
        int count = 0;
        for (int word = 0; word < first.Length; word++)
            count += BitOperations.PopCount(first[word] & second[word]);
        return count;
    }

    /// <summary>The covariance of the batches' means under independence, which their shared rows set.</summary>
    private static double[] Overlaps(ReadOnlySpan<uint> members, int words)
    {
        var overlaps = new double[Positions * Positions];
        Span<double> sizes = stackalloc double[Positions];
        for (int a = 0; a < Positions; a++)
        {
            for (int b = a; b >= 0; b--)
            {
                int shared = Common(members.Slice(a * words, words), members.Slice(b * words, words));
                if (a == b)
                    sizes[a] = shared;
                overlaps[a * Positions + b] = overlaps[b * Positions + a] = shared / (sizes[a] * sizes[b]);
            }
        }

        return overlaps;
    }

    /// <summary>
    /// The covariance of one row's effect on the quantiles, and the noise's variance as they show it, which no outlier
    /// can rule.
    /// </summary>
    private static double[] QuantileCovariance(ReadOnlySpan<float> noise, ReadOnlySpan<int> order, out double variance)
    {
        Span<double> sparsity = stackalloc double[Quantiles];
        double sum = 0, squares = 0;
        int reach = Math.Max(1, order.Length / (6 * Quantiles));
        for (int q = 0; q < Quantiles; q++)
        {
            int rank = (int)((q + 0.5) / Quantiles * order.Length);
            sparsity[q] = (noise[order[rank + reach]] - noise[order[rank - reach]]) * order.Length / (2.0 * reach);
            sum += noise[order[rank]];
            squares += (double)noise[order[rank]] * noise[order[rank]];
        }

        variance = (squares - sum * sum / Quantiles) / Quantiles;
        var covariance = new double[Quantiles * Quantiles];
        for (int i = 0; i < Quantiles; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                covariance[i * Quantiles + j] = covariance[j * Quantiles + i] = (j + 0.5) / Quantiles * (1
                    - (i + 0.5) / Quantiles) * sparsity[i] * sparsity[j];
            }
        }

        return covariance;
    }

    /// <summary>
    /// For a covariance matrix centred both ways and divided by its size, its trace and that of its square.
    /// </summary>
    private static (double First, double Second) CentredTraces(double[] matrix, int size)
    {
        Span<double> means = stackalloc double[size];
        double grand = 0, first = 0, second = 0;
        for (int i = 0; i < size; i++)
        {
            foreach (double entry in matrix.AsSpan(i * size, size))
                means[i] += entry / size;
            grand += means[i] / size;
        }

        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                double entry = (matrix[i * size + j] - means[i] - means[j] + grand) / size;
                first += i == j ? entry : 0;
                second += entry * entry;
            }
        }

        return first > 1e-12 ? (first, second) : (0, 0);
    }
}
