namespace Divot.Graph.Examples;

/// <summary>Asks how large an effect is, and what each row would have been.</summary>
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
    }
}
