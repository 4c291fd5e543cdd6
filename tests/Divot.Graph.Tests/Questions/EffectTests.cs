using Divot.Graph.Execution;
using static Divot.Graph.Tests.Cases;

namespace Divot.Graph.Tests.Questions;

public class EffectTests
{
    /// <summary>
    /// a confounds b and d, and b acts on d directly (1) and through c (2 times 0.5). e is a collider.
    /// </summary>
    private static readonly Table Mediated = Cases.Rows(3000, 1, r =>
    {
        double a = r.NextNormal(), b = a + r.NextNormal(), c = 2 * b + r.NextNormal();
        double d = 100 + b + c / 2 - 6 * a + r.NextNormal();
        return [a, b, c, d, b + d + r.NextNormal()];
    });

    private static readonly CausalGraph MediatedGraph = Dag("ab ad bc bd cd be de");
    private static readonly EffectQuery UnitStep = new("b", "d") { From = 0, To = 1 };

    [Fact]
    public void Simpsons_paradox_is_resolved_and_a_collider_is_not_adjusted_for()
    {
        var effect = CausalModel.Fit(Mediated, MediatedGraph).Effect(UnitStep);

        Assert.Equal(["a"], effect.AdjustedFor);
        AssertNear(2, effect.Total);
        AssertNear(1, effect.Direct);
        Assert.InRange(effect.Association.Upper, -3, 0);
    }

