using Divot.Graph.Indexing;

namespace Divot.Graph.Screening;

/// <summary>Groups a column's rows by value.</summary>
internal static class ValueRuns
{
    /// <summary>The rows that share each value, from the lowest value up. Missing cells are left out.</summary>
    public static int[][] Of(double[] values)
    {
        int[] order = Indices.Where(values.Length, row => double.IsFinite(values[row])).SortedBy(row => values[row]);
        return [.. Split(values, order)];
    }

    /// <summary>Some rows, cut wherever the value changes.</summary>
    public static IEnumerable<int[]> Split(double[] values, int[] rows)
    {
        for (int start = 0, end = 0; start < rows.Length; start = end)
        {
            while (end < rows.Length && values[rows[end]].Equals(values[rows[start]]))
                end++;
            yield return rows[start..end];
        }
    }
}
