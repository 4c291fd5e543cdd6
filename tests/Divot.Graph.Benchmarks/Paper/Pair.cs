using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Scoring.Paper;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>Two columns, of which X is the cause if either is.</summary>
/// <param name="X">The cause.</param>
/// <param name="Y">The effect.</param>
/// <param name="Seed">The seed of every analysis of this pair. Where it is odd, the table has the effect first.</param>
internal sealed record Pair(double[] X, double[] Y, int Seed)
{
    /// <summary>The settings of the paper's synthetic experiments.</summary>
    public static readonly PaperOptions Published = new() { Debiasing = PaperDebiasing.None };

    /// <summary>The paper's four mechanisms.</summary>
    public static readonly (string Name, Func<double, double> Function)[] Mechanisms =
    [
        ("linear", x => x),
        ("cubic", x => 0.1 * Math.Pow(2.5 * x, 3) - 0.1 * x),
        ("sine", x => Math.Sin(4 * x)),
        ("piecewise", x => x < 0 ? 0.5 * x * x * x - x : 1 - 0.5 * x * x * x + x),
    ];

    public static Pair Draw(int rows, int seed, Func<RandomStream, (double X, double Y)> row)
    {
        var random = new RandomStream(seed, rows);
        var drawn = Enumerable.Range(0, rows).Select(_ => row(random)).ToList();
        return new([.. drawn.Select(point => point.X)], [.. drawn.Select(point => point.Y)], seed);
    }

    /// <summary>The paper's additive-noise data: a cause uniform on (-1, 1), and noise uniform on (0, 1).</summary>
    public static Pair Additive(Func<double, double> mechanism, int rows, int seed) => Draw(rows, seed, random =>
    {
        double x = random.NextUniform(-1, 1);
        return (x, mechanism(x) + random.NextUniform());
    });

    public static DiscoveryOptions WithPaperScore(
        PaperOptions paper, SignificanceMethod significance = SignificanceMethod.RowBootstrap) =>
        Trials.Defaults with { Score = ScoreKind.Paper, Paper = paper, Significance = significance };

    /// <summary>The library's answer, in which the cause is named X.</summary>
    public PairResult Orient(DiscoveryOptions options) => CausalDiscovery.OrientPair(
        Seed % 2 == 0 ? Table.FromColumns(["X", "Y"], [X, Y]) : Table.FromColumns(["Y", "X"], [Y, X]),
        options with { Seed = Seed });

    /// <summary>
    /// Whether the paper's Algorithm 1, on the standardised columns and nothing else, prefers the true direction.
    /// </summary>
    public bool MeasureIsRight(PaperOptions options)
    {
        var score = new PaperScore(options, Seed, chargeRoots: false);
        Variable x = Standardised(X), y = Standardised(Y);
        return score.RowLosses(y, [x]).Average() < score.RowLosses(x, [y]).Average();
    }

    /// <summary>The fitted standard deviation of the effect's noise, in its own units.</summary>
    public double NoiseScale(PaperOptions options) =>
        Y.StandardDeviation() * new PaperScore(options, Seed, chargeRoots: false).NoiseScale(
            Standardised(Y), [Standardised(X)]);

    private static Variable Standardised(double[] values)
    {
        var (mean, deviation) = values.MeanStandardDeviation();
        return new("", ColumnType.Continuous, Array.ConvertAll(values, value => (value - mean) / deviation));
    }
}
