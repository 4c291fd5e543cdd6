using Divot.Graph.Preparation;

namespace Divot.Graph.Scoring;

/// <summary>
/// Mends a discrete module's losses by counting. Rows with the same levels of all parents form a cell, and a row's
/// chance is its level's share of the cell's other rows, drawn towards the fitted model. That captures rules and
/// exceptions which a logit only nears, and whose misfit would otherwise be mended with false edges.
/// </summary>
internal static class CellCounts
{
    /// <summary>Counting must gain this many nats, since the best of several weights is taken.</summary>
    private const double Charge = 6;

    /// <summary>The fitted model counts as one of these numbers of rows in each cell.</summary>
    private static readonly double[] ModelWeights = [0.3, 3, 30];

    /// <summary>Lowers the rows' losses if counting pays, and returns what it is charged, in nats.</summary>
    public static double Mend(PreparedTable table, int child, int[] parents, int[] rows, Span<double> lossByRow)
    {
        if (parents.Length == 0 || !parents.Append(child).All(v => table.Columns[v].IsDiscrete))
            return 0;

        var cells = new int[rows.Length];
        int[] cellSizes = [];
        foreach (int parent in parents)
            cellSizes = Split(cells, table.Columns[parent].Values, rows);
        int[] groups = [.. cells];
        int[] groupSizes = Split(groups, table.Columns[child].Values, rows);

        // The rows of one cell and level share their loss.
        var (cellOf, fitted) = (new int[groupSizes.Length], new double[groupSizes.Length]);
        for (int i = 0; i < rows.Length; i++)
            (cellOf[groups[i]], fitted[groups[i]]) = (cells[i], lossByRow[rows[i]]);
        double[] Losses(double weight) => [.. fitted.Select((loss, group) =>
            Math.Log((cellSizes[cellOf[group]] - 1 + weight) / (groupSizes[group] - 1 + weight * Math.Exp(-loss))))];
        double Total(double[] losses) => losses.Zip(groupSizes, (loss, size) => loss * size).Sum();
        double[] best = ModelWeights.Select(Losses).MinBy(Total)!;
        if (Total(best) + Charge >= Total(fitted))
            return 0;

        for (int i = 0; i < rows.Length; i++)
            lossByRow[rows[i]] = best[groups[i]];
        return Charge;
    }

    /// <summary>Numbers the groups afresh after parting each by a column's values, and returns their sizes.</summary>
    private static int[] Split(int[] groups, float[] values, int[] rows)
    {
        Dictionary<long, int> numbers = [];
        List<int> sizes = [];
        for (int i = 0; i < rows.Length; i++)
        {
            long key = (long)BitConverter.SingleToInt32Bits(values[rows[i]]) << 32 | (uint)groups[i];
            if (!numbers.TryGetValue(key, out groups[i]))
            {
                numbers[key] = groups[i] = sizes.Count;
                sizes.Add(0);
            }

            sizes[groups[i]]++;
        }

        return [.. sizes];
    }
}
