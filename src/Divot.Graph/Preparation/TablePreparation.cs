using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Screening;

namespace Divot.Graph.Preparation;

/// <summary>
/// Puts a screened table into canonical order, samples its rows if they are too many, and standardises its columns.
/// </summary>
internal static class TablePreparation
{
    /// <summary>
    /// A rounding cell is the least gap among this many distinct values on either side, which follows grids that widen.
    /// </summary>
    private const int CellReach = 4;

    public static PreparedTable Prepare(ScreenedTable table, int maxRows, int seed, Workers workers)
    {
        var order = new CanonicalOrder(table, workers);
        int[] rows = ChooseRows(table, order, maxRows, seed);

        // Columns with the very same ranks have the same key; the shape of their values then parts them.
        int[] columns = Indices.Below(table.Columns.Count);
        Array.Sort(columns, (a, b) => a == b || order[a].Key != order[b].Key
            ? order[a].Key.CompareTo(order[b].Key)
            : (Peakedness(table.Columns[a]), a).CompareTo((Peakedness(table.Columns[b]), b)));

        var prepared = workers.Map(columns.Length, variable =>
        {
            int position = columns[variable];
            var column = table.Columns[position];
            return column.Type == ColumnType.Categorical
                ? Recode(column, position, order[position], rows)
                : Standardize(
                    column,
                    position,
                    order[position].IsUpsideDown,
                    rows,
                    RandomStream.For(seed, StreamPurpose.TieSpreading, variable));
        });
        return new PreparedTable(prepared, rows);
    }

    /// <summary>The rows that hold any value, sorted by their keys and then shuffled, which parts equal rows.</summary>
    private static int[] ChooseRows(ScreenedTable table, CanonicalOrder order, int maxRows, int seed)
    {
        int[] rows = Indices.Where(table.RowCount, row => HasValue(table, row))
            .SortedBy(row => CanonicalOrder.SortKey(order.RowKeys[row]));
        RandomStream.For(seed, StreamPurpose.RowShuffle).Shuffle(rows.AsSpan());
        return rows.AtMost(maxRows);
    }

    private static bool HasValue(ScreenedTable table, int row)
    {
        for (int column = 0; column < table.Columns.Count; column++)
        {
            if (!double.IsNaN(table.Columns[column].Values[row]))
                return true;
        }

        return false;
    }

    /// <summary>Numbers the levels from the most frequent down.</summary>
    private static PreparedColumn Recode(
        ScreenedColumn column, int position, CanonicalOrder.TiedGroups groups, int[] rows)
    {
        var counts = new int[groups.Count + 1];
        foreach (int row in rows)
            counts[groups.GroupOf(row)]++;

        // A key's leading 20 bits, as a fraction of one row, order the levels that are equally frequent.
        double TieBreak(int group) => Math.ScaleB(groups.KeyOf(group) >> 44, -20);
        int[] levels = Indices.Below(groups.Count).SortedBy(group => TieBreak(group) - counts[group]);
        var codes = new float[groups.Count + 1];
        for (int code = 0; code < levels.Length; code++)
            codes[levels[code]] = code;
        codes[^1] = float.NaN;
        return new PreparedColumn(
            column, position, Array.ConvertAll(rows, row => codes[groups.GroupOf(row)]), 0, 1, float.NaN);
    }

    private static PreparedColumn Standardize(
        ScreenedColumn column, int position, bool turnOver, int[] rows, RandomStream random)
    {
        // Dividing by a power of two is exact, and keeps squares of values near 1e200 finite.
        double largest = 0;
        foreach (int row in rows)
            largest = Math.Abs(column.Values[row]) > largest ? Math.Abs(column.Values[row]) : largest;
        double unit = (turnOver ? -1 : 1) * (largest > 0 ? Math.ScaleB(1, Math.ILogB(largest)) : 1);
        var values = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            values[i] = column.Values[rows[i]] / unit;

        double[] spread = [.. values];
        double pile = column.Type is ColumnType.Binary or ColumnType.Ordinal
            ? double.NaN
            : SpreadTies(spread, column.Type == ColumnType.ZeroHeavy, random);
        var (mean, deviation) = Moments(values);
        float[] exact = new float[values.Length], moved = new float[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            (exact[i], moved[i]) = ((float)((values[i] - mean) / deviation), (float)((spread[i] - mean) / deviation));
            spread[i] = (spread[i] - values[i]) / deviation;
        }

        bool hasTies = !exact.AsSpan().SequenceEqual(moved);
        return new PreparedColumn(
            column, position, exact, mean * unit, deviation * unit, (float)((pile - mean) / deviation))
        {
            Spread = hasTies ? moved : exact,
            SpreadVariance = hasTies ? Math.Pow(Moments(spread).Deviation, 2) : 0,
        };
    }

    /// <summary>
    /// Spreads tied values over their rounding cell, since ties would pass for low entropy. The most frequent
    /// value may be kept as a pile, and is then returned; otherwise the result is NaN.
    /// </summary>
    private static double SpreadTies(double[] values, bool keepPile, RandomStream random)
    {
        int[] order = Indices.Where(values.Length, i => !double.IsNaN(values[i])).SortedBy(i => values[i]);
        int[] starts =
            Indices.Where(order.Length, i => i == 0 || values[order[i]] != values[order[i - 1]]).With(order.Length);
        int count = starts.Length - 1, pile = -1;
        var levels = new double[count];
        for (int level = 0; level < count; level++)
        {
            levels[level] = values[order[starts[level]]];
            if (keepPile && (pile < 0 || starts[level + 1] - starts[level] > starts[pile + 1] - starts[pile]))
                pile = level;
        }

        for (int level = 0; level < count; level++)
        {
            if (level == pile || count == 1 || starts[level + 1] - starts[level] == 1)
                continue;

            double cell = double.MaxValue;
            for (int near = Math.Max(1, level - CellReach + 1); near <= Math.Min(count - 1, level + CellReach); near++)
                cell = Math.Min(cell, levels[near] - levels[near - 1]);
            for (int i = starts[level]; i < starts[level + 1]; i++)
                values[order[i]] += cell * (random.NextUniform() - 0.5);
        }

        return pile < 0 ? double.NaN : levels[pile];
    }

    private static (double Mean, double Deviation) Moments(double[] values)
    {
        double mean = 0, squares = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsNaN(value))
                continue;

            double step = value - mean;
            mean += step / ++count;
            squares += step * (value - mean);
        }

        return (mean, squares > 0 ? Math.Sqrt(squares / count) : 1);
    }

    private static double Peakedness(ScreenedColumn column)
    {
        double largest = column.Values.Where(double.IsFinite).Max(Math.Abs);
        double[] values = [.. column.Values.Where(double.IsFinite).Select(value => value / largest)];
        var (mean, deviation) = Moments(values);
        return values.Average(value => Math.Pow((value - mean) / deviation, 4));
    }
}
