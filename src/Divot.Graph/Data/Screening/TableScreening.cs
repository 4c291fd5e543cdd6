using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>Decides which columns of a table are usable, and of which type they are.</summary>
internal static class TableScreening
{
    /// <summary>The smallest sample in the paper's experiments; no test says anything on fewer.</summary>
    public const int MinimumRows = 10;

    /// <param name="table">The table.</param>
    /// <param name="overrides">The user's types.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="orders">The user's orders of levels.</param>
    /// <param name="needed">Columns that stay even if they look like labels or are computed from others.</param>
    public static ScreenedTable Screen(
        Table table,
        IReadOnlyDictionary<string, ColumnType> overrides,
        Workers workers,
        IReadOnlyDictionary<string, IReadOnlyList<string>>? orders = null,
        IEnumerable<string>? needed = null)
    {
        string[] names = [.. table.ColumnNames, .. table.Excluded];
        CheckOverrides(names, overrides);
        ColumnLookup.RequireAll(orders?.Keys ?? [], names, "The table", "to order (--order)");
        MatrixShape.Refuse(table);
        string? hint = TableShapes.Hint(table);
        if (table.RowCount < MinimumRows)
        {
            throw new InvalidInputException(
                $"The table has {Wording.Count(table.RowCount, "row")}; the tests need at least {MinimumRows}. {hint}"
                    .TrimEnd());
        }

        var log = new ScreeningLog(hint is null ? table.Notes : [.. table.Notes, hint]);
        var logs = table.Columns.Select(_ => new ScreeningLog([])).ToArray();
        HashSet<string> pinned = [.. overrides.Keys, .. orders?.Keys ?? [], .. needed ?? []];
        var screened = workers.Map(logs.Length, i =>
            Screen(table.Columns[i], overrides, orders, pinned.Contains(names[i]), logs[i]) is { } kept
                ? new ScaledColumn(kept)
                : null);
        log.LeftOut.AddRange(logs.SelectMany(ofColumn => ofColumn.LeftOut));
        log.Warnings.AddRange(logs.SelectMany(ofColumn => ofColumn.Warnings));

        var ledger = Derive(new Derivations([.. screened.OfType<ScaledColumn>()], pinned, log), names, workers);
        var usable = ledger.Kept;
        if (usable.Count < 2)
            throw TooFewColumns(usable, log.LeftOut);

        RowChecks.Warn(usable, table.RowCount, log, workers.Cancellation);
        foreach (string name in table.Excluded)
            log.LeftOut.Add(new LeftOutColumn { Name = name, Reason = LeftOutColumn.NotSelected });
        var columns = SkipPatterns.Fill([.. usable.Select(ledger.WithTies)], overrides, log, workers);
        return new ScreenedTable(columns, table.RowCount, log.LeftOut, log.Warnings)
        {
            Merged = ledger.Merged,
            Computed = [.. ledger.Computed, .. ledger.Dummies],
        };
    }

    private static ScreenedColumn? Screen(
        Column column,
        IReadOnlyDictionary<string, ColumnType> overrides,
        IReadOnlyDictionary<string, IReadOnlyList<string>>? orders,
        bool isNeeded,
        ScreeningLog log)
    {
        if (orders?.GetValueOrDefault(column.Name) is { } order)
            return OrderedLevels.AsGiven(column, order, log);

        ColumnType? given = overrides.TryGetValue(column.Name, out var type) ? type : null;
        if (column.Flaw is { } flaw && given is not (ColumnType.Binary or ColumnType.Categorical))
        {
            log.LeaveOut(column.Name, flaw.Reason, flaw.Advice);
            return null;
        }

        return column.Numbers is { } numbers
            ? NumberScreening.Screen(column.Name, numbers, given, log, isNeeded)
            : TextScreening.Screen(column.Name, column.Text!, given, log, isNeeded);
    }

    /// <summary>
    /// Each search needs what a later one might take away: a logarithm its source, a product its dummy, and a set of
    /// dummies the last of them, which is an exact sum of the others.
    /// </summary>
    private static Derivations Derive(Derivations ledger, string[] names, Workers workers)
    {
        Curves.Find(ledger, workers);
        var formulas = new FormulaSearch(ledger, workers);
        formulas.Settle(sums: false, workers.Cancellation);
        Recodings.Find(ledger, workers);
        Dummies.Find(ledger, names, workers.Cancellation);
        Redundancy.Find(ledger, workers.Cancellation);
        formulas.Settle(sums: true, workers.Cancellation);
        return ledger;
    }

    private static void CheckOverrides(string[] names, IReadOnlyDictionary<string, ColumnType> overrides)
    {
        ColumnLookup.RequireAll(overrides.Keys, names, "The table", "to give a type");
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
            : " Left out:"
                + $" {Wording.List(leftOut.ConvertAll(column => $"{Wording.Quote(column.Name)} ({column.Reason})"))}. A"
                + " column that varies is kept if it is given a type (--type NAME=TYPE).";
        return new InvalidInputException($"At least two usable columns are needed, and the table has {has}.{reasons}");
    }
}
