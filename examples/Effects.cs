namespace Divot.Graph.Examples;

/// <summary>Asks how large an effect is, what each row would have been, what to change and what went wrong.</summary>
internal static class Effects
{
    public static void Run()
    {
        var beds = Table.FromRecords(Garden.Beds());
        var model = CausalModel.FitResult(beds, CausalDiscovery.Discover(beds));

        var effect = model.Effect(new EffectQuery("Fertiliser", "Growth"));
        Console.WriteLine($"From {effect.From} to {effect.To}: {effect.Total}");

        var unfed = model.WhatIf(new Dictionary<string, object> { ["Fertiliser"] = effect.From });
        Console.WriteLine($"{unfed.RowCount} rows as they would have been, and {model.Sample(10).RowCount} new ones");

        var best = model.Drivers(new DriversQuery("Growth") { Goal = Goal.Raise }).Drivers[0];
        Console.WriteLine($"Set {best.Column} to {best.To}: {best.Change}");

        var incident = model.Sample(20, new Dictionary<string, object> { ["Fertiliser"] = effect.From });
        foreach (var cause in model.Explain(incident, "Growth").Causes)
            Console.WriteLine($"{cause.Share:P0} began in {string.Join(" -> ", cause.Path)}");
    }
}
