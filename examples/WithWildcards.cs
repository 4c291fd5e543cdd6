namespace Divot.Graph.Examples;

/// <summary>Knowledge about a table of text and numbers, with a wildcard that stands for several columns.</summary>
internal static class WithWildcards
{
    public static void Run()
    {
        var knowledge = Knowledge.None
            .AddTier(["age", "sex"], forbidWithin: true)
            .AddTier(["dose_*", "body mass"])
            .AddTier(["outcome"])
            .Forbid("sex", "dose_1")
            .Require("dose_1", "outcome");
        var result = CausalDiscovery.Discover(Trial(), new DiscoveryOptions { Knowledge = knowledge });

        foreach (var edge in result.Edges)
            Console.WriteLine($"{edge.Cause} -> {edge.Effect}, fixed by knowledge: {edge.FixedByKnowledge}");
    }

    private static Table Trial()
    {
        var random = new Random(1);
        double[] age = [.. Enumerable.Range(0, 500).Select(_ => 20 + 60 * random.NextDouble())];
        string[] sex = [.. age.Select(_ => random.Next(2) == 0 ? "female" : "male")];
        double[] mass = [.. sex.Select(value => (value == "male" ? 65 : 55) + 30 * random.NextDouble())];
        double[] first = [.. age.Select(value => 200 / value + 4 * random.NextDouble())];
        double[] second = [.. mass.Select(value => value / 10 + 3 * random.NextDouble())];
        return new Table(
            Column.FromNumbers("age", age),
            Column.FromText("sex", sex),
            Column.FromNumbers("body mass", mass),
            Column.FromNumbers("dose_1", first),
            Column.FromNumbers("dose_2", second),
            Column.FromNumbers("outcome", first.Zip(second, (a, b) => Math.Sqrt(a * b) + 2 * random.NextDouble())));
    }
}
