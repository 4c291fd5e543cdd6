using Divot.Graph.Laws;

namespace Divot.Graph.Tests.Screening;

public class MissingCodeTests : ScreeningFixture
{
    [Theory]
    [InlineData("pressure", -999.0)]
    [InlineData("pressure", 9999.0)]
    [InlineData("pressure", 999.9)]
    [InlineData("pressure", (double)-999.9f)]
    [InlineData("pressure", -999.0, 9999.0)]
    [InlineData("rating", 999.0)]
    [InlineData("rating", 997.0, 998.0, 999.0)]
    [InlineData("income", -9999.0)]
    public void An_unmistakable_code_is_missing_unless_the_column_has_a_type(string kind, params double[] codes)
    {
        double[] clean = Ordinary(kind);
        var column = Numbers("x", clean.Select((value, row) => row < 24 ? codes[row % codes.Length] : value));

        var screened = ScreenOne(column);
        var typed = ScreenOne(column, ("x", ColumnType.Rounded));

        Assert.Equal(24, screened.Columns[0].Values.Count(double.IsNaN));
        Assert.Equal(ScreenOne(Numbers("x", clean)).Columns[0].Type, screened.Columns[0].Type);
        Assert.Matches("'x' holds .* in 24 rows, taken for a code", Assert.Single(screened.Warnings));
        Assert.Equal(column.Numbers, typed.Columns[0].Values);
        Assert.Contains("may be a code", Assert.Single(typed.Warnings));
    }

    [Theory]
    [InlineData("rating", 9)]
    [InlineData("rating", -9)]
    [InlineData("age", 99)]
    [InlineData("income", -1)]
    [InlineData("pressure", 0)]
    [InlineData("rating", 99)]
    [InlineData("flag", 99)]
    public void A_doubtful_code_stays_and_draws_a_warning(string kind, int code)
    {
        double[] values = [.. Ordinary(kind).Select((value, row) => row < 60 ? code : value)];

        var screened = ScreenOne(Numbers("x", values));

        Assert.Equal(values, screened.Columns[0].Values);
        Assert.EndsWith($"--missing 'x={code}'.", Assert.Single(screened.Warnings));
    }

    [Theory]
    [InlineData(4.99, 9.99, 14.99, 19.99, 99.99)]
    [InlineData(49.0, 59.0, 79.0, 99.0, 999.0)]
    [InlineData(0.0, 9.0, 12.0, 15.0, 99.0)]
    public void A_top_price_stays(params double[] prices)
    {
        double[] values = [.. Enumerable.Range(0, 500).Select(row => prices[row * 7 % 11 % 5])];

        Assert.Equal(values, ScreenOne(Numbers("x", values)).Columns[0].Values);
    }

    [Theory]
    [InlineData(12, 50, "taken for a filled-in blank")]
    [InlineData(1, 0, "may be a filled-in blank")]
    public void A_filled_in_mean_is_named(int decimals, int blanked, string warning)
    {
        double[] values = Ordinary("pressure");
        Array.Fill(values, Math.Round(values.Skip(50).Average(), decimals), 0, 50);

        var screened = ScreenOne(Numbers("x", values));

        Assert.Equal(blanked, screened.Columns[0].Values.Count(double.IsNaN));
        Assert.Contains(warning, Assert.Single(screened.Warnings));
    }

    [Theory]
    [InlineData("percent")]
    [InlineData("nine-point")]
    [InlineData("sign")]
    [InlineData("rain")]
    [InlineData("change")]
    [InlineData("hours")]
    [InlineData("skewed count")]
    public void Ordinary_values_hardly_ever_draw_a_warning(string kind) =>
        Assert.InRange(Screen(Each(j => Numbers($"x{j}", Ordinary(kind)), 100)).Warnings.Count, 0, 2);

    [Fact]
    public void A_price_that_ends_in_nines_is_not_blanked()
    {
        double[] prices = [9, 19, 29, 99], values = Each(_ => prices[Random.NextIndex(4)]);
        Assert.Equal(values, ScreenOne(Numbers("x", values)).Columns[0].Values);
    }

    private double[] Ordinary(string kind) => Each(_ => kind switch
    {
        "pressure" => Math.Round(122 + 12 * Random.NextNormal(), 1),
        "rating" => 1 + Random.NextIndex(5),
        "nine-point" => 1 + Random.NextIndex(9),
        "flag" => Random.NextIndex(2),
        "sign" => Random.NextIndex(3) - 1,
        "age" => 18 + Random.NextIndex(55),
        "percent" => Random.NextIndex(100),
        "income" => Math.Round(Math.Exp(10 + Random.NextNormal()), 2),
        "rain" => Math.Round(Math.Max(0, 5 * Random.NextNormal()), 1),
        "change" => Random.NextIndex(2) * Math.Round(Random.NextNormal(), 2),
        "hours" => Random.NextIndex(2) == 0 ? 40 : Math.Round(40 + 9 * Random.NextNormal()),
        _ => Math.Floor(Math.Exp(1 + Random.NextNormal())),
    });
}
