using System.Globalization;
using Divot.Graph.Laws;

namespace Divot.Graph.Tests.Screening;

public class RedundancyTests : ScreeningFixture
{
    [Theory]
    [InlineData(500, 3, 0)]
    [InlineData(20_000, 3, 0)]
    [InlineData(400, 250, 0)]
    [InlineData(500, 60, 0.1)]
    [InlineData(60, 100, 0)]
    public void Multiples_copies_and_sums_are_left_out_in_any_column_order(int rows, int others, double missing)
    {
        double[] a = Normal(rows), b = Normal(rows), c = Normal(rows);
        Column[] columns =
        [
            Numbers("a", a), Numbers("b", b), Numbers("c", c), .. Noise(others, rows),
            Numbers("Sum", a.Zip(b, (x, y) => x + y)), Numbers("copy", c), Numbers("huge", c.Select(x => -2e200 * x)),
        ];
        bool[] holes = Each(_ => Random.NextUniform() < missing, rows);
        columns = [.. columns.Select(column => Numbers(column.Name, column.Numbers.Select((value, row) =>
            (column.Name is "c" or "copy" or "huge" ? holes[row] : Random.NextUniform() < missing)
                ? double.NaN
                : value)))];

        for (int trial = 0; trial < 3; trial++)
        {
            Random.Shuffle<Column>(columns);
            var leftOut = Screen(columns).LeftOut;
            Assert.Equal(["Sum", "copy", "huge"], leftOut.Select(column => column.Name).Order(StringComparer.Ordinal));
            Assert.EndsWith("of 'a' and 'b'", leftOut.Single(column => column.Name == "Sum").Reason);
        }
    }

    [Fact]
    public void A_sum_is_found_through_six_digits_and_an_offset()
    {
        static double Written(double value) =>
            double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        double[] a = Normal(), b = Normal();
        Column[] columns =
        [
            Numbers("a", a.Select(x => Written(x) + 1e9)),
            Numbers("b", b.Select(Written)),
            Numbers("d", a.Zip(b, (x, y) => Written(x + y))),
            .. Noise(30),
        ];

        Assert.Equal("it is an exact linear function of 'a' and 'b'", Assert.Single(Screen(columns).LeftOut).Reason);
    }

    [Fact]
    public void Nearly_deterministic_columns_stay()
    {
        double[] a = Normal(), skewed = Each(_ => Math.Exp(5 * Random.NextNormal()));
        Column[] columns =
        [
            Numbers("a", a),
            Numbers("close", a.Select(x => x + 1e-4 * Random.NextNormal())),
            Numbers("cube", a.Select(x => x * x * x + 1e-3 * Random.NextNormal())),
            Numbers("skewed", skewed), Numbers("noisy", skewed.Select(x => x + 0.1 * Random.NextNormal())),
        ];
        Assert.Empty(Screen(columns).LeftOut);
    }

    [Fact]
    public void Of_two_copies_the_emptier_goes_unless_it_was_given_a_type()
    {
        double[] full = Normal();
        Column[] columns =
            [Numbers("a", full.Select((x, row) => row < 5 ? double.NaN : 2 * x)), Numbers("b", full), .. Noise(1)];

        Assert.Equal("a", Assert.Single(Screen(columns).LeftOut).Name);
        Assert.Equal("b", Assert.Single(Screen(columns, ("a", ColumnType.Continuous)).LeftOut).Name);
        Assert.Contains(
            "'a' and 'b' determine each other",
            Assert.Single(Screen(columns, ("a", ColumnType.Continuous), ("b", ColumnType.Continuous)).Warnings));
    }

    [Fact]
    public void Relabelled_levels_are_a_copy()
    {
        int[] group = Each(_ => Random.NextIndex(3));
        Column[] columns =
        [
            Column.FromText("b", group.Select(g => "xzy"[g].ToString())),
            Column.FromText("a", group.Select(g => $"g{g}")),
            Column.FromText("other", Each(_ => $"g{Random.NextIndex(3)}")),
            Numbers("flag", group.Select(g => g == 0 ? 1.0 : 0)),
            Column.FromText("word", group.Select(g => g == 0 ? "no" : "yes")),
        ];
        Assert.Equal(["b", "flag", "word"], Screen(columns).LeftOut.Select(column => column.Name).Order());
    }
}
