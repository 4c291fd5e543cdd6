namespace Divot.Graph;

/// <summary>Named columns of equal length. A table never changes, and may be shared between threads.</summary>
public sealed class Table
{
    /// <summary>Makes a table of these columns.</summary>
    /// <param name="columns">Columns of equal length, with distinct names.</param>
    public Table(params IEnumerable<Column> columns)
    {
        Columns = [.. columns];
        ColumnNames = [.. Columns.Select(column => column.Name)];
        RowCount = Columns.Count == 0 ? 0 : Columns[0].Length;
    }

    /// <summary>The columns' names, in order.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    internal IReadOnlyList<Column> Columns { get; }

    /// <summary>What the reader of this table wants the user to know. Results repeat these as warnings.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Makes a table from one array for each column. NaN and infinities are missing cells.</summary>
    /// <param name="names">The columns' names.</param>
    /// <param name="columns">The columns' values, in the order of <paramref name="names"/>.</param>
    public static Table FromColumns(IReadOnlyList<string> names, IReadOnlyList<double[]> columns) =>
        new(names.Zip(columns, Column.FromNumbers));
}
