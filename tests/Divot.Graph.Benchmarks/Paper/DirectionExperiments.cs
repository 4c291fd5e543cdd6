using System.Diagnostics;
using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Laws;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>The paper's synthetic experiments that ask only which direction is better, and its timings.</summary>
internal sealed class DirectionExperiments(int trials)
{
    private const int TimedRuns = 5;
    private static readonly int[] Sizes = [10, 25, 50, 100, 200, 500];

    public MarkdownTable Mechanisms()
    {
        var table = BySize("score");
        foreach (var (name, function) in Pair.Mechanisms)
        {
            table.Add(
                [
                    name,
                    "paper",
                    .. Sizes.Select(rows => Right(function, rows, pair => pair.MeasureIsRight(Pair.Published))),
                ]);
            table.Add([name, "default", .. Sizes.Select(rows => RightByDefault(function, rows))]);
        }

        return table;
    }

    public MarkdownTable Misspecification()
    {
        var table = BySize("assumed noise");
        foreach (var (name, function) in Pair.Mechanisms)
        {
            foreach (var noise in new[] { PaperNoise.Uniform, PaperNoise.Beta, PaperNoise.Laplace })
            {
                table.Add(
                    [
                        name,
                        $"{noise}".ToLowerInvariant(),
                        .. Sizes.Select(rows =>
                            Right(function, rows, pair => pair.MeasureIsRight(Pair.Published with { Noise = noise }))),
                    ]);
            }
        }

        return table;
    }

    public MarkdownTable BatchSize()
    {
        const int Rows = 100;
        var linear = Pair.Mechanisms[0].Function;
        var table = new MarkdownTable(
            $"The linear mechanism at {Rows} rows, with every row a position and uniform noise assumed;"
                + $" {trials} data sets. θ is the fitted width of the noise, whose true value is 1,"
                + " as mean ± standard deviation.",
            "batch fraction",
            "right, no debiasing",
            "right, linear debiasing",
            "θ, no debiasing",
            "θ, linear debiasing");
        foreach (double fraction in new[] { 0.05, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1 })
        {
            var none = Pair.Published with { Noise = PaperNoise.Uniform, Positions = Rows, BatchFraction = fraction };
            PaperOptions[] settings = [none, none with { Debiasing = PaperDebiasing.Linear }];
            table.Add(
                [
                    $"{fraction}",
                    .. settings.Select(options => Right(linear, Rows, pair => pair.MeasureIsRight(options))),
                    .. settings.Select(Width),
                ]);
        }

        return table;

        string Width(PaperOptions options)
        {
            double[] widths =
                Trials.Run(trials, seed => Math.Sqrt(12) * Pair.Additive(linear, Rows, seed).NoiseScale(options));
            return $"{widths.Mean():F2} ± {widths.StandardDeviation():F2}";
        }
    }

    public static MarkdownTable RunningTime()
    {
        var pair = Pair.Additive(x => 0.1 * (Math.Pow(2.5 * x, 3) - x), 10_000, seed: 0);
        var table = new MarkdownTable(
            "Both directions of a cubic pair of 10,000 rows, on one thread of a"
                + $" {System.Runtime.InteropServices.RuntimeInformation.ProcessArchitecture} machine with"
                + $" {Environment.ProcessorCount} processors; median of {TimedRuns} runs.",
            "score", "batch fraction", "positions", "published", "here");
        (double, int, string)[] published =
            [
                (0.001, 50, "240 ms"), (0.001, 100, "431 ms"), (0.01, 50, "7.71 s"), (0.01, 100, "14.3 s"),
                (0.1, 50, "67 s"), (0.1, 100, "139 s"),
            ];
        foreach (var (fraction, positions, time) in published)
        {
            table.Add(
                "paper",
                $"{fraction}",
                $"{positions}",
                time,
                Time(() =>
                    pair.MeasureIsRight(Pair.Published with { BatchFraction = fraction, Positions = positions })));
        }

        table.Add("default, with its p-value", "", "", "", Time(() => pair.Orient(Trials.Defaults)));
        return table;
    }

    private static string Time(Action work)
    {
        work();
        return $"{Enumerable.Range(0, TimedRuns).Select(_ => Milliseconds()).Median():F0} ms";

        double Milliseconds()
        {
            long start = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }
    }

    private MarkdownTable BySize(string setting) =>
        new(
            $"Share of {trials} data sets in which the true direction scores better.",
            ["mechanism", setting, .. Sizes.Select(rows => $"{rows} rows")]);

    private string Right(Func<double, double> mechanism, int rows, Func<Pair, bool> isRight) =>
        MarkdownTable.Percent(Trials.Run(trials, seed => isRight(Pair.Additive(mechanism, rows, seed))), decimals: 0);

    private string RightByDefault(Func<double, double> mechanism, int rows)
    {
        try
        {
            return Right(mechanism, rows, pair => pair.Orient(Trials.Defaults).Cause == "X");
        }
        catch (AggregateException error) when (rows == Sizes[0] && error.InnerException is InvalidInputException)
        {
            return "too few rows";
        }
    }
}
