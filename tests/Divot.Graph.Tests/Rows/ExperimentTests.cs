namespace Divot.Graph.Tests.Rows;

/// <summary>
/// The chain b -> c -> d is linear and Gaussian, so only the experiments in column a show its directions.
/// </summary>
public class ExperimentTests
{
    private static readonly DiscoveryOptions OnMiddle = new() { Experiment = "a", Targets = [new("1", "c")] };

    [Theory]
    [InlineData(0)]
    [InlineData(0.6)]
    public void A_perfect_or_imperfect_experiment_decides_the_arrows_at_its_target(double kept)
    {
        var result = CausalDiscovery.Discover(Chain(kept), OnMiddle);

        Assert.Equal("b>c c>d", result.Arrows());
        Assert.All(result.Edges, edge => Assert.True(edge is { Decided: true, RestsOnExperiment: true }));
        Assert.Null(result.NextExperiment);
    }

    [Fact]
    public void Targets_are_found_when_none_are_given()
    {
        var result = CausalDiscovery.Discover(Chain(0.6), OnMiddle with { Targets = null });

        Assert.Equal([new Intervention("1", "c")], result.Interventions);
        Assert.Equal("b>c c>d", result.Arrows());
    }

    [Fact]
    public void Two_columns_that_one_experiment_shifts_violate_no_independence()
    {
        var table = Cases.Rows(600, 4, r =>
            r.NextIndex(2) is var trial ? [trial, 2 * trial + r.NextNormal(), 2 * trial + r.NextNormal()] : []);

        var check = CausalDiscovery.Check(table, new CausalGraph(["b", "c"], []), new() { Experiment = "a" });

        Assert.False(Assert.Single(check.Independences).Violated);
    }

    [Fact]
    public void Two_shifts_that_nearly_cancel_seldom_reverse_an_edge()
    {
        int reversed = Enumerable.Range(0, 30).Count(seed => CausalDiscovery.Discover(
            Cases.Rows(700, seed, r =>
            {
                double period = r.NextIndex(2), a = period + r.NextNormal(), b = a + period / 2 + r.NextNormal();
                return [a, b, b + r.NextNormal(), period];
            }),
            new() { Experiment = "d" }).Edges.Any(edge => edge is { Cause: "b", Effect: "a", Decided: true }));

        Assert.InRange(reversed, 0, 2);
    }

    [Fact]
    public void An_experiment_without_any_target_is_said_to_have_none()
    {
        var table = Cases.Rows(300, 1, r => r.NextNormal() is var x ? [x, x + r.NextNormal(), r.NextIndex(2)] : []);

        var result = CausalDiscovery.Discover(table, new() { Experiment = "c" });

        Assert.Contains(
            result.Warnings, warning => warning.StartsWith("No column was found", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_an_experiment_the_middle_of_the_chain_is_the_one_to_try()
    {
        var table = Cases.Rows(500, 1, r =>
            r.NextNormal() is var middle ? [middle + r.NextNormal(), middle, middle + r.NextNormal()] : []);

        Assert.Equal("b", CausalDiscovery.Discover(table).NextExperiment);
    }

    [Theory]
    [InlineData("a")]
    [InlineData("b")]
    public void Experiments_of_one_row_each_choose_the_direction(string cause)
    {
        int row = 0;
        var table = Cases.Rows(200, 2, r =>
        {
            int experiment = row++ < 3 ? row : 0;
            double first = r.NextNormal(), second = experiment > 0 ? 6 : first + r.NextNormal();
            return cause == "a" ? [first, second, experiment] : [second, first, experiment];
        });
        Intervention[] targets = [.. "123".Select(label => new Intervention($"{label}", cause == "a" ? "b" : "a"))];

        var result = CausalDiscovery.Discover(table, new() { Experiment = "c", Targets = targets });

        Assert.Equal(cause, Assert.Single(result.Edges).Cause);
    }

    [Theory]
    [InlineData("7", "c", "experiment '7'")]
    [InlineData("1", "dose", "'dose'")]
    public void An_unknown_experiment_or_target_is_refused(string experiment, string target, string message)
    {
        var options = OnMiddle with { Targets = [new(experiment, target)] };

        Assert.Contains(message, Assert.Throws<InvalidInputException>(() =>
            CausalDiscovery.Discover(Chain(0), options)).Message);
    }

    private static Table Chain(double kept) => Cases.Rows(900, 3, r =>
    {
        int experiment = r.NextUniform() < 0.3 ? 1 : 0;
        double first = r.NextNormal(), middle = (experiment == 1 ? kept * first + 2 : first) + r.NextNormal();
        return [experiment, first, middle, middle + r.NextNormal()];
    });
}
