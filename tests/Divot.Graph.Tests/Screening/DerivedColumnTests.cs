using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Screening;

namespace Divot.Graph.Tests.Screening;

public class DerivedColumnTests : ScreeningFixture
{
    private static readonly Dictionary<string, Func<double, double, double, double>> Formulas = new()
    {
        ["a logarithm of 'a'"] = (a, _, _) => Math.Round(Math.Log(a), 4),
        ["a logarithm of 1 + 'a'"] = (a, _, _) => (float)Math.Log(1 + a),
        ["proportional to 'a'^2"] = (a, _, _) => a * a / 100,
        ["a quadratic function of 'a'"] = (a, _, _) => Math.Round((a - 70) * (a - 70), 2),
        ["'a' in other units"] = (a, _, _) => Math.Round(2.2046 * a),
        ["proportional to 'a' / 'b'^2"] = (a, b, _) => Math.Round(1e4 * a / b / b, 1),
        ["proportional to 'a' * 'c'"] = (a, _, c) => a * c,
        ["a logarithm of a product or ratio of 'a' and 'b'"] = (a, b, _) => Math.Log(a / b),
        ["a share computed from 'a' and 'b'"] = (a, b, _) => Math.Round(100 * a / (a + b), 2),
        ["the sum of 'a', 'b' and 'c'"] = (a, b, c) => Math.Round(a + b + c),
        ["'a' cut into 2 bands"] = (a, _, _) => a >= 80 ? 1 : 0,
        ["'a' cut into 3 bands"] = (a, _, _) => a >= 80 ? 3 : a >= 65 ? 2 : 1,
    };

    public static TheoryData<string> Relations => [.. Formulas.Keys];

    [Theory]
    [MemberData(nameof(Relations))]
    public void A_computed_column_is_left_out_with_its_formula_in_any_order(string relation)
    {
        var (a, b, c) = Measurements();
        Column[] columns =
        [
            Numbers("a", a), Numbers("b", b), Numbers("c", c), .. Noise(20),
            Numbers("Made", Each(row => row % 25 == 0 ? double.NaN : Formulas[relation](a[row], b[row], c[row]))),
        ];

        for (int trial = 0; trial < 2; trial++)
        {
            Random.Shuffle<Column>(columns);
            var leftOut = Assert.Single(Screen(columns).LeftOut);
            Assert.Equal("Made", leftOut.Name);
            Assert.StartsWith($"it is {relation}", leftOut.Reason);
        }
    }

    [Theory]
    [MemberData(nameof(Relations))]
    public void The_same_formula_with_a_little_noise_is_a_cause(string relation)
    {
        var (a, b, c) = Measurements();
        double[] effect = Each(row => Formulas[relation](a[row] + 1.2 * Random.NextNormal(), b[row], c[row]));

        Assert.Empty(Screen([Numbers("a", a), Numbers("b", b), Numbers("c", c), Numbers("y", effect)]).Warnings);
    }

    [Fact]
    public void The_sources_of_a_formula_that_can_be_turned_round_are_tied_and_its_bands_go_too()
    {
        var (a, b, c) = Measurements();
        double[] index = Each(row => Math.Round(1e4 * a[row] / b[row] / b[row], 1));
        var obese = Column.FromText("obese", index.Select(value => value >= 30 ? "yes" : "no"));
        index[3] = 99;

        var screened = Screen([Numbers("a", a), Numbers("b", b), Numbers("c", c), Numbers("i", index)]);
        var kept = screened.Columns;

        Assert.Equal(["a", "b", "c"], kept.Select(column => column.Name));
        Assert.Equal([true, false], [kept[0].IsTiedTo(kept[1]), kept[0].IsTiedTo(kept[2])]);
        index[3] = double.NaN;
        Assert.Equal(
            ["i", "obese"],
            Screen([Numbers("a", a), Numbers("b", b), Numbers("c", c), Numbers("i", index), obese]).LeftOut
                .Select(column => column.Name));
    }

    [Fact]
    public void A_total_of_parts_that_were_rounded_afterwards_is_found()
    {
        double[][] parts = Each(_ => Each(_ => 50 + 10 * Random.NextNormal()), 12);
        Column[] columns =
        [
            .. parts.Select((part, j) => Numbers($"p{j}", part.Select(value => Math.Round(value, 2)))),
            Numbers("all", Each(row => Math.Round(parts.Sum(part => part[row]), 2))),
        ];
        Assert.Equal("all", Assert.Single(Screen(columns).LeftOut).Name);
    }

    [Fact]
    public void An_interaction_with_a_dummy_is_left_out_and_ties_nothing()
    {
        double[] a = Measurements().A, flag = Each(_ => (double)Random.NextIndex(2));

        var screened = Screen([Numbers("a", a), Numbers("f", flag), Numbers("af", a.Zip(flag, (x, f) => x * f))]);

        Assert.Contains("'a' at one level of 'f'", Assert.Single(screened.LeftOut).Reason);
        Assert.False(screened.Columns[0].IsTiedTo(screened.Columns[1]));
    }

