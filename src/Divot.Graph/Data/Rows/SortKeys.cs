using Divot.Graph.Screening;

namespace Divot.Graph.Rows;

/// <summary>Finds the columns by which a table has been sorted: the first key, then the next within its ties.</summary>
internal static class SortKeys
{
    /// <summary>Ties shorter than this, on average, hold too few rows to be looked at apart.</summary>
    private const int LeastTie = 12;

    /// <summary>
    /// Takes the keys out of the list, and returns the stretches of rows within which no key jumps back.
    /// </summary>
    public static int[][] Remove(List<ScreenedColumn> columns, int[][] runs)
    {
        while (columns.FindAll(column => Array.TrueForAll(runs, run => IsSorted(column, run))) is [_, ..] keys)
        {
            columns.RemoveAll(keys.Contains);
            runs = keys.Select(key => runs.SelectMany(run => Split(key.Values, run)).ToArray())
                .Where(split => split.Length * LeastTie <= runs.Sum(run => run.Length))
                .MaxBy(split => split.Length) ?? runs;
        }

        return runs;
    }

    /// <summary>Some rows, cut wherever the value changes.</summary>
    private static IEnumerable<int[]> Split(double[] values, int[] rows)
    {
        for (int start = 0, end = 0; start < rows.Length; start = end)
        {
            while (end < rows.Length && values[rows[end]].Equals(values[rows[start]]))
                end++;
            yield return rows[start..end];
        }
    }

    /// <summary>Levels count as sorted in any order, so long as each comes in one piece.</summary>
    private static bool IsSorted(ScreenedColumn column, int[] run)
    {
        HashSet<double> seen = [];
        bool rises = false, falls = false;
        double previous = double.NaN;
        foreach (int row in run)
        {
            double value = column.Values[row];
            if (double.IsNaN(value) || value == previous)
                continue;

            (rises, falls, previous) = (rises || value > previous, falls || value < previous, value);
            if (column.IsDiscrete ? !seen.Add(value) : rises && falls)
                return false;
        }

        return true;
    }
}
