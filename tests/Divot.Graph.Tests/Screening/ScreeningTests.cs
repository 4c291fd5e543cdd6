using System.Globalization;
using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;

namespace Divot.Graph.Tests.Screening;

public class ScreeningTests : ScreeningFixture
{
    [Theory]
    [InlineData("normal", ColumnType.Continuous)]
    [InlineData("sorted", ColumnType.Continuous)]
    [InlineData("large whole numbers", ColumnType.Continuous)]
    [InlineData("two values", ColumnType.Binary)]
    [InlineData("rating", ColumnType.Ordinal)]
    [InlineData("geometric", ColumnType.Count)]
    [InlineData("one decimal", ColumnType.Rounded)]
    [InlineData("coarse", ColumnType.Rounded)]
    [InlineData("floor", ColumnType.ZeroHeavy)]
    [InlineData("floor and ceiling", ColumnType.ZeroHeavy)]
    [InlineData("inflated count", ColumnType.ZeroHeavy)]
    public void Numbers_get_their_type_in_any_unit_and_order(string kind, ColumnType expected)
    {
        double[] values = kind switch
        {
            "normal" => Normal(),
            "sorted" => [.. Normal().Order()],
            "large whole numbers" => Each(_ => Math.Round(1e6 + 1e5 * Random.NextNormal())),
            "two values" => Each(_ => 3.0 + 4 * Random.NextIndex(2)),
            "rating" => Each(_ => (double)Random.NextIndex(5)),
            "geometric" => Each(_ => Math.Floor(-3 * Math.Log(Random.NextUniform()))),
            "one decimal" => Each(_ => Math.Round(Random.NextNormal(), 1)),
            "coarse" => Each(_ => Math.Round(2 * Random.NextNormal())),
            "floor" => Each(_ => Math.Max(0, Random.NextNormal())),
            "floor and ceiling" => Each(_ => Math.Clamp(Random.NextNormal(), -0.5, 0.5)),
            _ => Each(_ => (double)Random.NextIndex(2) * Random.NextIndex(30)),
        };
        Assert.Equal(expected, ScreenOne(Numbers("x", values)).Columns[0].Type);

        Random.Shuffle<double>(values);
        foreach (var (scale, offset) in new[] { (1e200, 0), (1e-200, 0), (1.0, 1e9 + 0.5), (2.54, 0) })
        {
            var screened = ScreenOne(Numbers("x", values.Select(value => value * scale + offset)));
            Assert.Equal(
                expected == ColumnType.Count ? ColumnType.Rounded : expected,
                screened.Columns[0].Type is ColumnType.Count ? ColumnType.Rounded : screened.Columns[0].Type);
            Assert.Empty(screened.Warnings);
        }
    }

    [Fact]
    public void Ten_rows_of_measurements_stay_continuous()
    {
        for (int trial = 0; trial < 300; trial++)
        {
            var screened = Screen(Noise(2, rows: 10));
            Assert.Equal(
                [ColumnType.Continuous, ColumnType.Continuous], screened.Columns.Select(column => column.Type));
            Assert.Empty(screened.Warnings);
        }
    }

    [Theory]
    [InlineData(ColumnType.Binary, "no", "yes")]
    [InlineData(ColumnType.Categorical, "1-5", "10-20", "6-9")]
    [InlineData(ColumnType.Categorical, "Apr", "Jun", "May")]
    public void Text_becomes_codes_of_sorted_levels(ColumnType expected, params string[] levels)
    {
        string[] cells = Each(row => row == 0 ? null : levels[Random.NextIndex(levels.Length)]);
        var column = ScreenOne(Column.FromText("x", cells)).Columns[0];

        Assert.Equal(expected, column.Type);
        Assert.Equal(levels, column.Levels);
        Assert.Equal(cells, column.Values.Select(code => double.IsNaN(code) ? null : levels[(int)code]));
    }

