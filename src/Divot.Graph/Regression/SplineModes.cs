using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>
/// The curved part of a cubic spline in Demmler-Reinsch form: modes that are uncorrelated on the data, smoothest
/// first, with a diagonal roughness penalty. Any leading run of them is a good smaller basis.
/// </summary>
internal static class SplineModes
{
    /// <summary>Modes this much rougher than the first are all but invisible in the data.</summary>
    private const double RoughestMode = 1e6;

    /// <summary>The standardised modes, and each one's roughness relative to the first.</summary>
    public static (ColumnBlock Modes, double[] Roughness) Of(ColumnBlock x, ReadOnlySpan<int> order, int size)
    {
        double[] knots = Knots(x.Values, order, size - 2);
        size = knots.Length - 4;
        if (size < 4)
            return (ColumnBlock.Take(x.Rows, 0), []);

        var splines = Evaluate(x.Values, order, knots);
        double[] penalty = Penalty(knots), both = new double[size * size];
        MatrixKernels.Gram(splines, both, size);
        for (int i = 0; i < both.Length; i++)
            both[i] = both[i] / x.Rows + penalty[i];

        // With W(G + P)W' = I, an eigenvalue r of WPW' is a direction with penalty r and square 1 - r on the data.
        var cholesky = Cholesky.Of(both, size, size);
        var (shares, directions) = SymmetricEigen.DecomposeInPlace(Sandwich(cholesky, penalty), size);
        var modes = ColumnBlock.Take(x.Rows, size - 2);
        var roughness = new List<double>();
        double first = Math.Max(1e-12, shares[2] / (1 - shares[2]));
        Span<double> weights = stackalloc double[size];
        for (int mode = 2; mode < size && 1 - shares[mode] > 1e-5 && shares[mode] / (1 - shares[mode]) < RoughestMode * first; mode++)
        {
            weights.Clear();
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j <= i; j++)
                    weights[j] += cholesky.InverseFactor[i * cholesky.Stride + j] * directions[mode][i] / Math.Sqrt(1 - shares[mode]);
            }

            modes[mode - 2].Clear();
            MatrixKernels.AddCombination(splines, weights, modes.Column(mode - 2));
            roughness.Add(Math.Max(1, shares[mode] / (1 - shares[mode]) / first));
        }

        return (modes.Slice(0, roughness.Count), [.. roughness]);
    }

    /// <summary>Knots midway between even spacing and quantiles, so that neither a long tail nor a dense core goes without.</summary>
    private static double[] Knots(ReadOnlySpan<float> x, ReadOnlySpan<int> order, int count)
    {
        double low = x[order[0]], high = x[order[^1]];
        List<double> knots = [low, low, low, low];
        double lastRank = x.Length - 1;
        double Blend(int rank, double value) => (rank / lastRank + (value - low) / (high - low)) / 2 * (count - 1);
        for (int rank = 1, next = 1; rank < x.Length && high > low; rank++)
        {
            double from = x[order[rank - 1]], to = x[order[rank]], before = Blend(rank - 1, from), after = Blend(rank, to);
            for (; next < count - 1 && next <= after; next++)
            {
                double knot = from + (to - from) * (next - before) / (after - before);
                if (knot - knots[^1] > 1e-4 * (high - low) && high - knot > 1e-4 * (high - low))
                    knots.Add(knot);
            }
        }

        return high > low ? [.. knots, high, high, high, high] : [];
    }

    /// <summary>The B-splines at each value, by de Boor's recurrence.</summary>
    private static ColumnBlock Evaluate(ReadOnlySpan<float> x, ReadOnlySpan<int> order, double[] knots)
    {
        var splines = ColumnBlock.Take(x.Length, knots.Length - 4);
        for (int column = 0; column < splines.Columns; column++)
            splines[column].Clear();

        Span<double> values = stackalloc double[4];
        int span = 3;
        foreach (int row in order)
        {
            while (span < splines.Columns - 1 && x[row] >= knots[span + 1])
                span++;
            values[0] = 1;
            for (int degree = 1; degree <= 3; degree++)
            {
                double carried = 0;
                for (int i = 0; i < degree; i++)
                {
                    double right = knots[span + i + 1], left = knots[span + i + 1 - degree], share = values[i] / (right - left);
                    values[i] = carried + (right - x[row]) * share;
                    carried = (x[row] - left) * share;
                }

                values[degree] = carried;
            }

            for (int i = 0; i < 4; i++)
                splines[span - 3 + i][row] = (float)values[i];
        }

        return splines;
    }

    /// <summary>Squared changes of slope along the control polygon, in units of the local knot spacing. Straight lines are free.</summary>
    private static double[] Penalty(double[] knots)
    {
        int size = knots.Length - 4;
        var penalty = new double[size * size];
        for (int middle = 1; middle < size - 1; middle++)
        {
            double before = knots[middle + 3] - knots[middle], after = knots[middle + 4] - knots[middle + 1], step = (before + after) / 2;
            double[] bend = [step / before, -step / before - step / after, step / after];
            for (int i = 0; i < 9; i++)
                penalty[(middle - 1 + i / 3) * size + middle - 1 + i % 3] += 0.01 * bend[i / 3] * bend[i % 3];
        }

        return penalty;
    }

    private static double[] Sandwich(Cholesky cholesky, double[] symmetric)
    {
        int size = cholesky.Size;
        double[] half = new double[size * size], whole = new double[size * size];
        for (int i = 0; i < size; i++)
            cholesky.Whiten(symmetric.AsSpan(i * size, size), whole.AsSpan(i * size, size));
        for (int i = 0; i < half.Length; i++)
            half[i] = whole[i % size * size + i / size];
        for (int i = 0; i < size; i++)
            cholesky.Whiten(half.AsSpan(i * size, size), whole.AsSpan(i * size, size));
        return whole;
    }
}
