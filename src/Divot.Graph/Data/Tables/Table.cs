using System.Data;
using System.Diagnostics.CodeAnalysis;
using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph;

/// <summary>Named columns of equal length. A table never changes, and may be shared between threads.</summary>
public sealed class Table
{
    /// <summary>Makes a table of these columns.</summary>
    /// <param name="columns">Columns of equal length, with distinct names.</param>
    /// <exception cref="InvalidInputException">Names repeat, lengths differ, or the table is too large.</exception>
    public Table(params IEnumerable<Column> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        Column[] all = [.. columns.Take(TableLimits.Columns + 1)];
        string[] names = new string[all.Length];
        var seen = new HashSet<string>();
        for (int i = 0; i < all.Length; i++)
        {
            names[i] = all[i]?.Name ?? throw new InvalidInputException($"Column {i + 1} is null.");
            if (!seen.Add(names[i]))
            {
                throw new InvalidInputException(
                    $"Columns {Array.IndexOf(names, names[i]) + 1} and {i + 1} are both named"
                    + $" {Wording.Quote(names[i])}.");
            }

            if (all[i].Length != all[0].Length)
            {
                throw new InvalidInputException(
                    $"Column {Wording.Quote(names[i])} has {Wording.Count(all[i].Length, "value")},"
                    + $" but column {Wording.Quote(names[0])} has {all[0].Length}.");
            }
        }

        Columns = all;
        ColumnNames = Array.AsReadOnly(names);
        RowCount = all.Length == 0 ? 0 : all[0].Length;
        TableLimits.Check("The table", all.Length, RowCount);
    }

    /// <summary>The columns' names, in order.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    internal IReadOnlyList<Column> Columns { get; }

    /// <summary>What the reader of this table wants the user to know. Results repeat these as warnings.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Columns that the user set aside. Knowledge and type overrides may still name them.</summary>
    internal IReadOnlyList<string> Excluded { get; init; } = [];

    /// <summary>All the file's columns as their cells were written, if the reader was asked to keep those.</summary>
    internal IReadOnlyList<Column>? Written { get; init; }

    /// <summary>The user's own marks for missing cells, with which it was read.</summary>
    internal IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>Makes a table from one array for each column. NaN and infinities are missing cells.</summary>
    /// <param name="names">The columns' names.</param>
    /// <param name="columns">The columns' values, in the order of <paramref name="names"/>. They are copied.</param>
    /// <exception cref="InvalidInputException">The names and the arrays do not make a table.</exception>
    public static Table FromColumns(IReadOnlyList<string> names, IReadOnlyList<double[]> columns)
    {
        CheckNames(names);
        ArgumentNullException.ThrowIfNull(columns);
        if (names.Count != columns.Count)
        {
            throw new InvalidInputException(
                $"The table has {Wording.Count(names.Count, "name")} for {Wording.Count(columns.Count, "column")}.");
        }

        return new Table(names.Select((name, i) =>
            Column.FromNumbers(
                name, columns[i] ?? throw new InvalidInputException($"Column {Wording.Quote(name)} is null."))));
    }

    /// <summary>Makes a table from one array for each row. NaN and infinities are missing cells.</summary>
    /// <param name="names">The columns' names.</param>
    /// <param name="rows">The rows, each in the order of <paramref name="names"/>. They are copied.</param>
    /// <exception cref="InvalidInputException">The names and the arrays do not make a table.</exception>
    public static Table FromRows(IReadOnlyList<string> names, IEnumerable<double[]> rows)
    {
        CheckNames(names);
        ArgumentNullException.ThrowIfNull(rows);
        ColumnBuilder[] builders = [.. names.Select(name => new ColumnBuilder(name))];
        int count = 0;
        foreach (double[] row in rows)
        {
            TableLimits.Check("The table", builders.Length, ++count);
            if (row?.Length != builders.Length)
            {
                throw new InvalidInputException(
                    $"Row {count} has {Wording.Count(row?.Length ?? 0, "value")},"
                    + $" but the table has {Wording.Count(names.Count, "name")}.");
            }

            for (int i = 0; i < row.Length; i++)
                builders[i].AddNumber(row[i]);
        }

        return new Table(builders.Select(builder => builder.Build()));
    }

