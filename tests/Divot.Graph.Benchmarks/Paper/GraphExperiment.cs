using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Laws;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>The paper's sum over modules, for which it reports no experiment.</summary>
internal static class GraphExperiment
{
    public static MarkdownTable Run(int graphs)
    {
        DiscoveryOptions[] methods = [Pair.WithPaperScore(Pair.Published), Pair.WithPaperScore(new()), Trials.Defaults];
        var table = new MarkdownTable(
            $"Edges oriented right, given the true skeleton, in {graphs} simulated graphs of 10 variables,"
                + " 10 edges and 1,000 rows with mixed noise.",
            "mechanism", "paper, no debiasing", "paper, linear debiasing", "default");
        foreach (var family in Enum.GetValues<MechanismFamily>().Except([MechanismFamily.Mixed]))
        {
            table.Add([$"{family}", .. methods.Select(options => MarkdownTable.Percent(
                Trials.Run(graphs, new() { Mechanism = family, Noise = NoiseFamily.Mixed }, data =>
                    data.F1(CausalDiscovery.Orient(data.Table, data.Truth.Skeleton(), options)))
                    .Sum(),
                graphs,
                decimals: 0))]);
        }

        return table;
    }
}
