using Divot.Graph.Execution;

namespace Divot.Graph.Tests.Reporting;

public class EdgeShapeTests
{
    private static readonly Dictionary<string, Func<double, RandomStream, double>> Effects = new()
    {
        ["cut-off"] = (x, _) => x < -1.3 ? 1 : 0,
        ["step"] = (x, random) => (x > 0.8 ? 3 : 0) + random.NextNormal(),
        ["plateau"] = (x, random) => Math.Min(x, -0.8) * 3 + random.NextNormal(),
        ["ripple"] = (x, random) => x + 0.35 * Math.Sin(6 * x) + random.NextNormal() / 20,
        ["weak valley"] = (x, random) => 0.3 * x * x + random.NextNormal(),
        ["lopsided hill"] = (x, random) => -Math.Abs(x - 0.5) + random.NextNormal() / 2,
        ["band"] = (x, random) => Math.Abs(x + random.NextNormal() / 3) < 0.7 ? 1 : 0,
    };

    [Theory]
    [InlineData("cut-off", EdgeShape.Falling)]
    [InlineData("step", EdgeShape.Rising)]
    [InlineData("plateau", EdgeShape.Rising)]
    [InlineData("ripple", EdgeShape.Rising)]
    [InlineData("weak valley", EdgeShape.NonMonotone)]
    [InlineData("lopsided hill", EdgeShape.NonMonotone)]
    [InlineData("band", EdgeShape.NonMonotone)]
    public void A_shape_is_non_monotone_only_where_the_rows_turn(string effect, EdgeShape shape) =>
        Assert.All(Enumerable.Range(1, 5), seed =>
        {
            var table = Cases.Rows(800, seed, r => r.NextNormal() is var x ? [x, Effects[effect](x, r)] : []);
            Assert.Equal(shape, ShapeOf(table));
        });

    [Fact]
    public void A_turn_at_a_rare_level_counts() => Assert.Equal(
        EdgeShape.NonMonotone,
        ShapeOf(Cases.Rows(1000, 1, r => Math.Clamp(Math.Round(r.NextNormal() / 3), -1, 1) is var x
            ? [x, 2 * x * x + r.NextNormal()]
            : [])));

    private static EdgeShape ShapeOf(Table table)
    {
        var options = Cases.OneThread with { Knowledge = Knowledge.None.Require("a", "b") };
        return CausalDiscovery.Orient(table, new CausalGraph([], [new GraphEdge("a", "b")]), options).Edges[0].Shape;
    }
}
