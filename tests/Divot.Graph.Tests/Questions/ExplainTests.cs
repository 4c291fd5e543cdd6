using static Divot.Graph.Tests.Cases;

namespace Divot.Graph.Tests.Questions;

public class ExplainTests
{
    private static readonly Table Normal = Service(600, 1);
    private static readonly CausalModel Model = CausalModel.Fit(Normal, Dag("ab bd cd de"));

    [Theory]
    [InlineData(0, 8, "a b d")]
    [InlineData(0, 1e4, "a b d")]
    [InlineData(1, 8, "b d")]
    [InlineData(1, -1e9, "b d")]
    [InlineData(2, 12, "c d")]
    public void One_row_is_traced_to_where_it_broke_however_far_out(int column, double shift, string path)
    {
        var result = Model.Explain(Service(1, 2, (column, shift)), "d");

        Assert.Equal(ExplanationVerdict.Explained, result.Verdict);
        Assert.Equal(path, string.Join(' ', result.Causes[0].Path));
        Assert.InRange(result.Causes[0].Share, 0.8, 1);
        Assert.InRange(result.Causes[0].PValue, 0, 0.001);
    }

    [Fact]
    public void A_change_in_the_outcome_itself_has_nothing_upstream_and_its_effects_are_not_blamed()
    {
        var result = Model.Explain(Service(5, 3, (3, 10)), "d");

        Assert.Equal(ExplanationVerdict.NothingUpstream, result.Verdict);
        Assert.Equal(["d"], result.Causes.Select(cause => cause.Column));
    }

    [Fact]
    public void A_shift_between_two_periods_is_shared_by_what_each_column_adds()
    {
        Cases.HoldsFor(8, ofSeeds: 10, seed =>
            Model.Explain(Service(1000, 10 + seed, (1, 1.5), (2, 0.5)), "d").Causes
                is [{ Column: "b", Share: > 0.63 and < 0.87 }, { Column: "c" }]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(19)]
    [InlineData(20)]
    public void Normal_rows_are_seldom_blamed_on_anything(int rows)
    {
        var results = Enumerable.Range(10, 100).Select(seed => Model.Explain(Service(rows, seed), "d")).ToList();

        Assert.InRange(results.Count(result => result.Causes.Count > 0), 0, 8);
        Assert.InRange(results.Count(result => result.Verdict == ExplanationVerdict.NotUnusual), 92, 100);
    }

    [Fact]
    public void A_blank_or_absent_column_is_stepped_over_with_a_warning()
    {
        var blank = Model.Explain(Table.FromRows(["a", "b", "c", "d"], [[9, double.NaN, 0, 9]]), "d");
        var absent = Model.Explain(Table.FromRows(["d", "a", "c", "z"], [[9.0, 9, 0, 1]]), "d");

        Assert.All([blank, absent], result => Assert.Equal(["a", "b", "d"], result.Causes[0].Path));
        Assert.Contains(blank.Warnings, warning => warning.Contains("'b'"));
        Assert.Contains(absent.Warnings, warning => warning.Contains("lacks 'b'"));
        Assert.Contains(absent.Warnings, warning => warning.Contains("lack 'z'"));
    }

    [Theory]
    [InlineData("new", 0, "v")]
    [InlineData("old", 40, "k")]
    public void A_new_level_or_a_constant_that_moved_is_the_cause(string version, double errors, string expected)
    {
        var normal = new Table([
            .. Normal.Columns,
            Column.FromText("v", Enumerable.Range(0, 600).Select(row => row % 3 == 0 ? "old" : "older")),
            Column.FromNumbers("k", new double[600])]);
        var incident = new Table([
            .. Service(1, 5, (3, 15)).Columns, Column.FromText("v", [version]), Column.FromNumbers("k", [errors])]);

        var result = CausalModel.Fit(normal, Dag("ab bd cd vd kd")).Explain(incident, "d");

        Assert.Equal(expected, result.Causes[0].Column);
    }

    [Fact]
    public void The_incident_turns_an_unsure_arrow_whichever_end_it_began_at()
    {
        static Table Pair(int rows, double first, double second) => Cases.Rows(rows, rows, r =>
        {
            double a = r.NextNormal() + first;
            return [a, a + r.NextNormal() + second];
        });
        var normal = Pair(600, 0, 0);
        var found = CausalDiscovery.Discover(normal, OneThread);
        var model = CausalModel.FitResult(normal, found);

        Assert.False(Assert.Single(found.Edges).Decided);
        Assert.Equal("a", model.Explain(Pair(200, 1, 0), "b").Causes[0].Column);
        Assert.Equal("b", model.Explain(Pair(200, 0, 1), "b").Causes[0].Column);
    }

    [Fact]
    public void An_incident_without_the_outcome_or_with_text_for_a_number_is_refused()
    {
        var text = new Table([Column.FromText("a", ["high"]), Column.FromNumbers("d", [9.0])]);
        string Refusal(Table incident) =>
            Assert.Throws<InvalidInputException>(() => Model.Explain(incident, "d")).Message;

        Assert.Contains("'d'", Refusal(Table.FromRows(["a"], [[1.0]])));
        Assert.Contains("'high'", Refusal(text));
    }

    /// <summary>a acts on d through b, c acts on d, and e follows d. A fault adds to a column's own noise.</summary>
    private static Table Service(int rows, int seed, params (int Column, double Shift)[] faults) =>
        Cases.Rows(rows, seed, r =>
        {
            double Noise(int column) => r.NextNormal() + faults.Where(f => f.Column == column).Sum(f => f.Shift);
            double a = Noise(0), b = a + Noise(1), c = Noise(2), d = b + c + Noise(3);
            return [a, b, c, d, 5 * d + Noise(4)];
        });
}
