using Divot.Graph.IO;

namespace Divot.Graph.ReleasedClient;

/// <summary>A program written against version 0.1.0. It must build and run unchanged on every later version.</summary>
public static class Release1Client
{
    /// <summary>Analyses the chain a, b, c in a file, and returns what it finds.</summary>
    public static IEnumerable<string> Run(string path)
    {
        var table = TableFile.Read(path, options: new TableReadOptions(), cancellationToken: default);
        var options = new DiscoveryOptions { Alpha = 0.01, Level = 0.05, Seed = 1, Threads = 1, Top = 2 };
        var result = CausalDiscovery.Discover(table: table, options: options, progress: null);
        yield return Arrows(ResultJson.ReadResult(ResultJson.Write(result)).ToGraph());

        var skeleton = CausalDiscovery.FindSkeleton(table, options).ToGraph();
        var knowledge = Knowledge.None.AddTier(["a"], forbidWithin: true).AddTier(["b", "c"]).Forbid("c", "b");
        var custom = options with { Knowledge = knowledge.Require("a", "b"), CustomScore = new Indifferent() };
        yield return Arrows(CausalDiscovery.Orient(table, skeleton, custom).ToGraph());

        var halves = options with { Stability = 2 };
        var shards = Enumerable.Range(1, 2).Select(i => CausalDiscovery.DiscoverShard(table, i, 2, halves));
        var merged = CausalDiscovery.Merge(shards.Select(shard => ResultJson.ReadShard(ResultJson.Write(shard))));
        yield return Arrows(GraphFile.Parse(merged.ToDot(), GraphFormat.Dot));

        var pair = CausalDiscovery.OrientPair(table.Select("b", "a"));
        yield return $"{pair.Cause}>{pair.Effect} {pair.Verdict}";

        var drawn = new CausalGraph(variables: ["a", "b", "c"], edges: [new("a", "b"), new(From: "b", To: "c")]);
        yield return string.Join(' ', CausalDiscovery.Check(table, drawn).Edges.Select(edge => edge.Verdict));
        yield return $"{GraphComparison.Of(result.ToGraph(), truth: drawn).Shd} {result.ToQuikGraph().EdgeCount}";

        var simulated = Simulator.Simulate(new SimulationOptions { Variables = 4, Rows = 50, Seed = 1 });
        yield return $"{simulated.Table.RowCount} {simulated.Truth.Variables.Count}";
    }

    private static string Arrows(CausalGraph graph) =>
        string.Join(' ', graph.Edges.Select(edge => $"{edge.From}>{edge.To}").Order(StringComparer.Ordinal));

    private sealed class Indifferent : IModuleScore
    {
        public double[] RowLosses(Variable child, IReadOnlyList<Variable> parents) => new double[child.Values.Length];
    }
}
