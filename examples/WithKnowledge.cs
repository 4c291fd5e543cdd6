namespace Divot.Graph.Examples;

/// <summary>Tiers, a required edge and a forbidden edge.</summary>
internal static class WithKnowledge
{
    public static void Run()
    {
        var table = Table.FromRecords(Garden.Beds());

        var knowledge = Knowledge.None
            .AddTier(["Sunlight", "Rainfall", "Fertiliser"], forbidWithin: true)
            .AddTier(["Temperature", "Moisture", "Growth", "Slugs", "Harvest"])
            .Require("Growth", "Harvest")
            .Forbid("Slugs", "Growth");
        var result = CausalDiscovery.Discover(table, new DiscoveryOptions { Knowledge = knowledge });

        foreach (var edge in result.Edges)
        {
            Console.WriteLine(
                $"{edge.Cause} -> {edge.Effect}:"
                + $" {(edge.FixedByKnowledge ? "known" : $"p = {edge.AdjustedPValue:F3}")}");
        }
    }
}
