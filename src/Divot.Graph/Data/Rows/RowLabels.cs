using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Rows;

/// <summary>A column that says which group each row belongs to.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Codes">Each row's place in <paramref name="Labels"/>.</param>
/// <param name="Labels">The different labels, sorted.</param>
internal sealed record RowLabels(string Name, int[] Codes, string[] Labels)
{
    /// <param name="table">The table.</param>
    /// <param name="name">The column.</param>
    /// <param name="flag">The option that names it, for messages.</param>
    public static RowLabels Of(Table table, string name, string flag)
    {
        var column = Find(table, name, flag);
        string?[] cells = column.Text
            ?? Array.ConvertAll(column.Numbers!, value => double.IsFinite(value) ? Wording.Number(value) : null);
        if (Array.FindIndex(cells, string.IsNullOrWhiteSpace) is >= 0 and var blank)
            throw Blank(name, flag, blank);

        string[] labels = [.. cells.OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        int[] codes = Array.ConvertAll(cells, cell => Array.BinarySearch(labels, cell, StringComparer.Ordinal));
        return new RowLabels(name, codes, labels);
    }

    public static Column Find(Table table, string name, string flag)
    {
        if (table.Excluded.Contains(name))
            throw new InvalidInputException($"Column {Wording.Quote(name)} is needed for {flag}, but is not selected.");
        ColumnLookup.RequireAll([name], table.ColumnNames, "The table", $"for {flag}");
        return table.Columns.First(column => column.Name == name);
    }

    public static InvalidInputException Blank(string name, string flag, int row) =>
        new($"Column {Wording.Quote(name)} ({flag}) is blank in row {row + 1}. Fill it in, or remove the row.");

    /// <summary>Each group's rows, in the table's order.</summary>
    public int[][] Members() => Split([.. Enumerable.Range(0, Codes.Length)]);

    /// <summary>Some rows, group by group.</summary>
    public int[][] Split(int[] rows) => [.. rows.GroupBy(row => Codes[row]).Select(group => group.ToArray())];
}