    [Theory]
    [InlineData("north", "NORTH")]
    [InlineData("north", "north.")]
    [InlineData("caf\u00E9", "cafe\u0301")]
    public void Levels_that_look_alike_get_a_warning(string first, string second) =>
        Assert.Contains(
            "treated as different",
            Assert.Single(
                ScreenOne(Column.FromText("x", Each(_ => Random.NextIndex(2) == 0 ? first : second))).Warnings));

    [Theory]
    [InlineData("constant", "constant")]
    [InlineData("empty", "empty")]
    [InlineData("sparse", "only 4 values")]
    [InlineData("row", "row number")]
    [InlineData("rescaled row", "row number")]
    [InlineData("filtered row", "identifier")]
    [InlineData("patient_id", "identifier")]
    [InlineData("code", "identifier")]
    [InlineData("remark", "free text")]
    [InlineData("yyyymmdd", "dates")]
    [InlineData("yyyy-MM-dd", "dates")]
    [InlineData("d.M.yy", "dates")]
    [InlineData("MM/dd/yyyy HH:mm", "dates")]
    [InlineData("d MMM yyyy", "dates")]
    public void A_column_that_measures_nothing_is_left_out_with_its_reason(string name, string reason)
    {
        var column = name switch
        {
            "constant" => Numbers(name, Each(_ => 4.0)),
            "empty" => Column.FromText(name, Each(_ => "")),
            "sparse" => Numbers(name, Each(row => row < 4 ? row : double.PositiveInfinity)),
            "row" => Numbers(name, Each(row => row * 7.0 % Rows)),
            "rescaled row" => Numbers(name, Each(row => 1e9 + row * 0.3)),
            "filtered row" => Numbers(name, Each(row => 3.0 * row + Random.NextIndex(3))),
            "patient_id" => Numbers(name, Each(_ => (double)Random.NextIndex(int.MaxValue))),
            "code" => Column.FromText(name, Each(row => $"P{row}")),
            "remark" => Column.FromText(name, Each(row => $"seen by nurse {row / 2}")),
            "yyyymmdd" => Numbers(name, Each(_ => 20240301.0 + Random.NextIndex(28))),
            _ =>
                Column.FromText(
                    name,
                    Each(row =>
                        new DateTime(2024, 1, 1).AddDays(row % 20).ToString(name, CultureInfo.InvariantCulture))),
        };

        var screened = ScreenOne(column);

        Assert.Contains(reason, Assert.Single(screened.LeftOut).Reason);
        Assert.StartsWith($"Column '{name}' is left out", Assert.Single(screened.Warnings));
    }

    [Fact]
    public void A_given_type_keeps_a_column_and_replaces_the_inferred_one()
    {
        Assert.Empty(ScreenOne(Numbers("x", Each(row => row * 0.5)), ("x", ColumnType.Continuous)).LeftOut);
        Assert.Equal(
            ["10", "20", "30"],
            ScreenOne(Numbers("x", Each(row => 10.0 + row % 3 * 10)), ("x", ColumnType.Categorical)).Columns[0].Levels);
        Assert.Equal(
            2.5,
            ScreenOne(
                Column.FromText("x", Each(row => $"{row % 3}.5")), ("x", ColumnType.Ordinal)).Columns[0].Values[2]);
    }

