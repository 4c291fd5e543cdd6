using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Execution;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>
/// The paper's experiment on real pairs, with its settings: 500 rows at most, three seeds, trimming and linear
/// debiasing.
/// </summary>
internal static class TuebingenExperiment
{
    private const int MaxRows = 500;
    private const int Seeds = 3;

    public static MarkdownTable Run(TuebingenPair[] pairs)
    {
        var additive = new PaperOptions { Trim = true };
        (string, DiscoveryOptions, string, string)[] methods =
        [
            ("paper, additive noise", Pair.WithPaperScore(additive), "71 ± 4", "67 ± 3"),
            ("paper, post-nonlinear", Pair.WithPaperScore(
                additive with { PostNonlinear = true }), "78.9 ± 3.9", "76.6 ± 4.5"),
            ("default", Trials.Defaults, "", ""),
        ];

        // The paper counts 68 and 77 pairs from earlier, shorter editions of the collection without listing them.
        int[] counts = [Math.Min(68, pairs.Length), Math.Min(77, pairs.Length)];
        pairs = [.. pairs.OrderBy(pair => pair.Number)];
        var table = new MarkdownTable(
            $"Percentage of pairs in which the true direction scores better, as mean ± standard deviation over {Seeds}"
                + $" seeds, each with its own sample of at most {MaxRows} rows.",
            "score",
            "published, 68 pairs",
            $"first {counts[0]} here",
            "published, 77 pairs",
            $"first {counts[1]} here",
            $"all {pairs.Length}",
            $"all {pairs.Length}, weighted");
        foreach (var (name, options, published68, published77) in methods)
        {
            bool[][] right = [.. Enumerable.Range(0, Seeds)
                .Select(seed => Trials.Run(pairs.Length, i => IsRight(pairs[i], seed, options)))];
            string Accuracy(int count, Func<TuebingenPair, double> weight)
            {
                var shares = right.Select(outcomes =>
                    100 * pairs.Take(count).Where((_, i) => outcomes[i]).Sum(weight) / pairs.Take(count).Sum(weight))
                    .ToList();
                return $"{shares.Mean():F1} ± {shares.StandardDeviation():F1}";
            }

            table.Add(
                name,
                published68,
                Accuracy(counts[0], _ => 1),
                published77,
                Accuracy(counts[1], _ => 1),
                Accuracy(pairs.Length, _ => 1),
                Accuracy(pairs.Length, pair => pair.Weight));
        }

        return table;
    }

    /// <summary>A pair that the library refuses counts as wrong.</summary>
    private static bool IsRight(TuebingenPair pair, int seed, DiscoveryOptions options)
    {
        var rows = pair.Rows.ToArray();
        new RandomStream(seed, pair.Number).Shuffle(rows.AsSpan());
        rows = [.. rows.Take(MaxRows)];
        try
        {
            return new Pair(
                [.. rows.Select(row => row.Cause)],
                [.. rows.Select(row => row.Effect)],
                Seeds * pair.Number + seed).Orient(options).Cause == "X";
        }
        catch (InvalidInputException error)
        {
            Console.Error.WriteLine($"Pair {pair.Number} counts as wrong: {error.Message}");
            return false;
        }
    }
}
