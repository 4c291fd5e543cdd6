namespace Divot.Graph.Examples;

/// <summary>Finds which series leads which, and by how many steps.</summary>
internal static class OverTime
{
    public static void Run()
    {
        var table = Simulator.Simulate(new SimulationOptions { Variables = 3, Lags = 2 }).Table;

        var result = CausalDiscovery.Discover(table, new DiscoveryOptions { Lags = 2 });

        foreach (var edge in result.Edges)
            Console.WriteLine($"{edge.Cause} -> {edge.Effect} after {edge.Lag} steps");
    }
}
