using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Scoring.Paper;
using Divot.Graph.Tests.Independence;
using MathNet.Numerics.Statistics;
using static Divot.Graph.Tests.Independence.Draws;

namespace Divot.Graph.Tests.Scoring.Paper;

public class PaperScoreTests
{
    private static readonly PaperOptions Plain = new() { Debiasing = PaperDebiasing.None };

    public static TheoryData<PaperOptions> Settings =>
    [
        new PaperOptions(),
        Plain with { Normalize = false, Noise = PaperNoise.Beta },
        new PaperOptions { Debiasing = PaperDebiasing.Nonlinear, Trim = true, Noise = PaperNoise.Laplace },
        new PaperOptions { PostNonlinear = true, Positions = 5, BatchFraction = 1, Noise = PaperNoise.Uniform },
    ];

    [Fact]
    public void One_batch_gives_the_formula_worked_by_hand()
    {
        // Sorted and centred, the child is (-2, -1, 3). Against (-1, 0, 1), θ = 5/2 and the velocities are (1/2, -1,
        // 1/2).
        var transport = new BatchTransport(3, [[0, 1, 2]], [[-1, 0, 1]], debiasing: null);
        transport.Fit([6, 1, 2], maxSteps: 0);

        Assert.Equal(2.5, transport.Theta, 1e-12);
        Assert.Equal(0.75, transport.Divergence, 1e-12);
        Assert.Equal(0.12, transport.Normalised, 1e-12);
    }

    [Theory]
    [InlineData(PaperNoise.Normal, 0)]
    [InlineData(PaperNoise.Uniform, -1.2)]
    [InlineData(PaperNoise.Beta, -1.5)]
    [InlineData(PaperNoise.Laplace, 3)]
    public void Each_noise_family_has_variance_one_and_its_own_kurtosis(PaperNoise family, double excessKurtosis)
    {
        double[] sample = NoiseSource.SortedSample(family, 200_000, new RandomStream(1));
        Assert.Equal(1, sample.Variance(), 0.02);
        Assert.Equal(excessKurtosis, sample.Kurtosis(), 0.05 + 0.08 * Math.Max(0, excessKurtosis));
    }

    [Fact]
    public void A_uniform_root_is_at_its_closed_form_distance_from_normal_noise()
    {
        // The two quantile functions have correlation sqrt(3/π).
        var root = new Draws(1, 50_000).Uniform();
        Assert.Equal(Math.PI / 3 - 1, Measure(Plain, root), 0.003);
        Assert.Equal(1 - 3 / Math.PI, Measure(Plain with { Normalize = false }, root), 0.003);
        Assert.All(new PaperScore(Plain, 0, chargeRoots: false).RowLosses(root, []), loss => Assert.Equal(0, loss));
    }

    [Fact]
    public void The_true_direction_is_near_zero_and_the_reverse_is_clearly_above_it()
    {
        var draws = new Draws(2, 4000);
        Variable x = draws.Uniform(), y = draws.Combine(x, draws.Uniform(), (cause, noise) => cause + noise / 2);
        var options = new PaperOptions { Noise = PaperNoise.Uniform };

        Assert.InRange(Measure(options, y, x), 0, 0.015);
        Assert.InRange(Measure(options, x, y), 3 * Measure(options, y, x), 1);
    }

    [Theory]
    [InlineData(PaperDebiasing.Linear)]
    [InlineData(PaperDebiasing.Nonlinear)]
    public void Debiasing_recovers_the_noise_scale_in_large_batches(PaperDebiasing debiasing)
    {
        var draws = new Draws(3, 1000);
        Variable a = draws.Uniform(), b = draws.Uniform();
        var child = draws.Child(
            draws.Combine(a, b, (u, v) =>
                debiasing == PaperDebiasing.Linear ? 3 * u - 2 * v : 3 * Math.Sin(2 * u) + u * v),
            mean => mean);
        double Scale(PaperDebiasing kind) =>
            new PaperScore(new() { Debiasing = kind, BatchFraction = 0.5 }, 0, true).NoiseScale(child, [a, b]);

        Assert.Equal(1, Scale(debiasing), 0.1);
        Assert.InRange(Scale(debiasing - 1), 1.5, 5);
    }

