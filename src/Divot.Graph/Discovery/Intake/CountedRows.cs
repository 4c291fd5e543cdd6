using Divot.Graph.Numerics;
using Divot.Graph.Rows;
using Divot.Graph.Screening;
using Divot.Graph.Tables;

namespace Divot.Graph.Intake;

/// <summary>Lists a frequency table case by case, and keeps what only its own rows show of a column.</summary>
internal static class CountedRows
{
    public static Table Expand(Table table, string weights, DiscoveryOptions options)
    {
        bool IsTyped(Column column) =>
            options.ColumnTypes.ContainsKey(column.Name) || options.LevelOrders.ContainsKey(column.Name);
        return table.With(FrequencyWeights.Expand(table, weights).Columns.Zip(table.Columns, (cases, rows) =>
            cases.With(rows.Flaw ?? (IsTyped(rows) ? null : AsRowLabels(rows)))));
    }

    /// <summary>Once the rows repeat, their labels look like levels that explain everything.</summary>
    private static ColumnFlaw? AsRowLabels(Column column)
    {
        bool areLabels = column.Numbers is { } numbers
            ? ValueCounts.Of(numbers) is { Distinct: > 2 } counts
                && counts.Distinct == numbers.Length && NumericLabels.WhyNoMeasurement(column.Name, counts) is not null
            : column.Length > 2 && column.Text!.Distinct().Count() == column.Length;
        return areLabels ? new ColumnFlaw("it labels the counted rows", ScreeningLog.KeepAs("TYPE")) : null;
    }
}