    /// <summary>
    /// Makes a table with a column for each public property and field of <typeparamref name="T"/>. Numbers and time
    /// spans are numeric; Booleans, enums and strings are levels; null is a missing cell. Dates are left out of an
    /// analysis.
    /// </summary>
    /// <typeparam name="T">A record, class, struct or anonymous type.</typeparam>
    /// <param name="records">One record for each row.</param>
    /// <exception cref="InvalidInputException">
    /// A record is null, or the type has no public property or field.
    /// </exception>
    public static Table FromRecords<[DynamicallyAccessedMembers(RecordImport.Members)] T>(IEnumerable<T> records)
    {
        ArgumentNullException.ThrowIfNull(records);
        return RecordImport.Read(records);
    }

    /// <summary>
    /// Reads the remaining rows of a query's result, and leaves the reader open. A column's cells decide its kind, not
    /// its declared type: text such as <c>1.5</c> is a number, and null, <c>NA</c> and the like are missing cells.
    /// A column of measurements with a stray word is left out of an analysis, with a warning that names the row.
    /// </summary>
    /// <param name="reader">An open reader.</param>
    /// <exception cref="InvalidInputException">Names repeat, or the result is too large.</exception>
    public static Table FromDataReader(IDataReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return DataReaderImport.Read(reader);
    }

    /// <summary>Copies a data table, by the rules of <see cref="FromDataReader"/>.</summary>
    /// <param name="table">The data table.</param>
    /// <exception cref="InvalidInputException">The table is too large.</exception>
    public static Table FromDataTable(DataTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        using var reader = table.CreateDataReader();
        return DataReaderImport.Read(reader);
    }

    /// <summary>A table of the named columns alone, in the order given.</summary>
    /// <param name="names">The columns to keep.</param>
    /// <exception cref="InvalidInputException">A name is unknown or repeated.</exception>
    public Table Select(params IEnumerable<string> names)
    {
        var byName = Columns.ToDictionary(column => column.Name);
        return Keep([.. Known(names, "to select").Select(name => byName[name])]);
    }

    /// <summary>A table without the named columns.</summary>
    /// <param name="names">The columns to drop.</param>
    /// <exception cref="InvalidInputException">A name is unknown.</exception>
    public Table Exclude(params IEnumerable<string> names)
    {
        HashSet<string> dropped = [.. Known(names, "to exclude")];
        return Keep([.. Columns.Where(column => !dropped.Contains(column.Name))]);
    }

    /// <summary>Other columns, with what is known of this table.</summary>
    internal Table With(IEnumerable<Column> columns) =>
        new(columns) { Notes = Notes, Excluded = Excluded, Written = Written, MissingValues = MissingValues };

    private static void CheckNames(IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        TableLimits.Check("The table", names.Count, 0);
        for (int i = 0; i < names.Count; i++)
        {
            if (string.IsNullOrWhiteSpace(names[i]))
                throw new InvalidInputException($"Column {i + 1} has no name.");
        }
    }

    private string[] Known(IEnumerable<string> names, string purpose)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] all = [.. names];
        ColumnLookup.RequireAll(all, ColumnNames, "The table", purpose);
        return all;
    }

    private Table Keep(Column[] kept) => new(kept)
    {
        Notes = Notes,
        Written = Written,
        MissingValues = MissingValues,
        Excluded = [.. Excluded, .. ColumnNames.Except(kept.Select(column => column.Name))],
    };

    /// <summary>The column of that name; null if there is none.</summary>
    internal Column? Find(string name) => Columns.FirstOrDefault(column => column.Name == name);
}
