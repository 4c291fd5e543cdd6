using System.Data;
using Divot.Graph.Tables;
using Microsoft.Data.Sqlite;

namespace Divot.Graph.Tests.Tables;

public class TableTests
{
    private static readonly Table Three = Table.FromColumns(["height", "weight", "age"], [[1, 2], [3, 4], [5, 6]]);

    public static TheoryData<Func<Table>, string> BadTables => new()
    {
        { () => Table.FromColumns(["a", "a"], [[1], [2]]), "Columns 1 and 2 are both named 'a'" },
        { () => Table.FromColumns(["a", " "], [[1], [2]]), "Column 2 has no name" },
        { () => Table.FromColumns(["a", null], [[1], [2]]), "Column 2 has no name" },
        { () => Table.FromColumns(["a", "b"], [[1, 2], [3]]), "'b' has 1 value, but column 'a' has 2" },
        { () => Table.FromColumns(["a", "b"], [[1]]), "2 names for 1 column" },
        { () => Table.FromColumns(["a", "b"], [[1], null]), "'b' is null" },
        { () => Table.FromRows(["a", "b"], [[1, 2], [3]]), "Row 2 has 1 value" },
        { () => Table.FromRows(["a"], [null]), "Row 1 has 0 values" },
        { () => Table.FromRecords([new Version(1, 2), null]), "Record 2 is null" },
        { () => Table.FromRecords([1.0]), "no public properties" },
        {
            () => new Table(Enumerable.Range(0, int.MaxValue).Select(i => Column.FromNumbers($"c{i}", []))),
            "limit of 10,000 columns"
        },
        { () => Three.Select("wieght"), "no column 'wieght' to select. The nearest is 'weight'" },
        { () => Three.Exclude("AGE"), "The nearest is 'age'" },
    };

    [Theory]
    [MemberData(nameof(BadTables), DisableDiscoveryEnumeration = true)]
    public void Bad_input_is_refused_with_its_cause(Func<Table> make, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(make).Message);

    [Fact]
    public void Too_many_rows_or_cells_are_refused()
    {
        TableLimits.Check("t", 20, 1_000_000);
        Assert.Contains(
            "50,000,000 rows",
            Assert.Throws<InvalidInputException>(() => TableLimits.Check("t", 1, 50_000_001)).Message);
        Assert.Contains(
            "cells", Assert.Throws<InvalidInputException>(() => TableLimits.Check("t", 10_000, 1_000_000)).Message);
    }

    [Fact]
    public void The_callers_arrays_are_not_kept()
    {
        double[] values = [1, 2];
        string[] names = ["a", "b"];
        Table byColumn = Table.FromColumns(names, [values, values]), byRow = Table.FromRows(names, [values, values]);
        (values[0], names[0]) = (9, "z");

        Assert.Equal([1, 2], byColumn.Columns[0].Numbers);
        Assert.Equal([1, 1], byRow.Columns[0].Numbers);
        Assert.Equal(["a", "b"], byColumn.ColumnNames);
    }

    [Fact]
    public void Select_and_exclude_choose_columns()
    {
        Assert.Equal(["age", "height"], Three.Select("age", "height").ColumnNames);
        Assert.Equal([5, 6], Three.Select("age").Columns[0].Numbers);
        Assert.Equal(["height", "age"], Three.Exclude("weight").ColumnNames);
    }

    [Fact]
    public void Records_give_numbers_levels_and_missing_cells()
    {
        var table = Table.FromRecords(new[]
        {
            new { Dose = 1.5m, Age = (int?)40, Smokes = true, Day = DayOfWeek.Monday, Site = "7", Seen = new DateOnly(
                2024, 3, 1), Wait = TimeSpan.FromMinutes(1) },
            new { Dose = 2m, Age = (int?)null, Smokes = false, Day = DayOfWeek.Friday, Site = "", Seen = new DateOnly(
                2024, 3, 2), Wait = TimeSpan.Zero },
        });

        Assert.Equal(["Dose", "Age", "Smokes", "Day", "Site", "Seen", "Wait"], table.ColumnNames);
        Assert.Equal(
            [[1.5, 2], [40, double.NaN], [60, 0]], table.Columns.Select(column => column.Numbers).OfType<double[]>());
        Assert.Equal(
            [["true", "false"], ["Monday", "Friday"], ["7", null], ["2024-03-01", "2024-03-02"]],
            table.Columns.Select(column => column.Text).OfType<string[]>());
    }

    [Fact]
    public void A_SQLite_column_is_read_by_its_cells_not_its_declared_type()
    {
        var table = Query("""
            CREATE TABLE t (a INTEGER, b TEXT, c, d TEXT);
            INSERT INTO t VALUES
                (NULL, '1.5', 1, 'x'), (2, 'NA', 2.5, NULL), (3.5, '-2', '3', 'y'), ('', ' 4 ', NULL, '1');
            SELECT * FROM t
            """);

        Assert.Equal([double.NaN, 2, 3.5, double.NaN], table.Columns[0].Numbers);
        Assert.Equal([1.5, double.NaN, -2, 4], table.Columns[1].Numbers);
        Assert.Equal([1, 2.5, 3, double.NaN], table.Columns[2].Numbers);
        Assert.Equal(new[] { "x", null, "y", "1" }, table.Columns[3].Text);
    }

    [Fact]
    public void A_stray_word_in_a_query_result_flaws_its_column() => Assert.Contains(
        "holds numbers, but also 'lots' in row 3",
        Query("CREATE TABLE t (dose REAL); INSERT INTO t VALUES (1), (2.5), ('lots'); SELECT * FROM t")
            .Columns[0].Flaw.Reason);

    [Fact]
    public void A_query_result_with_one_name_twice_is_refused() =>
        Assert.Contains(
            "both named 'a'", Assert.Throws<InvalidInputException>(() => Query("SELECT 1 AS a, 2 AS a")).Message);

    [Fact]
    public void A_data_table_is_read_without_its_deleted_rows()
    {
        using var data = new DataTable();
        data.Columns.Add("n", typeof(int));
        data.Columns.Add("flag", typeof(bool));
        data.Rows.Add(1, true);
        data.Rows.Add(2, false);
        data.Rows.Add(DBNull.Value, false);
        data.AcceptChanges();
        data.Rows[1].Delete();

        var table = Table.FromDataTable(data);

        Assert.Equal([1, double.NaN], table.Columns[0].Numbers);
        Assert.Equal(new[] { "true", "false" }, table.Columns[1].Text);
    }

    private static Table Query(string sql)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        using var reader = command.ExecuteReader();
        return Table.FromDataReader(reader);
    }
}