    [Fact]
    public void The_tanh_map_undoes_a_warp()
    {
        var draws = new Draws(4, 2000);
        Variable x = draws.Uniform(), inner = draws.Child(x, value => value / 2);
        var y = draws.Combine(inner, x, (value, _) => Math.Sinh(1.5 * value) / 6);
        var options = new PaperOptions { BatchFraction = 0.2, Positions = 10 };

        Assert.InRange(Measure(options with { PostNonlinear = true }, y, x), 0, Measure(options, y, x) / 2);
    }

    [Fact]
    public void Trimming_drops_an_outlier()
    {
        var draws = new Draws(5, 400);
        double[] values = draws.Uniform().Values.ToArray();
        values[7] = 30;
        var options = Plain with { Noise = PaperNoise.Uniform };

        Assert.InRange(Measure(options, Numbers(values)), 1, 10);
        Assert.InRange(Measure(options with { Trim = true }, Numbers(values)), 0, 0.02);
    }

    [Fact]
    public void Batches_of_one_level_do_not_follow_the_row_order()
    {
        var draws = new Draws(6, 1000);
        var sortedChild = Numbers([.. draws.Normal().Values.ToArray().Order()]);
        Assert.Equal(1, new PaperScore(Plain, 0, true).NoiseScale(sortedChild, [draws.Categorical(3)]), 0.2);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_spread_of_the_row_losses_is_the_sampling_error_of_the_measure(bool normalize)
    {
        const int Rows = 1000;
        var score = new PaperScore(new() { Normalize = normalize, BatchFraction = 0.3, Positions = 10 }, 0, true);
        double[][] trials = [.. Enumerable.Range(0, 100).Select(seed =>
        {
            var draws = new Draws(seed, Rows);
            var x = draws.Uniform();
            return score.RowLosses(draws.Combine(x, draws.Uniform(), (cause, noise) => cause + noise * noise), [x]);
        })];

        double actual = trials.Select(losses => losses.Average()).StandardDeviation();
        Assert.InRange(trials.Average(losses => losses.StandardDeviation()) / Math.Sqrt(Rows) / actual, 0.8, 1.25);
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void Awkward_modules_get_finite_losses_that_are_the_same_on_every_thread(PaperOptions options)
    {
        foreach (int rows in new[] { 0, 2, 3, 10, 120 })
        {
            var draws = new Draws(rows, rows);
            Variable x = draws.Normal(), levels = draws.Categorical(3), constant = draws.Of(_ => 1);
            var score = new PaperScore(options, 1, true);
            Variable[][] modules =
                [[x], [x, x], [x, levels], [levels, x, x], [constant, x], [x, constant], [levels, levels]];
            double[][] once = [.. modules.Select(module => score.RowLosses(module[0], module[1..]))];

            Assert.All(once, losses => Assert.Equal(rows, losses.Count(double.IsFinite)));
            Assert.Equal(
                once, modules.AsParallel().AsOrdered().Select(module => score.RowLosses(module[0], module[1..])));
        }
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        PaperOptions[] bad =
        [
            new() { Positions = 0 },
            new() { Positions = 1001 },
            new() { Noise = (PaperNoise)9 },
            new() { Debiasing = (PaperDebiasing)9 },
            new() { BatchFraction = 0 }, new() { BatchFraction = 1.5 }, new() { BatchFraction = double.NaN },
        ];
        Assert.All(bad, options => Assert.Throws<InvalidInputException>(options.Validate));
        new PaperOptions { BatchFraction = 1 }.Validate();
    }

    private static double Measure(PaperOptions options, Variable child, params Variable[] parents) =>
        new PaperScore(options, 0, chargeRoots: true).RowLosses(child, parents).Average();
}
