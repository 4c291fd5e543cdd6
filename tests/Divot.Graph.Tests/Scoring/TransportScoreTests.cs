using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Numerics;
using Divot.Graph.Scoring;

namespace Divot.Graph.Tests.Scoring;

public class TransportScoreTests
{
    [Theory]
    [InlineData("normal", 1.41894)]
    [InlineData("uniform", 1.09861)]
    [InlineData("exponential", 1)]
    [InlineData("laplace", 1.69315)]
    [InlineData("cauchy", 2.53102)]
    public void Entropy_agrees_with_the_closed_form(string law, double entropy)
    {
        using var scope = Workspace.Enter();
        var noise = new NoiseEntropy(Column(40_000, 1, r => law switch
        {
            "normal" => r.NextNormal(),
            "uniform" => r.NextUniform(0, 3),
            "exponential" => -Math.Log(r.NextUniform()),
            "laplace" => Math.Log(r.NextUniform() / r.NextUniform()),
            _ => r.NextNormal() / r.NextNormal(),
        }));

        Assert.Equal(entropy, noise.Entropy, 0.025);
        Assert.Equal(noise.Entropy, ColumnKernels.Mean(noise.RowLosses()), 1e-4);
        Assert.Equal(law == "normal", noise.IsGaussian);
    }

    [Fact]
    public void The_divergence_of_two_batches_is_their_transport_cost_to_the_barycentre()
    {
        // The levels' noises are normal with deviations 1 and 3. Their barycentre has deviation 2, and the squared
        // Wasserstein distance between centred normals is the squared gap of their deviations: here 1, against a
        // variance of 5. Twelve quantiles see a little less of the mixture's tails than of each normal's.
        using var scope = Workspace.Enter();
        int row = 0;
        ColumnBlock level = Column(40_000, 1, _ => row++ % 2);
        ColumnBlock noise = Column(40_000, 2, r => (1 + 2 * (row++ % 2)) * r.NextNormal());

        Assert.InRange(Divergence(level, noise).Value, 1 / 5.0, 1.15 / 5);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(1, 0)]
    public void The_divergence_of_independent_noise_has_near_uniform_p_values(int parents, int normalShare)
    {
        double[] p = [.. Enumerable.Range(0, 400).Select(seed =>
        {
            using var scope = Workspace.Enter();
            var points = ColumnBlock.Of(
                [.. Enumerable.Range(1, parents).Select(i =>
                    Column(600, 7 * seed + i, r => r.NextNormal()).Values.ToArray())],
                null);
            return Divergence(
                points, Column(600, 7 * seed, r => r.NextUniform() + normalShare * r.NextNormal())).PValue;
        })];

        Assert.InRange(p.Count(value => value < 0.05), 8, 36);
        Assert.InRange(p.Average(), 0.43, 0.58);
    }

    [Fact]
    public void The_divergence_is_near_zero_for_the_true_direction_and_clearly_above_it_for_the_reverse()
    {
        var table = Cases.Rows(1000, 1, r => r.NextUniform(-2, 2) is var x ? [x, x * x + r.NextUniform(-1, 1)] : []);
        var options = new DiscoveryOptions { Score = ScoreKind.Divergence };
        double Score(string cause, string effect) =>
            CausalDiscovery.Check(table, new CausalGraph([], [new GraphEdge(cause, effect)]), options).Score;

        Assert.InRange(Score("a", "b"), -0.005, 0.005);
        Assert.InRange(Score("b", "a"), 0.02, 1);
    }

    [Theory]
    [InlineData(ModuleClass.LinearGaussian, EdgeShape.Rising)]
    [InlineData(ModuleClass.Linear, EdgeShape.Falling)]
    [InlineData(ModuleClass.Nonlinear, EdgeShape.NonMonotone)]
    [InlineData(ModuleClass.LocationScale, EdgeShape.Spread)]
    [InlineData(ModuleClass.PostNonlinear, EdgeShape.Rising)]
    [InlineData(ModuleClass.Discrete, EdgeShape.Falling)]
    [InlineData(ModuleClass.TwoPart, EdgeShape.Rising)]
    public void Each_mechanism_gets_its_class_and_shape_and_terms_that_add_up(ModuleClass kind, EdgeShape shape)
    {
        var table = Cases.Rows(2000, 3, r => r.NextNormal() is var x ? [x, kind switch
        {
            ModuleClass.LinearGaussian => x + r.NextNormal(),
            ModuleClass.Linear => r.NextUniform(-1, 1) - x,
            ModuleClass.Nonlinear => Math.Cos(2 * x) + r.NextNormal() / 2,
            ModuleClass.LocationScale => Math.Exp(x / 2) * r.NextNormal(),
            ModuleClass.PostNonlinear => Math.Exp(x + r.NextNormal() / 2),
            ModuleClass.Discrete => Math.Clamp(Math.Round(r.NextNormal() - x), -2, 2),
            _ => Math.Max(0, x + r.NextNormal()),
        }] : []);
        var result =
            CausalDiscovery.Discover(table, new DiscoveryOptions { Knowledge = Knowledge.None.Require("a", "b") });
        var module = result.Modules[1];

        Assert.Equal((kind, shape), (module.Class, result.Edges[0].Shape));
        Assert.Equal(
            module.Score,
            module.Entropy + module.LogVolume + module.Complexity
                + new DiscoveryOptions().DivergenceWeight * module.Divergence,
            1e-9);
        Assert.Equal(result.Score, result.Modules.Sum(each => each.Score), 1e-9);
    }

    [Fact]
    public void The_strength_of_a_linear_edge_is_the_share_of_variance_that_it_explains()
    {
        var table = Cases.Rows(5000, 1, r =>
            (r.NextNormal(), r.NextNormal()) is var (x, y) ? [x, y, 2 * x + y + r.NextNormal()] : []);
        var result = CausalDiscovery.Discover(table);

        Assert.Equal("a>c b>c", result.Arrows());
        Assert.Equal(4.0 / 6, result.Edges[0].Strength, 0.03);
        Assert.Equal(1.0 / 6, result.Edges[1].Strength, 0.03);
    }

    private static VarianceDivergence Divergence(ColumnBlock points, ColumnBlock noise)
    {
        int[] order = new int[noise.Rows];
        RadixSort.Order(noise.Values, order);
        return VarianceDivergence.Of(points, noise.Values, order);
    }

    private static ColumnBlock Column(int rows, int seed, Func<RandomStream, double> draw)
    {
        var random = new RandomStream(seed);
        return ColumnBlock.Of([[.. Enumerable.Range(0, rows).Select(_ => (float)draw(random))]], null);
    }
}
