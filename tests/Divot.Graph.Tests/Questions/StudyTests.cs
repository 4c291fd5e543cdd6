using Divot.Graph.Benchmarks.Studies;
using Divot.Graph.Execution;
using static Divot.Graph.Benchmarks.Studies.StudyDesigns;

namespace Divot.Graph.Tests.Questions;

/// <summary>Effects and what-if rows in the studies that people have.</summary>
public class StudyTests
{
    private static readonly EffectQuery Step = new("t", "y") { From = 0, To = 1 }, OnX = Step with { Adjust = ["x"] };
    private static readonly DiscoveryOptions InPanel = new() { Group = "g", Time = "p" };
    private static readonly Dictionary<string, object> Treated = new() { ["t"] = 1 };

    public static TheoryData<string> Designs => [.. All.Select(design => design.Name)];

    [Theory]
    [MemberData(nameof(Designs))]
    public void Intervals_hold_the_truth_and_estimates_centre_on_it(string name)
    {
        var design = All.Single(one => one.Name == name);

        var (covered, bias) =
            design.Judge([.. Enumerable.Range(0, 30).Select(seed => design.Trial(seed, seed % 2 == 0))]);

        Assert.InRange(covered, 0.8, 1);
        Assert.InRange(bias, -0.6, 0.6);
    }

    [Fact]
    public void A_policy_panel_names_its_method_and_all_it_adjusts_for_and_checks_the_trends_before()
    {
        EffectResult With(double drift) =>
            CausalModel.WithoutGraph(Policy(new RandomStream(0), Line, 60, false, drift), InPanel).Effect(OnX);

        Assert.Equal((EffectMethod.DifferenceInDifferences, true), (With(0).Method, With(0).AmongTreated));
        Assert.Equal(["x", "g", "p"], With(0).AdjustedFor);
        Assert.Equal(1.2, With(0.6).BeforeTreatment.Estimate - With(0).BeforeTreatment.Estimate, 0.1);
        Assert.Contains(With(0.6).Warnings, warning => warning.Contains("before the treatment began"));
    }

    [Fact]
    public void A_result_brings_its_groups_along_and_one_from_experiments_is_refused()
    {
        var table = Sites(new RandomStream(0), Line, 8);
        var found =
            CausalDiscovery.Discover(table, new() { Group = "g", Knowledge = Knowledge.None.Require("t", "y") });
        var pooled = CausalDiscovery.Discover(table, new() { Experiment = "g" });

        Assert.Contains("g", CausalModel.FitResult(table, found).Effect(Step).AdjustedFor);
        Assert.Throws<InvalidInputException>(() => CausalModel.FitResult(table, pooled));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(20)]
    [InlineData(21)]
    public void A_treatment_of_whole_groups_survives_the_search_with_any_number_of_them(int groups)
    {
        var r = new RandomStream(groups);
        var table =
            Simulated("gty", 400, row => [row % groups, row % groups % 2, 2 * (row % groups % 2) + r.NextNormal()]);
        var options = new DiscoveryOptions { Group = "g", Knowledge = Knowledge.None.Exogenous("t") };

        var effect = CausalModel.FitResult(table, CausalDiscovery.Discover(table, options)).Effect(Step);

        Assert.Equal(2, effect.Total.Estimate, 0.35);
    }

    [Fact]
    public void Subgroups_are_levels_or_bands_and_their_difference_is_tested()
    {
        var model = CausalModel.WithoutGraph(Confounded(new RandomStream(0), Line));
        int falseAlarms = Enumerable.Range(0, 20).Count(seed => CausalModel
            .WithoutGraph(Confounded(new RandomStream(seed), Line)).Effect(OnX with { By = "x" })
            .SubgroupPValue < 0.05);

        Assert.Equal(["0", "1"], model.Effect(OnX with { By = "s" }).Subgroups.Select(subgroup => subgroup.Level));
        Assert.InRange(model.Effect(OnX with { By = "s" }).SubgroupPValue.Value, 0, 1e-6);
        Assert.Equal([150, 150, 150, 150], model.Effect(OnX with { By = "x" }).Subgroups.Select(band => band.RowsUsed));
        Assert.InRange(falseAlarms, 0, 3);
    }

    [Fact]
    public void A_weak_instrument_says_so_and_leaves_the_interval_open()
    {
        EffectResult With(double strength) => CausalModel
            .WithoutGraph(Instrumented(new RandomStream(0), Line, strength)).Effect(OnX with { Instrument = "z" });

        Assert.InRange(With(1).FirstStageF.Value, 250, 600);
        Assert.Equal(double.PositiveInfinity, With(0).Total.Upper);
        Assert.Contains(With(0).Warnings, warning => warning.Contains("is weak"));
    }

    [Fact]
    public void The_robustness_value_is_the_linear_models_and_adjustment_balances()
    {
        var r = new RandomStream(0);
        var table = Simulated("xty", 5000, _ => (r.NextNormal(), r.NextNormal()) is var (x, noise)
            ? [x, x / 2 + noise, (x / 2 + noise) / 2 + x / 2 + r.NextNormal()]
            : []);

        var effect = CausalModel.WithoutGraph(table).Effect(OnX);

        // The partial f is the effect, and x explains a fifth of t and a sixth of what t leaves of y.
        double f = effect.Total.Estimate;
        Assert.Equal(0.5, f, 0.15);
        Assert.Equal((Math.Sqrt(Math.Pow(f, 4) + 4 * f * f) - f * f) / 2, effect.Sensitivity.RobustnessValue, 0.015);
        Assert.Equal(0.2, effect.Sensitivity.Measured[0].OfTreatment, 0.03);
        Assert.Equal(1 / 6.0, effect.Sensitivity.Measured[0].OfOutcome, 0.03);
        Assert.Equal((0.4, 0), (Math.Round(effect.Balance[0].Before, 1), Math.Round(effect.Balance[0].After, 1)));
        Assert.Equal(1, effect.Overlap.Sum(bin => bin.To), 1e-9);
    }