    [Fact]
    public void Columns_that_are_needed_or_better_filled_stay_and_are_tied()
    {
        double[] a = Measurements().A, high = Array.ConvertAll(a, value => value > 80 ? 1.0 : 0);
        var table = new Table([Numbers("a", a), Numbers("high", high), .. Noise(1)]);
        var holed = Numbers("a", a.Select((value, row) => row % 3 == 0 ? double.NaN : value));
        ScreenedTable[] results =
        [
            TableScreening.Screen(table, new Dictionary<string, ColumnType>(), Workers.Single, needed: ["high"]),
            Screen(table.Columns, ("high", ColumnType.Binary)),
            Screen([holed, Numbers("high", high), .. Noise(1)]),
            Screen(table.Columns.Take(2)),
        ];

        Assert.All(results, screened =>
        {
            Assert.Contains("'high' is 'a' cut into 2 bands. All are kept", Assert.Single(screened.Warnings));
            Assert.True(screened.Columns[0].IsTiedTo(screened.Columns[1]));
        });
    }

    [Fact]
    public void A_cause_that_parts_its_effects_cleanly_is_no_cut_off()
    {
        double[] treated = Each(_ => (double)Random.NextIndex(2));
        Column Bell(double effect) => Numbers("bell", treated.Select(t => effect * t + Random.NextNormal()));
        Column Even(string name) => Numbers(name, treated.Select(t => t + Random.NextUniform()));

        Assert.All([5.5, 6, 7, 20], effect => Assert.Empty(Screen([Numbers("t", treated), Bell(effect)]).Warnings));
        Assert.Empty(Screen([Numbers("t", treated), Even("x"), Even("y")]).Warnings);
        Assert.Empty(Screen([Numbers("t", treated), Even("x"), .. Noise(1)]).LeftOut);
    }

    [Fact]
    public void Arms_dealt_to_numbered_subjects_and_a_seldom_different_count_stay()
    {
        double[] count = Each(_ => (double)Random.NextIndex(40));
        Column[] columns =
        [
            Numbers("tree", Each(row => Math.Floor(row / 5.0))), Numbers("arm", Each(row => row < 150 ? 1.0 : 0)),
            Numbers("open", count), Numbers("good", count.Select(n => n - (Random.NextIndex(15) == 0 ? 1 : 0))),
        ];
        Assert.Empty(Screen(columns).Warnings);
    }

    [Fact]
    public void Codes_and_dummies_beside_their_labels_are_left_out()
    {
        int[] group = Each(_ => Random.NextIndex(3));
        Column[] columns =
        [
            Numbers("code", group.Select(g => g + 1.0)), Column.FromText("label", group.Select(g => $"{"xzy"[g]}")),
            Numbers("second", group.Select(g => g == 1 ? 1.0 : 0)), .. Noise(1),
        ];
        Assert.Equal(
            ["it repeats the categories of 'label'", "it is a dummy for the level 'z' of 'label'"],
            Screen(columns).LeftOut.Select(column => column.Reason));
    }

    [Theory]
    [InlineData(4, "site", "site_0", "site_1", "site_2")]
    [InlineData(3, "site", "site_0", "site_1", "site_2")]
    [InlineData(3, "site", "siteNorth", "siteWest")]
    [InlineData(4, "east/north/west", "east", "north", "west")]
    public void Dummies_become_their_category(int levels, string category, params string[] names)
    {
        int[] group = Each(_ => Random.NextIndex(levels));

        var screened = Screen(
            [.. names.Select((name, j) => Numbers(name, group.Select(g => g == j ? 1.0 : 0))), .. Noise(1)]);
        var merged = screened.Columns[0];

        Assert.Equal([category, "noise0"], screened.Columns.Select(column => column.Name));
        Assert.Equal(
            group.Select(g => g < names.Length ? names[g] : "(none)"),
            merged.Values.Select(code => merged.Levels[(int)code]));
        Assert.Contains("dummies of one category", Assert.Single(screened.Warnings));
    }

    [Fact]
    public void Two_exclusive_flags_are_only_tied_and_rare_ones_are_left_alone()
    {
        int[] group = Each(_ => Random.NextIndex(3));
        var pair =
            Screen([Flag("male", row => group[row] == 0), Flag("pregnant", row => group[row] == 1), .. Noise(1)]);

        Assert.True(pair.Columns[0].IsTiedTo(pair.Columns[1]));
        Assert.Empty(Screen(Each(j => Flag($"code_{j}", _ => Random.NextIndex(40) == 0), 150)).Warnings);
    }

    private static Column Flag(string name, Func<int, bool> isSet) => Numbers(name, Each(row => isSet(row) ? 1.0 : 0));

    private (double[] A, double[] B, double[] C) Measurements() => (
        Each(_ => Math.Round(70 * Math.Exp(0.25 * Random.NextNormal()), 1)),
        Each(_ => Math.Round(170 + 12 * Random.NextNormal(), 1)),
        Each(_ => Math.Round(9 * Random.NextNormal(), 2)));
}