    [Fact]
    public void Without_values_it_gives_the_dose_response_curve()
    {
        var curve = CausalModel.Fit(Mediated, MediatedGraph).Effect(new("b", "d")).Curve;

        Assert.Equal(19, curve.Count);
        Assert.All(curve, point => Assert.Equal(100 + 2 * point.Dose.Value, point.Mean.Estimate, 0.4));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1.6)]
    public void An_effect_that_varies_is_averaged_over_all_rows_or_the_treated(bool amongTreated, double expected)
    {
        var table = Cases.Rows(4000, 2, r =>
        {
            double a = r.NextIndex(2), b = r.NextUniform() < 0.2 + 0.6 * a ? 1 : 0;
            return [a, b, r.NextUniform() < 0.05 ? double.NaN : 3 * a + 2 * a * b + r.NextNormal()];
        });

        var effect = CausalModel.Fit(table, Dag("ab ac bc")).Effect(new("b", "c") { AmongTreated = amongTreated });

        AssertNear(expected, effect.Total);
        Assert.InRange(effect.RowsUsed, 3700, 3900);
    }

    [Theory]
    [InlineData("-0.95687221492354", "0.9496556782888592", "-0.96 to 0.95")]
    [InlineData("0.5000123456789", "0.5001234567891", "0.500012 to 0.500123")]
    [InlineData("-1.125", "1", "-1.125 to 1")]
    public void The_opening_sentence_shortens_long_fractions_and_the_result_keeps_them(
        string from, string to, string said)
    {
        var table = Cases.Rows(200, 1, r => r.NextNormal() is var a ? [a, a + r.NextNormal()] : []);

        var effect = CausalModel.Fit(table, Dag("ab")).Effect(new("a", "b") { From = from, To = to });

        Assert.StartsWith($"Setting a from {said} raises b", effect.Summary);
        Assert.Equal((from, to), (effect.From, effect.To));
    }

    [Fact]
    public void A_categorical_treatment_changes_the_chance_of_a_binary_outcome_in_a_table_of_counts()
    {
        var table = new Table(
            Column.FromText("a", ["low", "low", "mid", "mid", "top", "top"]),
            Column.FromText("b", ["no", "yes", "no", "yes", "no", "yes"]),
            Column.FromNumbers("n", [800, 200, 300, 700, 500, 500]));

        var effect = CausalModel.Fit(table, Dag("ab"), new() { Weights = "n" }).Effect(new("a", "b"));

        Assert.Equal("yes", effect.OutcomeLevel);
        Assert.Equal([0, 0.5, 0.3], effect.Curve.Select(point => Math.Round(point.Change.Estimate, 2)));
        Assert.Equal(("low", "mid"), (effect.From, effect.To));
        Assert.Equal(3.5, effect.RiskRatio.Estimate, 0.01);
        Assert.Contains("raises the chance that b is yes by 50.0 percentage points", effect.Summary);

        // The largest of three contrasts gets the interval of a sixtieth.
        Assert.Equal(2 * 2.394 * Math.Sqrt((0.16 + 0.21) / 1000), effect.Total.Upper - effect.Total.Lower, 0.002);
    }

    [Fact]
    public void Groups_widen_the_interval_of_a_treatment_that_is_given_to_whole_groups()
    {
        var table = Cases.Rows(2000, 3, r => r.NextIndex(50) is var group
            ? [group, group % 2, group % 2 + new RandomStream(group).NextNormal() + r.NextNormal() / 4]
            : []);
        double Width(Table rows, DiscoveryOptions options) =>
            CausalModel.Fit(rows, Dag("bc"), options).Effect(new("b", "c")).Total is var total
                ? total.Upper - total.Lower
                : 0;

        Assert.InRange(Width(table, new() { Group = "a" }) / Width(table.Exclude("a"), null), 4, 9);
        AssertNear(1, CausalModel.Fit(table, Dag("bc"), new() { Group = "a" }).Effect(new("b", "c")).Total, 1.5);
    }

    [Fact]
    public void What_a_group_shares_does_not_confound_a_treatment_that_varies_within_it()
    {
        var table = Cases.Rows(2000, 4, r =>
        {
            int group = r.NextIndex(200);
            double level = new RandomStream(group).NextNormal(), dose = level + r.NextNormal();
            return [group, dose, dose + 2 * level + r.NextNormal()];
        });

        var model = CausalModel.Fit(table, Dag("bc"), new() { Group = "a" });

        AssertNear(1, model.Effect(UnitStep with { Outcome = "c" }).Total);
    }

    [Fact]
    public void With_no_path_the_effect_is_zero_and_a_hidden_cause_blocks_it_unless_a_column_can_adjust()
    {
        var reversed = CausalModel.Fit(Mediated, MediatedGraph).Effect(new("d", "b"));
        var blocked = CausalModel.Fit(Mediated, MediatedGraph.WithHiddenCause("b", "d")).Effect(UnitStep);
        var adjustable = CausalModel.Fit(Mediated, Dag("ad bc bd cd").WithHiddenCause("a", "b")).Effect(UnitStep);

        Assert.Equal(new Interval(0, 0, 0), reversed.Total);
        Assert.Contains("leads the other way", reversed.Explanation);
        Assert.Null(blocked.Total);
        Assert.Contains("hidden cause", blocked.Explanation);
        AssertNear(2, adjustable.Total);
    }

    [Fact]
    public void An_undecided_edge_that_matters_is_named_with_the_other_answer()
    {
        var table = Mediated.Select("b", "c");

        var effect = CausalModel.FitResult(table, CausalDiscovery.Discover(table))
            .Effect(new("b", "c") { From = 0, To = 1 });

        double[] answers = [effect.Total.Estimate, Assert.Single(effect.Alternatives).Total.Estimate];
        Assert.Equal([0, 2], answers.Select(answer => Math.Round(answer)).Order());
        Assert.Contains(effect.Warnings, warning => warning.Contains("does not decide"));
    }

    [Fact]
    public void Poor_overlap_and_values_outside_the_data_draw_warnings()
    {
        var model = CausalModel.Fit(Mediated, MediatedGraph);

        Assert.Empty(model.Effect(UnitStep).Warnings);
        Assert.Collection(
            model.Effect(UnitStep with { To = 9 }).Warnings,
            warning => Assert.Contains("outside the data", warning),
            warning => Assert.Contains("Poor overlap", warning));
    }

    [Fact]
    public void Questions_that_cannot_be_asked_are_refused()
    {
        var model = CausalModel.Fit(Mediated, MediatedGraph);
        static string Refusal(Func<object> ask) => Assert.Throws<InvalidInputException>(ask).Message;

        Assert.Contains("'z'", Refusal(() => model.Effect(new("z", "d"))));
        Assert.Contains("both the treatment and the outcome", Refusal(() => model.Effect(new("d", "d"))));
        Assert.Contains("'high'", Refusal(() => model.Effect(UnitStep with { To = "high" })));
        Assert.Contains("or neither", Refusal(() => model.Effect(UnitStep with { To = null })));
        Assert.Contains("cycle", Refusal(() => CausalModel.Fit(Mediated, Dag("ab bc ca"))));
    }

    [Theory]
    [InlineData(MechanismFamily.Additive)]
    [InlineData(MechanismFamily.Heteroscedastic)]
    [InlineData(MechanismFamily.PostNonlinear)]
    public void What_if_rows_and_samples_match_the_simulators_own_intervention(MechanismFamily family)
    {
        var options = new SimulationOptions { Variables = 3, Rows = 3000, Graph = GraphKind.Chain, Mechanism = family };
        var data = Simulator.Simulate(options);
        string root = data.Truth.Variables.Except(data.Truth.Edges.Select(edge => edge.To)).Single();
        var truth = Simulator.Simulate(options with { Setting = (data.Truth.Variables.ToList().IndexOf(root), 0.5) })
            .Table;
        var model = CausalModel.Fit(data.Table, data.Truth);
        Dictionary<string, object> setting = new() { [root] = 0.5 };

        foreach (var (expected, rows, sample) in truth.Columns.Zip(
            model.WhatIf(setting).Columns, model.Sample(3000, setting).Columns))
        {
            Assert.InRange(expected.Numbers.Zip(rows.Numbers, (a, b) => Math.Abs(a - b)).Average(), 0, 0.15);
            Assert.Equal(expected.Numbers.Average(), sample.Numbers.Average(), 0.15);
        }
    }

    [Fact]
    public void With_nothing_changed_the_rows_are_the_data_whatever_their_types_and_blanks()
    {
        var data = Simulator.Simulate(new() { Rows = 300, MeanDegree = 3, DiscreteShare = 0.6, MissingShare = 0.05 });
        var model = CausalModel.Fit(data.Table, data.Truth);
        var levels = data.Table.Columns.First(column => column.Text is not null);

        Assert.Equal(data.Table.Columns, model.WhatIf(new Dictionary<string, object>()).Columns);
        foreach (var (before, after) in data.Table.Columns.Zip(
            model.WhatIf(new Dictionary<string, object> { [levels.Name] = "b" }).Columns))
        {
            foreach (int row in Enumerable.Range(0, 300).Where(row => levels.Text[row] == "b"))
                Assert.Equal((before.Numbers?[row], before.Text?[row]), (after.Numbers?[row], after.Text?[row]));
        }

        Assert.Equal(data.Table.ColumnNames, model.Sample(50).ColumnNames);
    }

    private static void AssertNear(double expected, Interval interval, double widest = 0.5)
    {
        Assert.InRange(expected, interval.Lower, interval.Upper);
        Assert.InRange(interval.Upper - interval.Lower, 0, widest);
    }
}
