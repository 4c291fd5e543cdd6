using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Execution;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.Laws;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>The paper's experiments with its t-test, and the false alarms of that test.</summary>
/// <param name="repeats">The data sets behind each cell for which the paper shows one.</param>
/// <param name="nullTrials">The data sets behind each false-alarm rate.</param>
internal sealed class SignificanceExperiments(int repeats, int nullTrials)
{
    private const int Rows = 1000;
    private const int NullRows = 200;
    private const string NoDirection = "none";

    private static readonly DiscoveryOptions TTest = Pair.WithPaperScore(Pair.Published, SignificanceMethod.PaperTTest);
    private static readonly double[] Weights = [0.1, 1, 10, 100];

    // The paper's p-values for each mechanism, at weights from 0.01 to 0.05.
    private static readonly double[][] PublishedWeakEffects =
    [
        [0.155, 0.038, 0.0006, 2.429e-8, 3.091e-11],
        [0.251, 0.070, 0.0003, 0.0001, 1.935e-7],
        [0.390, 0.119, 0.0196, 0.0003, 9.578e-8],
        [0.408, 0.098, 0.0037, 2.571e-5, 2.346e-11],
    ];

    private string Tallies =>
        $"Over {repeats} data sets of {Rows:N0} rows, the count of each verdict at level 0.05:"
            + " X is the cause / Y is the cause / no direction.";

    public MarkdownTable WeakEffects()
    {
        var table =
            new MarkdownTable(Tallies, "mechanism", "w", "published p", "median p here", "paper's t-test", "default");
        foreach (var ((name, function), published) in Pair.Mechanisms.Zip(PublishedWeakEffects))
        {
            for (int i = 0; i < published.Length; i++)
            {
                double weight = (i + 1) / 100.0;
                var (paper, ours) = Analyse(seed => Pair.Additive(x => weight * function(x), Rows, seed));
                table.Add(
                    name,
                    $"{weight}",
                    $"{published[i]:g4}",
                    $"{paper.Select(result => result.PValue!.Value).Median():g2}",
                    Tally(paper),
                    Tally(ours));
            }
        }

        return table;
    }

    public MarkdownTable HiddenCauseAlone()
    {
        var table = ConfoundingTable("model");
        AddConfounded(table, ["X = Y = U", "", ""], NoDirection, random =>
        {
            double hidden = random.NextUniform();
            return (hidden, hidden);
        });
        for (int x = 0; x < 3; x++)
        {
            for (int y = x; y < 3; y++)
                AddConfounded(table, "no edge", _ => 0, Weights[x], Weights[y], x == y ? NoDirection : "a direction");
        }

        return table;
    }

    public MarkdownTable HiddenCauseAndEdge()
    {
        // The paper's verdicts, with a row for each weight on X and a column for each weight on Y.
        (int Mechanism, string[] Verdicts)[] published =
            [(0, ["XX-X", "XXYY", "YYYX", "----"]), (2, ["XXXX", "XXXY", "YYX-", "YYX-"])];
        var table = ConfoundingTable("f");
        foreach (var (mechanism, verdicts) in published)
        {
            var (name, function) = Pair.Mechanisms[mechanism];
            for (int x = 0; x < Weights.Length; x++)
            {
                for (int y = 0; y < Weights.Length; y++)
                {
                    AddConfounded(
                        table,
                        name,
                        function,
                        Weights[x],
                        Weights[y],
                        verdicts[x][y] == '-' ? NoDirection : $"{verdicts[x][y]}");
                }
            }
        }

        return table;
    }

    public MarkdownTable FalseAlarms()
    {
        (string Name, Func<RandomStream, (double, double)> Row)[] kinds =
        [
            ("independent, uniform", random => (random.NextUniform(), random.NextUniform())),
            ("independent, Gaussian", random => (random.NextNormal(), random.NextNormal())),
            ("linear Gaussian", LinearGaussian),
            ("independent, uniform and Gaussian", random => (random.NextUniform(), random.NextNormal())),
        ];
        DiscoveryOptions[] methods =
            [TTest, Pair.WithPaperScore(Pair.Published), Pair.WithPaperScore(new()), Trials.Defaults];
        var table = new MarkdownTable(
            $"Pairs that have no direction to find, yet whose direction has a p-value of at most 0.05; {nullTrials}"
                + $" data sets of {NullRows} rows.",
            "pair",
            "paper's t-test",
            "row bootstrap",
            "row bootstrap, linear debiasing",
            "row bootstrap, default score");
        foreach (var (name, row) in kinds)
        {
            table.Add([name, .. methods.Select(options => MarkdownTable.Percent(
                Trials.Run(nullTrials, seed =>
                    Pair.Draw(NullRows, seed, row).Orient(options).PValue <= options.Level)))]);
        }

        return table;
    }

    private static (double, double) LinearGaussian(RandomStream random)
    {
        double x = random.NextNormal();
        return (x, x + random.NextNormal());
    }

    private static string Tally(PairResult[] results)
    {
        var counts = results.ToLookup(result => result.Verdict == PairVerdict.Directed ? result.Cause : NoDirection);
        return $"{counts["X"].Count()} / {counts["Y"].Count()} / {counts[NoDirection].Count()}";
    }

    private MarkdownTable ConfoundingTable(string model) =>
        new(Tallies, model, "wx", "wy", "published", "paper's t-test", "default", "default: poor fit");

    private void AddConfounded(
        MarkdownTable table, string name, Func<double, double> mechanism, double onX, double onY, string published) =>
        AddConfounded(table, [name, $"{onX}", $"{onY}"], published, random =>
        {
            double hidden = random.NextUniform(), x = random.NextUniform() + onX * hidden;
            return (x, mechanism(x) + random.NextUniform() + onY * hidden);
        });

    private void AddConfounded(
        MarkdownTable table, string[] labels, string published, Func<RandomStream, (double, double)> row)
    {
        try
        {
            var (paper, ours) = Analyse(seed => Pair.Draw(Rows, seed, row));
            table.Add([.. labels, published, Tally(paper), Tally(ours), $"{ours.Count(result => result.PoorFit)}"]);
        }
        catch (AggregateException error) when (error.InnerException is InvalidInputException)
        {
            table.Add([.. labels, published, "refused", "refused", ""]);
        }
    }

    private (PairResult[] Paper, PairResult[] Default) Analyse(Func<int, Pair> draw) =>
        (Trials.Run(repeats, seed => draw(seed).Orient(TTest)),
            Trials.Run(repeats, seed => draw(seed).Orient(Trials.Defaults)));
}
