using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using MathNet.Numerics.Interpolation;

namespace Divot.Graph.Preparation;

/// <summary>
/// Undoes rounding, heaping and favourite values, whose ties would pass for low entropy in a variable without parents
/// and be lost in one with parents. Tied rows are put in random order, and every row takes the value that a smooth
/// quantile function gives its rank.
/// </summary>
internal static class TieSpreading
{
    /// <summary>A heap draws its rows from the values within this many times its own count, in rank.</summary>
    private const double HeapReach = 2.5;

    /// <summary>A value this many times as frequent as one within its reach has drawn rows from it.</summary>
    private const double HeapHeight = 1.5;

    /// <summary>Finely recorded values tie by chance, but seldom more than this many at once.</summary>
    private const int LargestChanceTie = 3;

    /// <summary>And in fewer than this share of the rows.</summary>
    private const double ChanceShare = 0.05;

    /// <summary>The values with their ties spread. Missing cells and those on the pile stay as they are.</summary>
    public static double[] Spread(double[] values, double pile, RandomStream random)
    {
        int[] shuffled = Indices.Where(values.Length, row => !double.IsNaN(values[row]) && values[row] != pile);
        random.Shuffle(shuffled.AsSpan());
        var ties = new ValueRuns(values, shuffled);
        int[] order = ties.Order;
        bool byChance = Indices.Below(ties.Count).All(tie => ties.Size(tie) <= LargestChanceTie)
            && order.Length - ties.Count < ChanceShare * order.Length;
        if (ties.Count < 2 || byChance)
            return values;

        // The scores are evenly spaced, so chance settles only which tied row gets which value. A random sample's gaps
        // would move the column's shape, and with it the arrows, from seed to seed.
        double[] scores = [.. order.Select((_, rank) => Tails.NormalScore(rank, order.Length))];
        int[] knots = Knots(ties);
        double[] x = [.. knots.Select(ties.Middle).Select(at => (scores[(int)at] + scores[(int)Math.Ceiling(at)]) / 2)];
        double[] y = [.. knots.Select(ties.Value)];
        IInterpolation tails = LinearSpline.InterpolateSorted(x, y);
        var bulk = x.Length < 3 ? tails : CubicSpline.InterpolatePchipSorted(x, y);

        double[] spread = [.. values];
        foreach (var (rank, score) in scores.Index())
            spread[order[rank]] = (score < x[0] || score > x[^1] ? tails : bulk).Interpolate(score);
        return spread;
    }

    /// <summary>For each row, the variance of the spread values of the rows that were recorded as it was.</summary>
    public static float[] CellVariances(float[] recorded, float[] spread)
    {
        var cells = new ValueRuns(Array.ConvertAll(recorded, value => (double)value));
        return cells.ByRow(cell => Variance(cells[cell], spread), 0);
    }

    private static float Variance(ReadOnlySpan<int> rows, float[] values)
    {
        double sum = 0, squares = 0;
        foreach (int row in rows)
            sum += values[row];
        foreach (int row in rows)
            squares += (values[row] - sum / rows.Length) * (values[row] - sum / rows.Length);
        return (float)(squares / Math.Max(1, rows.Length - 1));
    }

    /// <summary>What the quantile function passes through: both ends, and each value that no heap drew from.</summary>
    private static int[] Knots(ValueRuns ties)
    {
        var drawnFrom = new bool[ties.Count];
        var isKnot = new bool[ties.Count];
        foreach (int heap in Indices.Below(ties.Count).SortedBy(i => -ties.Size(i)))
        {
            isKnot[heap] = !drawnFrom[heap] || heap == 0 || heap == ties.Count - 1;
            bool IsWithinReach(int other) => other >= 0 && other < ties.Count
                && Math.Abs(ties.Middle(other) - ties.Middle(heap)) < HeapReach * (ties.Size(heap) - 1);
            foreach (int step in (ReadOnlySpan<int>)[-1, 1])
            {
                for (int other = heap + step; IsWithinReach(other); other += step)
                    drawnFrom[other] |= isKnot[heap] || ties.Size(heap) > HeapHeight * ties.Size(other);
            }
        }

        return Indices.Where(ties.Count, tie => isKnot[tie]);
    }
}
