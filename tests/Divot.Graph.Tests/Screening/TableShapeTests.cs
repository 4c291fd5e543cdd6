using System.Globalization;
using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Screening;

namespace Divot.Graph.Tests.Screening;

/// <summary>Tables whose rows are no cases, and columns whose cells are not what they seem.</summary>
public class TableShapeTests : ScreeningFixture
{
    [Theory]
    [InlineData(4, 1, false, "a correlation matrix")]
    [InlineData(14, 1, true, "a correlation matrix")]
    [InlineData(14, 2.5, false, "a covariance matrix")]
    public void A_matrix_is_refused_by_name(int size, double diagonal, bool isTriangle, string kind)
    {
        double Cell(int i, int j) => i == j ? diagonal : isTriangle && i < j ? double.NaN : Math.Sin(i * j + i + j) / 2;
        Column[] columns =
        [
            Column.FromText("name", Each(i => $"v{i}", size)),
            .. Each(j => Numbers($"v{j}", Each(i => Cell(i, j), size)), size),
        ];

        Assert.Contains(kind, Assert.Throws<InvalidInputException>(() => Screen(columns)).Message);
        Assert.Equal(14, Screen(Noise(14, rows: 14)).Columns.Count);
    }

    [Fact]
    public void A_frequency_table_draws_a_hint_however_short()
    {
        Column[] Counted(int factors, int rows) =>
        [
            .. Each(j => Numbers($"f{j}", Each(row => (double)((row >> j) & 1), rows)), factors),
            Numbers("people", Each(_ => (double)Random.NextIndex(200), rows)),
        ];

        Assert.Contains("(--weights people)", Screen(Counted(4, 16)).Warnings[0]);
        Assert.Contains(
            "(--weights people)", Assert.Throws<InvalidInputException>(() => Screen(Counted(3, 8))).Message);
        Assert.Empty(Screen(Counted(4, 64)).Warnings);
    }

    [Theory]
    [InlineData("what", "amount", 50, true)]
    [InlineData("variable", "value", 0, true)]
    [InlineData("condition", "score", 1, false)]
    public void Long_format_is_told_from_repeated_measures(string key, string values, double apart, bool isLong)
    {
        Column[] columns =
        [
            Column.FromText("person", Each(row => $"p{row / 4}", 200)),
            Column.FromText(key, Each(row => $"k{row % 4}", 200)),
            Numbers(values, Each(row => apart * (row % 4) + Random.NextNormal(), 200)),
        ];
        Assert.Equal(isLong, Screen(columns).Warnings.Any(warning => warning.Contains("long format")));
    }

    [Theory]
    [InlineData("visit_date", 45_000, 300, "is left out: it holds dates as a spreadsheet's day numbers, from 2023-03")]
    [InlineData("DOB", 20_000, 15_000, "is left out: it holds dates")]
    [InlineData("seen", 45_000, 300, "may hold dates")]
    [InlineData("updates", 30_000, 25_000, null)]
    public void Day_numbers_are_recognised(string name, int first, int days, string? warning)
    {
        var warnings = ScreenOne(Numbers(name, Each(_ => (double)first + Random.NextIndex(days)))).Warnings;

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, found => Assert.Contains(warning, found));
    }

    [Fact]
    public void Row_names_and_numbers_with_dashes_are_identifiers()
    {
        Column[] columns =
        [
            Numbers("rownames", Each(_ => (double)Random.NextIndex(int.MaxValue))),
            Column.FromText("invoice", Each(row => $"{100 + row}-{10 + row % 3}-{2000 + row % 7}")),
            Column.FromText("part", Each(row => $"{40 + row % 50}-{40 + row / 50}-2020")),
        ];
        Assert.All(columns, column => Assert.Contains("identifier", Assert.Single(ScreenOne(column).LeftOut).Reason));
    }

    [Theory]
    [InlineData("<5", "5", "6", "9", "10+")]
    [InlineData("2", "3", "4", "5more")]
    [InlineData("2", "4", "more")]
    [InlineData("0", "1-2", "3 to 9", "10 or more")]
    [InlineData("under 0,5", "0,5-1,000", ">1,000")]
    public void Open_ended_levels_are_put_in_order(params string[] levels)
    {
        int[] codes = Each(_ => Random.NextIndex(levels.Length));

        var column = ScreenOne(Column.FromText("x", codes.Select(code => levels[code]))).Columns[0];

        Assert.Equal(ColumnType.Ordinal, column.Type);
        Assert.Equal(levels, column.Levels);
        Assert.Equal(codes.Select(code => (double)code), column.Values);
    }

    [Fact]
    public void Measurements_below_a_limit_are_read_at_the_limit()
    {
        double[] values = Each(_ => Math.Max(0.5, Math.Round(Math.Exp(Random.NextNormal()), 2)));
        var cells = values.Select(value => value == 0.5 ? "<0.5" : value.ToString(CultureInfo.InvariantCulture));

        var screened = ScreenOne(Column.FromText("x", cells));

        Assert.Equal(values, screened.Columns[0].Values);
        Assert.Contains("'<0.5'", Assert.Single(screened.Warnings));
    }

    [Fact]
    public void The_users_order_codes_the_levels_and_an_unused_one_draws_a_warning()
    {
        string[] levels = ["low", "mid", "high"];
        var table = new Table([Column.FromText("x", Each(row => levels[row % 3])), .. Noise(1)]);
        Dictionary<string, IReadOnlyList<string>> orders = new() { ["x"] = ["none", .. levels] };

        var screened = TableScreening.Screen(table, new Dictionary<string, ColumnType>(), Workers.Single, orders);

        Assert.Equal(Each(row => row % 3.0), screened.Columns[0].Values);
        Assert.Contains("'none', which no row has", Assert.Single(screened.Warnings));
    }
}
