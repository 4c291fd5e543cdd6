using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;

namespace Divot.Graph.Preparation;

/// <summary>Chooses the rows to analyse, in an order that says nothing about the table's.</summary>
internal static class RowSample
{
    /// <summary>A sparsely measured column keeps its rows until they fill this share of a sample.</summary>
    private const double ColumnShare = 0.1;

    /// <summary>
    /// A column's rare levels keep theirs until together they fill this share. More would link their causes.
    /// </summary>
    private const double LevelsShare = 0.02;

    /// <summary>At least this share of a sample is drawn blindly.</summary>
    private const double BlindShare = 0.5;

    /// <summary>The rows that hold any value, sorted by their keys and then shuffled, which parts equal rows.</summary>
    public static int[] Choose(ScreenedTable table, CanonicalOrder order, int maxRows, int seed)
    {
        int[] rows = RadixSort.Order(
            Array.ConvertAll(order.RowKeys, CanonicalOrder.SortKey),
            Indices.Where(table.RowCount, row => table.HasPast(row) && HasValue(table, row)));
        var random = RandomStream.For(seed, StreamPurpose.RowShuffle);
        random.Shuffle(rows.AsSpan());
        if (rows.Length <= maxRows)
            return rows;

        bool[] scarce = Scarce(table, order, rows, maxRows);
        int[] sample = [.. rows.Keep(row => scarce[row]), .. rows.Keep(row => !scarce[row])];
        sample = sample[..maxRows];
        random.Shuffle(sample.AsSpan());
        return sample;
    }

    /// <summary>Marks the first rows of each column and of each level, which a blind sample might lack.</summary>
    private static bool[] Scarce(ScreenedTable table, CanonicalOrder order, int[] rows, int maxRows)
    {
        var scarce = new bool[table.RowCount];
        foreach (var (place, column) in table.Columns.Index())
        {
            var groups = order[place];
            double[] values = column.Values;
            var seen = new int[column.IsDiscrete ? groups.Count : 0];
            int observed = 0;
            foreach (int row in rows)
            {
                if (double.IsNaN(values[row]))
                    continue;
                scarce[row] |= ++observed <= ColumnShare * maxRows;
                if (seen.Length > 0)
                    scarce[row] |= ++seen[groups.GroupOf(row)] <= LevelsShare * maxRows / groups.Count;
            }
        }

        foreach (int row in rows.Where(row => scarce[row]).Skip((int)((1 - BlindShare) * maxRows)).ToArray())
            scarce[row] = false;
        return scarce;
    }

    private static bool HasValue(ScreenedTable table, int row)
    {
        for (int column = 0; column < table.Columns.Count; column++)
        {
            if (table.Columns[column].Role == ColumnRole.Observed && !double.IsNaN(table.Columns[column].Values[row]))
                return true;
        }

        return false;
    }
}
