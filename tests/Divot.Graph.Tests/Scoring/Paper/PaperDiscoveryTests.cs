using Divot.Graph.Laws;
using Divot.Graph.Tests.Independence;

namespace Divot.Graph.Tests.Scoring.Paper;

/// <summary>The paper's measure through the public API.</summary>
public class PaperDiscoveryTests
{
    private static readonly DiscoveryOptions Options = new()
    {
        Score = ScoreKind.Paper,
        Paper = new() { Debiasing = PaperDebiasing.None },
        Threads = 1,
    };

    [Theory]
    [InlineData(SignificanceMethod.RowBootstrap)]
    [InlineData(SignificanceMethod.PaperTTest)]
    public void A_pair_gets_the_same_answer_in_any_column_order_and_units(SignificanceMethod significance)
    {
        var draws = new Draws(1, 400);
        var x = draws.Uniform();
        double[] cause = x.Values.ToArray(), effect = draws.Child(x, value => 4 * Math.Sin(2 * value)).Values.ToArray();
        var options = Options with { Significance = significance };

        var first = CausalDiscovery.OrientPair(Table.FromColumns(["x", "y"], [cause, effect]), options);
        var second = CausalDiscovery.OrientPair(
            Table.FromColumns(["y", "x"], [[.. effect.Select(value => 5 - 1000 * value)], cause]), options);

        Assert.Equal(("x", PairVerdict.Directed), (first.Cause, first.Verdict));
        Assert.Equal(("x", PairVerdict.Directed), (second.Cause, second.Verdict));
        Assert.Equal(first.Margin, second.Margin, 1e-4);
    }

    [Fact]
    public void The_t_test_raises_false_alarms_and_the_row_bootstrap_does_not()
    {
        Assert.InRange(FalseAlarms(SignificanceMethod.PaperTTest), 12, 30);
        Assert.InRange(FalseAlarms(SignificanceMethod.RowBootstrap), 0, 3);

        static int FalseAlarms(SignificanceMethod significance) => Enumerable.Range(0, 30).Count(seed =>
        {
            var data = Simulator.Simulate(new()
            {
                Variables = 2,
                Rows = 100,
                Mechanism = MechanismFamily.Linear,
                Seed = seed,
            });
            return CausalDiscovery.OrientPair(data.Table, Options with { Significance = significance }).PValue <= 0.05;
        });
    }
}
