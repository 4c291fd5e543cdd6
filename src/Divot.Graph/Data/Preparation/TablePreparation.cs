using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;

namespace Divot.Graph.Preparation;

/// <summary>
/// Puts a screened table into canonical order, samples its rows if they are too many, and standardises its columns.
/// </summary>
internal static class TablePreparation
{
    public static PreparedTable Prepare(ScreenedTable table, int maxRows, int seed, Workers workers)
    {
        var order = new CanonicalOrder(table, workers);
        int[] rows = RowSample.Choose(table, order, maxRows, seed);

        // Columns with the very same ranks have the same key; the shape of their values then parts them.
        int[] columns = Indices.Below(table.Columns.Count);
        Array.Sort(columns, (a, b) => a == b || order[a].Key != order[b].Key
            ? order[a].Key.CompareTo(order[b].Key)
            : (Peakedness(table.Columns[a]), a).CompareTo((Peakedness(table.Columns[b]), b)));

        columns = [.. columns.OrderBy(position => table.Columns[position].Role)];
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
        return new PreparedTable(prepared, rows, table);
    }

    /// <summary>A column to add to a prepared table, from its values on that table's rows.</summary>
    public static PreparedColumn Added(PreparedTable table, ScreenedColumn source, double[] values)
    {
        var (mean, deviation) = source.Type == ColumnType.Categorical ? (0, 1) : Moments(values);
        var bySourceRow = new double[table.SourceRows.Max() + 1];
        for (int row = 0; row < values.Length; row++)
            bySourceRow[table.SourceRows[row]] = values[row];
        float[] standardized = Array.ConvertAll(values, value => (float)((value - mean) / deviation));
        return new PreparedColumn(
            source with { Values = bySourceRow }, table.Count, standardized, mean, deviation, float.NaN);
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

        double pile = column.Type == ColumnType.ZeroHeavy
            ? column.Pile / unit ?? ValueCounts.Of(values).Commonest
            : double.NaN;
        double[] spread = column.Type is ColumnType.Binary or ColumnType.Ordinal || column.Role != ColumnRole.Observed
            ? values
            : TieSpreading.Spread(values, pile, random);
        var (mean, deviation) = Moments(values);
        float Standardized(double value) => (float)((value - mean) / deviation);
        float[] recorded = Array.ConvertAll(values, Standardized);
        var prepared =
            new PreparedColumn(column, position, recorded, mean * unit, deviation * unit, Standardized(pile));
        return spread == values ? prepared : WithSpread(prepared, Array.ConvertAll(spread, Standardized));
    }

    private static PreparedColumn WithSpread(PreparedColumn column, float[] spread) =>
        column with { Spread = spread, CellVariances = TieSpreading.CellVariances(column.Values, spread) };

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
