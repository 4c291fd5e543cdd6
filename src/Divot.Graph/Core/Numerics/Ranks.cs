using Divot.Graph.Execution;

namespace Divot.Graph.Numerics;

/// <summary>Where each value lies among the others. Ties share the middle of their places.</summary>
internal static class Ranks
{
    /// <summary>A new column: the share of the rows below each value.</summary>
    public static ColumnBlock Shares(ColumnBlock column)
    {
        var order = Workspace.Take<int>(column.Rows).Span;
        RadixSort.Order(column.Values, order);
        return Shares(column, order);
    }

    /// <summary>The same, where the rows' rising order is known.</summary>
    public static ColumnBlock Shares(ColumnBlock column, ReadOnlySpan<int> order)
    {
        var shares = ColumnBlock.Take(column.Rows);
        Span<float> values = column.Values, target = shares.Values;
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            while (end < order.Length && values[order[end]] == values[order[start]])
                end++;
            foreach (int row in order[start..end])
                target[row] = (start + end) / (2f * order.Length);
        }

        return shares;
    }

    /// <summary>A new column: the standard normal's quantile at each share.</summary>
    public static ColumnBlock NormalScores(ColumnBlock shares)
    {
        var scores = shares.Copy();
        foreach (ref float score in scores.Values)
            score = (float)Tails.NormalQuantile(score);
        return scores;
    }
}
