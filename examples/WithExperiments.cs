namespace Divot.Graph.Examples;

/// <summary>Decides a direction that observation alone leaves open.</summary>
internal static class WithExperiments
{
    public static void Run()
    {
        var random = new Random(1);
        double Noise() => Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
        var pots = Enumerable.Range(0, 400).Select(pot =>
        {
            double water = pot < 100 ? Noise() - 3 : Noise();
            return new { Trial = pot < 100 ? "drought" : "control", Water = water, Height = water + Noise() };
        });

        var options = new DiscoveryOptions { Experiment = "Trial", Targets = [new Intervention("drought", "Water")] };
        var result = CausalDiscovery.Discover(Table.FromRecords(pots), options);

        foreach (var edge in result.Edges)
            Console.WriteLine($"{edge.Cause} -> {edge.Effect}, by experiment: {edge.RestsOnExperiment}");
    }
}
