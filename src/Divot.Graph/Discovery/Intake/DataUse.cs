using Divot.Graph.Diagnostics;
using Divot.Graph.Preparation;
using Divot.Graph.Screening;

namespace Divot.Graph.Intake;

/// <summary>Tells the user how much of a table the analysis uses.</summary>
internal static class DataUse
{
    public static DataSummary Summarize(
        Table table, ScreenedTable screened, PreparedTable prepared, VariableNames names)
    {
        var columns = new ColumnSummary[prepared.Observed];
        long missing = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            int variable = names.InTableOrder[i];
            columns[i] = new ColumnSummary
            {
                Name = names[variable],
                Type = prepared.Columns[variable].Type,
                Missing = prepared.Missing(variable),
            };
            missing += columns[i].Missing;
        }

        return new DataSummary
        {
            Rows = table.RowCount,
            RowsUsed = prepared.Rows,
            CellsUsed = (long)prepared.Rows * prepared.Observed - missing,
            CellsMissing = missing,
            Columns = columns,
            LeftOut = screened.LeftOut,
        };
    }

    public static IEnumerable<string> Warnings(DataSummary data, int maxRows)
    {
        if (data.RowsUsed == maxRows && data.Rows > maxRows)
        {
            yield return Wording.Invariant(
                $"The analysis uses a random sample of {data.RowsUsed:N0} of the {data.Rows:N0} rows.")
                + " Raise the row limit (--max-rows) to use more.";
        }

        if (data.CellsMissing > 0)
        {
            yield return Wording.Invariant(
                $"{data.CellsMissing:N0} of {data.CellsUsed + data.CellsMissing:N0} cells are missing.")
                + " Each test and module uses the rows that are complete for it,"
                + " which assumes that cells are missing regardless of the values.";
        }
    }
}
