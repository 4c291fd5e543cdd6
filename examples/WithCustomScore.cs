using MathNet.Numerics;

namespace Divot.Graph.Examples;

/// <summary>Orients a known skeleton with a score of your own.</summary>
internal static class WithCustomScore
{
    public static void Run()
    {
        var table = Table.FromRecords(Garden.Beds()).Select("Sunlight", "Temperature", "Moisture", "Rainfall");
        var skeleton = new CausalGraph(
            [], [new("Temperature", "Sunlight"), new("Moisture", "Temperature"), new("Moisture", "Rainfall")]);

        var options = new DiscoveryOptions { CustomScore = new CubicGaussianScore() };
        var result = CausalDiscovery.Orient(table, skeleton, options);

        foreach (var edge in result.Edges)
            Console.WriteLine($"{edge.Cause} -> {edge.Effect}, decided: {edge.Decided}");
    }
}

/// <summary>The Gaussian log-loss of what is left after fitting a cubic of each parent.</summary>
internal sealed class CubicGaussianScore : IModuleScore
{
    public double[] RowLosses(Variable child, IReadOnlyList<Variable> parents)
    {
        double[] values = child.Values.ToArray();
        double[][] rows = [.. values.Select((_, row) => Features(parents, row))];
        double[] weights = Fit.MultiDim(rows, values);
        double[] noise =
            [.. values.Select((value, row) => value - rows[row].Zip(weights, (x, weight) => x * weight).Sum())];
        double variance = noise.Average(e => e * e);
        return [.. noise.Select(e => (Math.Log(variance) + e * e / variance) / 2)];
    }

    private static double[] Features(IReadOnlyList<Variable> parents, int row) =>
        [1, .. parents.Select(parent => parent.Values.Span[row]).SelectMany(x => new[] { x, x * x, x * x * x })];
}
