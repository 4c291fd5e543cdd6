using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>
/// The curved part of a cubic spline in Demmler-Reinsch form: modes that are uncorrelated on the data, smoothest
/// first, with a diagonal roughness penalty. Any leading run of them is a good smaller basis.
/// </summary>
internal sealed class SplineModes
{
    /// <summary>The B-splines that overlap at any value.</summary>
    public const int Order = 4;

    /// <summary>The first two directions are the constant and the line, which have no roughness.</summary>
    private const int FirstCurved = 2;

    /// <summary>A direction with less of its size on the data than this lies between the rows.</summary>
    private const double LeastDataShare = 1e-5;

    /// <summary>Modes this much rougher than the first are all but invisible in the data.</summary>
    private const double RoughestMode = 1e6;

    private readonly double[] _knots;

    /// <summary>For each mode, the weight of each B-spline.</summary>
    private readonly List<double[]> _weights = [];

    /// <summary>The modes of at most <paramref name="size"/> B-splines, standardised on the given values.</summary>
    public SplineModes(ColumnBlock x, ReadOnlySpan<int> order, int size)
    {
        _knots = Knots(x.Values, order, size - 2);
        size = _knots.Length - Order;
        if (size < Order)
            return;

        var splines = Evaluate(x.Values, _knots);
        double[] penalty = Penalty(_knots), both = new double[size * size];
        MatrixKernels.Gram(splines, both, size);
        for (int i = 0; i < both.Length; i++)
            both[i] = both[i] / x.Rows + penalty[i];

        // With W(G + P)W' = I, an eigenvalue r of WPW' is a direction with penalty r and square 1 - r on the data.
        var cholesky = Cholesky.Of(both, size, size);
        var (shares, directions) = SymmetricEigen.DecomposeInPlace(Sandwich(cholesky, penalty), size);
        double first = Math.Max(1e-12, shares[FirstCurved] / (1 - shares[FirstCurved]));
        for (int mode = FirstCurved; mode < size; mode++)
        {
            double onData = 1 - shares[mode], roughness = shares[mode] / onData / first;
            if (!(onData > LeastDataShare && roughness < RoughestMode))
                break;

            var weights = new double[size];
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    weights[j] += cholesky.InverseFactor[i * cholesky.Stride + j] * directions[mode][i] / Math.Sqrt(
                        onData);
                }
            }

            _weights.Add(weights);
            Roughness.Add(Math.Max(1, roughness));
        }
    }

    /// <summary>Each mode's roughness relative to the first.</summary>
    public List<double> Roughness { get; } = [];

    /// <summary>The modes at any values. They are level beyond the range of those that they were learnt from.</summary>
    public ColumnBlock At(ColumnBlock x)
    {
        var modes = ColumnBlock.Take(x.Rows, _weights.Count);
        if (modes.Columns == 0)
            return modes;

        var splines = Evaluate(x.Values, _knots);
        for (int mode = 0; mode < modes.Columns; mode++)
        {
            modes[mode].Clear();
            MatrixKernels.AddCombination(splines, _weights[mode], modes.Column(mode));
        }

        return modes;
    }

    /// <summary>
    /// Knots midway between even spacing and quantiles, so that neither a long tail nor a dense core goes without.
    /// </summary>
    private static double[] Knots(ReadOnlySpan<float> x, ReadOnlySpan<int> order, int count)
    {
        double low = x[order[0]], high = x[order[^1]];
        List<double> knots = [low, low, low, low];
        double lastRank = x.Length - 1;
        double Blend(int rank, double value) => (rank / lastRank + (value - low) / (high - low)) / 2 * (count - 1);
        for (int rank = 1, next = 1; rank < x.Length && high > low; rank++)
        {
            double from = x[order[rank - 1]];
            double to = x[order[rank]];
            double before = Blend(rank - 1, from);
            double after = Blend(rank, to);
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
    private static ColumnBlock Evaluate(ReadOnlySpan<float> x, double[] knots)
    {
        var splines = ColumnBlock.Take(x.Length, knots.Length - Order);
        for (int column = 0; column < splines.Columns; column++)
            splines[column].Clear();

        Span<double> values = stackalloc double[4];
        for (int row = 0; row < x.Length; row++)
        {
            double at = Math.Clamp(x[row], knots[0], knots[^1]);
            int span = Order - 1;
            while (span < splines.Columns - 1 && at >= knots[span + 1])
                span++;
            values[0] = 1;
            for (int degree = 1; degree <= 3; degree++)
            {
                double carried = 0;
                for (int i = 0; i < degree; i++)
                {
                    double right = knots[span + i + 1];
                    double left = knots[span + i + 1 - degree];
                    double share = values[i] / (right - left);
                    values[i] = carried + (right - at) * share;
                    carried = (at - left) * share;
                }

                values[degree] = carried;
            }

            for (int i = 0; i < 4; i++)
                splines[span - 3 + i][row] = (float)values[i];
        }

        return splines;
    }

    /// <summary>
    /// Squared changes of slope along the control polygon, in units of the local knot spacing. Straight lines are free.
    /// </summary>
    private static double[] Penalty(double[] knots)
    {
        int size = knots.Length - Order;
        var penalty = new double[size * size];
        for (int middle = 1; middle < size - 1; middle++)
        {
            double before = knots[middle + 3] - knots[middle];
            double after = knots[middle + 4] - knots[middle + 1];
            double step = (before + after) / 2;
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
