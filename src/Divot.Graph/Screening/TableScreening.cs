using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>Decides which columns of a table are usable, and of which type they are.</summary>
internal static class TableScreening
{
    /// <summary>The smallest sample in the paper's experiments; no test says anything on fewer.</summary>
    public const int MinimumRows = 10;

    public static ScreenedTable Screen(Table table, IReadOnlyDictionary<string, ColumnType> overrides, Workers workers)
    {
        if (overrides.Count > 0)
            CheckOverrides(table, overrides);
        if (table.RowCount < MinimumRows)
        {
            throw new InvalidInputException(
                $"The table has {Wording.Count(table.RowCount, "row")}; the tests need at least {MinimumRows}.");
        }

        var logs = new ScreeningLog[table.Columns.Count];
        var screened = workers.Map(logs.Length, i =>
        {
            var column = table.Columns[i];
            logs[i] = new ScreeningLog([]);
            ColumnType? given = overrides.Count > 0 && overrides.TryGetValue(column.Name, out var type) ? type : null;
            var kept = column.Numbers is { } numbers
                ? NumberScreening.Screen(column.Name, numbers, given, logs[i])
                : TextScreening.Screen(column.Name, column.Text!, given, logs[i]);
            return kept is null ? null : new ScaledColumn(kept);
        });

        var log = new ScreeningLog(table.Notes);
        log.LeftOut.AddRange(logs.SelectMany(ofColumn => ofColumn.LeftOut));
        log.Warnings.AddRange(logs.SelectMany(ofColumn => ofColumn.Warnings));
        var usable = Redundancy.Remove(
            [.. screened.OfType<ScaledColumn>()],
            overrides.Count > 0 ? [.. overrides.Keys] : [],
            log,
            workers.Cancellation);
        if (usable.Count < 2)
            throw TooFewColumns(usable, log.LeftOut);

        RowChecks.Warn(usable, table.RowCount, log, workers.Cancellation);
        foreach (string name in table.Excluded)
            log.LeftOut.Add(new LeftOutColumn { Name = name, Reason = "it was not selected" });
        var columns = SkipPatterns.Fill([.. usable.Select(column => column.Source)], overrides, log, workers);
        return new ScreenedTable(columns, table.RowCount, log.LeftOut, log.Warnings);
    }

    private static void CheckOverrides(Table table, IReadOnlyDictionary<string, ColumnType> overrides)
    {
        ColumnLookup.RequireAll(
            overrides.Keys, [.. table.ColumnNames, .. table.Excluded], "The table", "to give a type");
        foreach (var (name, type) in overrides)
        {
            if (!Enum.IsDefined(type))
            {
                throw new InvalidInputException(
                    $"The type given for column {Wording.Quote(name)} is none of"
                    + $" {string.Join(", ", Enum.GetNames<ColumnType>())}.");
            }
        }
    }

    private static InvalidInputException TooFewColumns(List<ScaledColumn> usable, List<LeftOutColumn> leftOut)
    {
        string has = usable.Count == 0 ? "none" : $"only {Wording.Quote(usable[0].Name)}";
        string reasons = leftOut.Count == 0
            ? ""
            : $" Left out:"
                + $" {Wording.List(leftOut.ConvertAll(column => $"{Wording.Quote(column.Name)} ({column.Reason})"))}."
                + " A column that varies is kept if it is given a type (--type NAME=TYPE).";
        return new InvalidInputException($"At least two usable columns are needed, and the table has {has}.{reasons}");
    }
}
