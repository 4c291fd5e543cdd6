using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Confidence;

/// <summary>What one column's values look like, whatever their units and sign.</summary>
internal sealed class ColumnLook
{
    /// <summary>With fewer rows for each level, their counts say nothing.</summary>
    private const int RowsPerLevel = 3;

    /// <summary>Chance fills levels more evenly than a design only this often.</summary>
    private const double BalancedLevel = 0.02;

    /// <summary>The level of the test that all levels are equally likely.</summary>
    private const double EqualSharesLevel = 0.01;

    /// <summary>Up to this many levels, it is no surprise that each occurs more than once.</summary>
    private const int FewLevels = 10;

    /// <summary>
    /// Beyond this, the log of the kurtosis over the Gaussian's tells of outliers, not of the column.
    /// </summary>
    private const double TailLimit = 0.5;

    /// <param name="sample">The column on some of its rows.</param>
    /// <param name="whole">The column on all of them, since a sample loses a design's balance.</param>
    public ColumnLook(PreparedColumn sample, PreparedColumn whole)
    {
        float[] values = Array.FindAll(sample.Values, value => !float.IsNaN(value));
        int[] counts = Counts(sample.Values);
        int lone = counts.Count(count => count == 1);

        HasEqualShares = ChanceOfLessEven(counts) > EqualSharesLevel;
        IsBalanced = HasEqualShares && ChanceOfLessEven(Counts(whole.Values)) > 1 - BalancedLevel;
        HasNoLoneValues = counts.Length > FewLevels && lone == 0;
        LoneValues = lone / Math.Max(1.0, counts.Length);
        Blanks = Math.Sqrt(1 - values.Length / (double)sample.Values.Length);
        if (counts.Length > 2 && sample.Type != ColumnType.Categorical)
            (Skew, Tails) = Shape(values);
    }

    /// <summary>Whether its levels are filled more evenly than chance allows, as in a designed study.</summary>
    public bool IsBalanced { get; }

    /// <summary>Whether its levels could all be equally likely, as a randomised treatment's are.</summary>
    public bool HasEqualShares { get; }

    /// <summary>Whether each of its many values is repeated, as a year's or a site's are.</summary>
    public bool HasNoLoneValues { get; }

    /// <summary>The share of its values that occur once, as a measurement's do.</summary>
    public double LoneValues { get; }

    /// <summary>The root of the share of its cells that are blank.</summary>
    public double Blanks { get; }

    /// <summary>The size of its skewness, tamed.</summary>
    public double Skew { get; }

    /// <summary>The log of its kurtosis over the Gaussian's, tamed.</summary>
    public double Tails { get; }

    /// <summary>How often each value occurs.</summary>
    private static int[] Counts(float[] column) =>
        [.. ValueCounts.Of(Array.ConvertAll(column, value => (double)value)).Counts];

    /// <summary>The p-value of "all levels are equally likely"; zero for a column without levels.</summary>
    private static double ChanceOfLessEven(int[] counts)
    {
        double each = counts.Sum() / Math.Max(1.0, counts.Length);
        double uneven = counts.Sum(count => (count - each) * (count - each) / each);
        return each < RowsPerLevel ? 0 : Math.Exp(Numerics.Tails.LogChiSquaredAbove(uneven, counts.Length - 1));
    }

    private static (double Skew, double Tails) Shape(float[] values)
    {
        double mean = 0, second = 0, third = 0, fourth = 0;
        foreach (float value in values)
            mean += value / (double)values.Length;
        foreach (float value in values)
        {
            double step = value - mean, square = step * step / values.Length;
            (second, third, fourth) = (second + square, third + square * step, fourth + square * step * step);
        }

        return (Math.Asinh(Math.Abs(third) / Math.Pow(second, 1.5)),
            Math.Clamp(Math.Log(fourth / (3 * second * second)), -TailLimit, TailLimit));
    }
}
