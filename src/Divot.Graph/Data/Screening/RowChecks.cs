using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>Warns where the rows are too few, or repeat one another.</summary>
internal static class RowChecks
{
    /// <summary>Fewer repeated rows than this share barely move a p-value.</summary>
    private const double RepeatShare = 0.1;

    /// <summary>Repeats are remarkable if independent columns would give a row a twin less often than this.</summary>
    private const double ChanceOfTwin = 0.02;

    public const string Consequence = "The p-values assume independent rows, and may be too small.";

    public static void Warn(List<ScaledColumn> columns, int rows, ScreeningLog log, CancellationToken cancellation)
    {
        if (rows < columns.Count)
        {
            log.Warnings.Add(
                $"The table has fewer rows ({rows}) than columns ({columns.Count}):"
                + " only the strongest edges can be found.");
        }

        if (columns.TrueForAll(column =>
            column.Source.Type is ColumnType.Binary or ColumnType.Categorical or ColumnType.Ordinal))
        {
            return;
        }

        int repeats = CountRepeats(columns, rows, cancellation);
        if (repeats >= RepeatShare * rows && !RepeatsAreExpected(columns, rows))
            log.Warnings.Add($"{repeats} of the {rows} rows duplicate another row. {Consequence}");
    }

    /// <summary>Counts by hash. Rows with no value at all are not counted.</summary>
    private static int CountRepeats(List<ScaledColumn> columns, int rows, CancellationToken cancellation)
    {
        ulong[] hashes = new ulong[rows];
        for (int j = 0; j < columns.Count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] values = columns[j].Source.Values;
            ulong salt = RandomStream.Mix((ulong)j + 1);
            for (int row = 0; row < rows; row++)
            {
                hashes[row] += double.IsNaN(values[row])
                    ? 0
                    : RandomStream.Mix(BitConverter.DoubleToUInt64Bits(values[row] + 0.0) + salt);
            }
        }

        // 53 bits of a hash are exact in a double, and still tell fifty million rows apart.
        double[] keys = new double[rows];
        for (int row = 0; row < rows; row++)
            keys[row] = hashes[row] == 0 ? double.NaN : hashes[row] >> 11;
        var counts = ValueCounts.Of(keys);
        return counts.Total - counts.Distinct;
    }

    private static bool RepeatsAreExpected(List<ScaledColumn> columns, int rows)
    {
        double twins = rows;
        foreach (var column in columns)
        {
            double missing = rows - column.Present, matches = missing * (missing - 1);
            foreach (int count in ValueCounts.Of(column.Source.Values).Counts)
                matches += count * (count - 1.0);
            twins *= matches / (rows * (rows - 1.0));
            if (twins < ChanceOfTwin)
                return false;
        }

        return true;
    }
}
