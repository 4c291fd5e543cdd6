using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>
/// Recognises tables whose rows are not cases: counts of cases, or single measurements of them. A designed experiment
/// can look just like either, so these are hints.
/// </summary>
internal static class TableShapes
{
    /// <summary>Both shapes have a few columns that label the rows, and one of values.</summary>
    private const int MostColumns = 20;

    /// <summary>A tabulation lists most combinations of its levels; some programs drop the empty ones.</summary>
    private const double FilledShare = 0.75;

    /// <summary>With fewer cases, or combinations, the pattern can be chance.</summary>
    private const int FewestCases = 4;

    /// <summary>
    /// Levels that lie this many spreads apart hold different quantities, and counts vary this many times.
    /// </summary>
    private const double UnlikeScales = 4;

    /// <summary>Enough rows to compare those, and to see a combination twice.</summary>
    private const int RowsExamined = 5000;

    private static readonly string[] CountNames = ["freq", "frequency", "count", "counts", "n", "weight", "cases"];
    private static readonly string[] KeyNames =
        ["variable", "name", "key", "measure", "metric", "indicator", "parameter"];

    public static string? Hint(Table table)
    {
        if (table.Columns.Count is < 3 or > MostColumns || table.RowCount < FewestCases)
            return null;

        int[] rows = [.. Enumerable.Range(0, Math.Min(table.RowCount, RowsExamined))];
        Coded[] columns =
            [.. table.Columns.Select(column => Coded.Of(column, rows)).Where(column => !LabelsRows(column))];
        foreach (var values in columns.Where(column => column.Column.Numbers is not null && column.Levels > 2))
        {
            var others = Array.FindAll(columns, column => column != values);
            bool isNamed = CountNames.Contains(values.Column.Name, StringComparer.OrdinalIgnoreCase);
            var key = Array.Find(others, key => IsLong(key, values, others));
            if ((isNamed || key is null) && AreCounts(values, others, isNamed))
            {
                return "The table looks like a frequency table, with one row for each combination of levels. If"
                    + $" {Wording.Quote(values.Column.Name)} counts the cases, say so"
                    + $" (--weights {values.Column.Name}).";
            }

            if (key is not null)
            {
                return $"The table looks like long format: {Wording.Quote(values.Column.Name)} holds a different"
                    + $" quantity for each level of {Wording.Quote(key.Column.Name)}. If so, the graph means nothing:"
                    + " pivot the table, so that each quantity has a column and each case a row.";
            }
        }

        return null;
    }

    private static bool LabelsRows(Coded column) => column.Levels == column.Codes.Length
        && (column.Column.Numbers is not { } numbers || column.Codes.All(row => numbers[row] == numbers[0] + row));

    private static bool AreCounts(Coded counts, Coded[] others, bool isNamed)
    {
        double[] cells = counts.Column.Numbers!;
        int rows = counts.Codes.Length;
        double combinations = others.Aggregate(1.0, (product, column) => product * column.Levels);
        return others.Count(column => column.Levels > 1) > 1
            && Array.TrueForAll(others, column => 2 * column.Levels <= rows)
            && (rows >= FilledShare * combinations || (isNamed && others.All(HasLevels)))
            && Array.TrueForAll(cells, count => count >= 0 && double.IsInteger(count))
            && (isNamed || cells.Max() >= UnlikeScales * cells.Min())
            && Combinations(others) == rows;
    }

    private static bool HasLevels(Coded column) => column.Column.Text is not null || column.Levels <= FewLevels.Most;

    /// <summary>Whether the other columns name cases, each of which has most of the key's levels once.</summary>
    private static bool IsLong(Coded key, Coded values, Coded[] others)
    {
        if (key.Column.Text is null || key.Levels < 2 || key.Levels * FewestCases > key.Codes.Length)
            return false;
        bool isNamed = KeyNames.Contains(key.Column.Name, StringComparer.OrdinalIgnoreCase)
            && values.Column.Name.Equals("value", StringComparison.OrdinalIgnoreCase);
        if (isNamed)
            return true;
        if (!DifferInScale(key, values.Column.Numbers!))
            return false;

        // A column of units, or of the key's codes, goes with the key.
        var labels = Array.FindAll(others, column => Combinations([key, column]) > key.Levels);
        int rows = key.Codes.Length, cases = Combinations(labels);
        return cases >= FewestCases && rows >= FilledShare * cases * key.Levels
            && Combinations([key, .. labels]) == rows;
    }

    private static bool DifferInScale(Coded key, double[] values)
    {
        double[][] levels = [.. Enumerable.Range(0, key.Codes.Length).Where(row => double.IsFinite(values[row]))
            .GroupBy(row => key.Codes[row], row => values[row])
            .Select(level => level.Order().ToArray())];
        double[] medians = Array.ConvertAll(levels, level => level[level.Length / 2]);
        double[] spreads = Array.ConvertAll(levels, level => level[level.Length * 3 / 4] - level[level.Length / 4]);
        return levels.Length > 1 && (medians.Max() - medians.Min() > UnlikeScales * spreads.Average()
            || spreads.Max() > UnlikeScales * UnlikeScales * spreads.Min());
    }

    private static int Combinations(Coded[] columns) => columns.Length == 0
        ? 1
        : columns.Skip(1).Aggregate(columns[0], (joint, column) => Coded.Of(
            column.Column, joint.Codes.Zip(column.Codes, (a, b) => (long)a * column.Levels + b))).Levels;

    /// <summary>A number from zero for each different cell in a column's first rows.</summary>
    private sealed record Coded(Column Column, int[] Codes, int Levels)
    {
        public static Coded Of(Column column, int[] rows) => column.Numbers is { } numbers
            ? Of(column, rows.Select(row => BitConverter.DoubleToInt64Bits(numbers[row])))
            : Of(column, rows.Select(row => column.Text![row] ?? ""));

        public static Coded Of<T>(Column column, IEnumerable<T> cells)
            where T : notnull
        {
            Dictionary<T, int> seen = [];
            int[] codes = [.. cells.Select(cell => seen.TryAdd(cell, seen.Count) ? seen.Count - 1 : seen[cell])];
            return new Coded(column, codes, seen.Count);
        }
    }
}