    [Fact]
    public void Arms_that_are_alike_overlap_wholly()
    {
        var r = new RandomStream(0);
        var table = Simulated("xty", 300, row => [row / 2 % 3, row % 2, row % 2 + r.NextNormal()]);

        Assert.All(CausalModel.WithoutGraph(table).Effect(OnX).Overlap, bin => Assert.Equal(bin.From, bin.To));
    }

    [Fact]
    public void A_risk_ratio_needs_events_at_both_levels()
    {
        Interval With(int everyNth) => CausalModel
            .WithoutGraph(Simulated("ty", 600, row => [row % 2, row / 2 % (row % 2 == 0 ? 10 : everyNth) == 4 ? 1 : 0]))
            .Effect(Step with { Adjust = [] }).RiskRatio;

        Assert.Equal(2, With(5).Estimate, 0.05);
        Assert.Null(With(4));
    }

    [Fact]
    public void A_treatment_that_is_cut_from_a_score_follows_it_in_a_found_graph() =>
        Assert.All(Enumerable.Range(0, 5), seed =>
        {
            var table = CutOff(new RandomStream(seed), Line);
            var found = CausalDiscovery.Discover(table, new() { Knowledge = Knowledge.None.Forbid("y", "t") });

            var effect = CausalModel.FitResult(table, found).Effect(Step);

            Assert.Equal(EffectMethod.Discontinuity, effect.Method);
            Assert.Equal(2, effect.Total.Estimate, 0.9);
            Assert.EndsWith("if the unsure arrows point as drawn.", effect.Summary);
        });

    [Fact]
    public void A_direct_effect_that_no_rows_show_is_not_given()
    {
        var r = new RandomStream(0);
        var table = Simulated("tmy", 400, row => [row % 2, 20 * (row % 2) + r.NextNormal(), row % 2 + r.NextNormal()]);

        var effect = CausalModel.Fit(table, Drawing("tm my ty")).Effect(Step);

        Assert.Equal((true, null, null), (effect.Total is not null, effect.Direct, effect.Indirect));
    }

    [Fact]
    public void A_question_beyond_the_graph_is_refused_and_its_advice_works()
    {
        var model = CausalModel.Fit(Confounded(new RandomStream(0), Line), Drawing("xy"));

        Assert.Contains("--adjust", Assert.Throws<InvalidInputException>(() => model.Effect(Step)).Message);
        Assert.Equal(1, model.Effect(OnX).Total.Estimate, 0.4);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(200)]
    public void What_if_rows_move_by_the_effect_within_groups(int groups)
    {
        var r = new RandomStream(0);
        double[] levels = [.. Enumerable.Range(0, groups).Select(_ => r.NextNormal())];
        var table = Simulated("gty", 800, row => 1.5 * levels[row % groups] + r.NextNormal() is var t
            ? [row % groups, t, 2 * t + 3 * levels[row % groups] + r.NextNormal()]
            : []);

        Assert.Equal(2, Slope(table, CausalModel.Fit(table, Drawing("ty"), new() { Group = "g" })), 0.15);
    }

    [Fact]
    public void Beside_a_hidden_cause_they_follow_an_instrument_or_a_front_door_or_are_refused()
    {
        Table pushed = Instrumented(new RandomStream(0), Line, 1), led = FrontDoor(new RandomStream(0), Line);

        Assert.Equal(1.5, Slope(pushed, CausalModel.Fit(pushed, Drawing("xz xt xy zt ty", "ty"))), 0.25);
        Assert.Equal(0.8, Slope(led, CausalModel.Fit(led, Drawing("tm my xy", "ty"))), 0.2);
        Assert.Throws<InvalidInputException>(() => CausalModel.Fit(pushed, Drawing("xt xy ty", "ty")).WhatIf(Treated));
    }

    [Fact]
    public void Computed_columns_and_dummies_follow_their_sources()
    {
        var r = new RandomStream(0);
        double[][] rows = [.. Enumerable.Range(0, 600).Select(_ => (r.NextIndex(3), r.NextUniform()) is var (site, u)
            && Math.Round(5 + site + 3 * u, 3) is var y
            ? new[] { site == 1 ? 1 : 0, site == 2 ? 1 : 0, y, 1000 * y, y * y }
            : null)];
        var table = Table.FromRows(["site_a", "site_b", "y", "grams", "square"], rows);

        var changed = CausalModel.Fit(table, new CausalGraph([], [new("site", "y")]))
            .WhatIf(new Dictionary<string, object> { ["site"] = "site_b" });

        Assert.Equal(table.ColumnNames, changed.ColumnNames);
        Assert.All(Enumerable.Range(0, 600).Select(row => changed.Columns.Select(c => c.Numbers[row]).ToArray()), row =>
        {
            Assert.Equal([0, 1], row[..2]);
            Assert.Equal([1000 * row[2], row[2] * row[2]], row[3..], (a, b) => Math.Abs(a / b - 1) < 1e-4);
        });
    }

    private static double Line(double x) => x;

    private static double Slope(Table table, CausalModel model)
    {
        double[] steps = [.. table.Find("t").Numbers.Select(t => 1 - t)];
        var moves =
            model.WhatIf(Treated).Find("y").Numbers.Zip(table.Find("y").Numbers, (after, before) => after - before);
        return moves.Zip(steps, (move, step) => move * step).Sum() / steps.Sum(step => step * step);
    }
}
