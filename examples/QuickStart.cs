namespace Divot.Graph.Examples;

/// <summary>From arrays to a graph, with the core package alone.</summary>
internal static class QuickStart
{
    public static void Run()
    {
        var random = new Random(1);
        double[] dose = [.. Enumerable.Range(0, 500).Select(_ => 4 * random.NextDouble())];
        double[] level = [.. dose.Select(value => 2 * Math.Tanh(value / 2) + 0.5 * random.NextDouble())];
        double[] relief = [.. level.Select(value => Math.Sin(2 * value) + 0.5 * random.NextDouble())];

        var table = Table.FromColumns(["dose", "level", "relief"], [dose, level, relief]);
        var result = CausalDiscovery.Discover(table);
        foreach (var edge in result.Edges)
            Console.WriteLine($"{edge.Cause} -> {edge.Effect}, confidence: {edge.Confidence:P0}");
        Console.WriteLine(result.ToDot());
    }
}
