using Divot.Graph.Export;
using static Divot.Graph.Tests.Cases;

namespace Divot.Graph.Tests.Questions;

public class DriversTests
{
    /// <summary>a (0 or 1) and b move c; d shares the cause b with it, e follows it, and f is apart.</summary>
    private static readonly Table Shop = Cases.Rows(2000, 1, r =>
    {
        double a = r.NextUniform() < 0.25 ? 1 : 0, b = r.NextNormal(), c = 4 * a + b + r.NextNormal();
        return [a, b, c, b + r.NextNormal(), c + r.NextNormal(), r.NextNormal()];
    });

    private static readonly CausalModel Model = CausalModel.Fit(Shop, Dag("ac bc bd ce"));

    [Fact]
    public void Causes_are_ranked_by_their_best_setting_and_the_rest_is_set_apart()
    {
        var result = Model.Drivers(new("c") { Goal = Goal.Raise });

        Assert.Equal(["a", "b"], result.Drivers.Select(driver => driver.Column));
        Assert.InRange(3, result.Drivers[0].Change.Lower, result.Drivers[0].Change.Upper);
        Assert.InRange(1.28, result.Drivers[1].Change.Lower, result.Drivers[1].Change.Upper);
        Assert.Equal(
            [("e", Bystanding.Follows), ("d", Bystanding.SharedCause)],
            result.Bystanders.Select(bystander => (bystander.Column, bystander.Reason)));
        Assert.Equal(["f"], result.Unrelated);
    }

    [Fact]
    public void Levers_and_a_goal_limit_the_answer()
    {
        var result = Model.Drivers(new("c") { Levers = ["a", "e"], Goal = Goal.Lower });

        Assert.Equal("0", Assert.Single(result.Drivers).To);
        Assert.Equal(-1, result.Drivers[0].Change.Estimate, 0.15);
        Assert.Equal("e", Assert.Single(result.Bystanders).Column);
    }

    [Fact]
    public void Picking_the_best_of_many_idle_levers_seldom_finds_a_clear_one()
    {
        int clear = Enumerable.Range(0, 40).Count(seed =>
        {
            var table =
                Cases.Rows(
                    300, seed, r => [.. Enumerable.Range(0, 5).Select(_ => (double)r.NextIndex(6)), r.NextNormal()]);
            var model = CausalModel.Fit(table, Dag("af bf cf df ef"), OneThread);
            return model.Drivers(new("f")).Drivers.Any(driver => driver.IsClear());
        });

        Assert.InRange(clear, 0, 5);
    }

    [Fact]
    public void An_answer_that_rests_on_an_unsure_arrow_says_so_from_either_end()
    {
        var table = Cases.Rows(600, 2, r => r.NextNormal() is var a ? [a, a + r.NextNormal()] : null);
        var found = CausalDiscovery.Discover(table, OneThread);
        var (edge, model) = (Assert.Single(found.Edges), CausalModel.FitResult(table, found));

        var forward = model.Drivers(new(edge.Effect));

        Assert.Equal([new GraphEdge(edge.Cause, edge.Effect)], Assert.Single(forward.Drivers).RestsOn);
        Assert.Contains("unsure", forward.Headline());
        Assert.True(Assert.Single(model.Drivers(new(edge.Cause)).Bystanders).IfReversed.IsClear());
    }

    [Theory]
    [InlineData("c", "'c' cannot be both")]
    [InlineData("z", "'z'")]
    public void A_lever_that_cannot_be_one_is_refused(string lever, string said) =>
        Assert.Contains(
            said, Assert.Throws<InvalidInputException>(() => Model.Drivers(new("c") { Levers = [lever] })).Message);
}