    [Theory]
    [InlineData("dose", ColumnType.Binary, "cannot be binary")]
    [InlineData("dose", ColumnType.Categorical, "the limit is 100")]
    [InlineData("dose", (ColumnType)99, "is none of")]
    [InlineData("site", ColumnType.Ordinal, "row 1 holds 's0'")]
    [InlineData("dsoe", ColumnType.Count, "The nearest is 'dose'")]
    public void A_type_that_cannot_apply_is_refused(string name, ColumnType type, string cause)
    {
        Column[] columns = [Numbers("dose", Normal()), Column.FromText("site", Each(row => $"s{row % 3}"))];
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Screen(columns, (name, type))).Message);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(-1e300)]
    [InlineData(900)]
    public void A_gross_outlier_becomes_missing(double outlier)
    {
        double[] values = Normal();
        values[7] = outlier;
        var column = Numbers("x", values);

        var screened = ScreenOne(column);

        Assert.Equal(values.Select((value, row) => row == 7 ? double.NaN : value), screened.Columns[0].Values);
        Assert.Contains("'x' has 1 outlier", Assert.Single(screened.Warnings));
        Assert.Equal(values, column.Numbers);
    }

    [Fact]
    public void Outliers_on_both_sides_do_not_hide_each_other_or_the_type()
    {
        double[] values = Each(row => row switch { 0 => 1e6, 1 => 2e6, 2 => -1e9, _ => Random.NextIndex(2) });
        var column = ScreenOne(Numbers("x", values)).Columns[0];

        Assert.Equal(ColumnType.Binary, column.Type);
        Assert.Equal(3, column.Values.Count(double.IsNaN));
    }

    [Fact]
    public void Heavy_tails_are_nearly_always_left_alone()
    {
        var cauchy = Each(j => Numbers($"c{j}", Each(_ => Math.Tan(Math.PI * Random.NextUniform()))), 50);
        var logNormal = Each(j => Numbers($"l{j}", Each(_ => Math.Exp(3 * Random.NextNormal()))), 50);

        // About one such column in two hundred has a value that is a thousand ranges out.
        Assert.InRange(Screen([.. cauchy, .. logNormal]).Warnings.Count, 0, 3);
    }

    [Fact]
    public void Repeated_rows_get_a_warning()
    {
        var repeated = Each(j => Numbers($"x{j}", Normal(400) is var values ? [.. values, .. values[..100]] : []), 2);
        Assert.Contains("100 of the 500 rows duplicate", Assert.Single(Screen(repeated).Warnings));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(25)]
    public void Repeats_that_few_levels_explain_get_no_warning(int levels) =>
        Assert.Empty(Screen(Each(j => Numbers($"x{j}", Each(_ => (double)Random.NextIndex(levels))), 2)).Warnings);

    [Fact]
    public void Fewer_rows_than_columns_get_a_warning_and_lose_no_column()
    {
        var screened = Screen(Noise(200, rows: 12));
        Assert.Equal(200, screened.Columns.Count);
        Assert.Contains("fewer rows (12) than columns (200)", Assert.Single(screened.Warnings));
    }

    [Fact]
    public void Too_little_to_analyse_is_refused_with_the_reason()
    {
        Assert.Contains(
            "9 rows; the tests need at least 10",
            Assert.Throws<InvalidInputException>(() => Screen(Noise(2, rows: 9))).Message);
        Assert.Contains(
            "'k' (it is constant)",
            Assert.Throws<InvalidInputException>(() => Screen([.. Noise(1), Numbers("k", new double[Rows])])).Message);
    }

    [Fact]
    public void Notes_and_excluded_columns_reach_the_result()
    {
        var table = new Table(Noise(3)) { Notes = ["a note"] }.Exclude("noise1");
        var screened = TableScreening.Screen(
            table, new Dictionary<string, ColumnType> { ["noise1"] = ColumnType.Count }, Workers.Single);

        Assert.Equal(["a note"], screened.Warnings);
        Assert.Equal("noise1", Assert.Single(screened.LeftOut).Name);
    }

    [Fact]
    public void The_radix_sort_agrees_with_a_comparison_sort()
    {
        double[] values =
        [
            .. Each(_ => BitConverter.UInt64BitsToDouble(Random.NextBits()), 5000), .. Normal(), 0, double.NaN,
            double.NegativeInfinity, -double.Epsilon,
        ];
        Assert.Equal(values.Where(double.IsFinite).Order(), RadixSort.SortedFinite(values).ToArray());
    }
}
