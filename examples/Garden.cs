using Divot.Graph.IO;

namespace Divot.Graph.Examples;

/// <summary>One bed of an imaginary vegetable garden over one season.</summary>
internal sealed record Bed(
    double Sunlight,
    double Rainfall,
    double Fertiliser,
    double Temperature,
    double Moisture,
    double Growth,
    double Slugs,
    double Harvest);

/// <summary>Simulates <c>data/garden.csv</c>: eight columns with nonlinear mechanisms and a known graph.</summary>
internal static class Garden
{
    public static string CsvPath { get; } = Path.Combine(AppContext.BaseDirectory, "data", "garden.csv");

    public static CausalGraph Truth { get; } = new([],
    [
        new("sunlight", "temperature"),
        new("rainfall", "moisture"),
        new("temperature", "moisture"),
        new("fertiliser", "growth"),
        new("moisture", "growth"),
        new("moisture", "slugs"),
        new("growth", "harvest"),
        new("slugs", "harvest"),
    ]);

    public static List<Bed> Beds(int count = 1000, int seed = 1)
    {
        var random = new Random(seed);
        List<Bed> beds = [];
        while (beds.Count < count)
        {
            double sunlight = Between(2, 12), rainfall = Between(5, 60), fertiliser = Between(0, 100);
            double temperature = 18 + 6 * Math.Tanh((sunlight - 7) / 2.5) + Noise(1.5);
            double moisture = 22 + 35 * (1 - Math.Exp(-rainfall / 20)) - 0.06 * Math.Pow(temperature - 8, 2)
                + Noise(2.5);
            double growth = 15 + 20 * Math.Exp(-Math.Pow((fertiliser - 55) / 30, 2))
                + 20 / (1 + Math.Exp((38 - moisture) / 4)) + Noise(3);
            double slugs = 8 + 0.012 * Math.Pow(moisture - 10, 2) + Noise(2);
            double harvest = 6 + 0.004 * growth * growth - 2.5 * Math.Tanh((slugs - 20) / 5) + Noise(0.8);
            beds.Add(new Bed(sunlight, rainfall, fertiliser, temperature, moisture, growth, slugs, harvest));
        }

        return beds;

        double Between(double low, double high) => low + (high - low) * random.NextDouble();

        double Noise(double deviation) => random.Normal(deviation);
    }

    public static void WriteCsv(TextWriter writer)
    {
        string[] names =
            ["sunlight", "rainfall", "fertiliser", "temperature", "moisture", "growth", "slugs", "harvest"];
        var rows = Beds().Select(bed =>
            new[]
            {
                bed.Sunlight,
                bed.Rainfall,
                bed.Fertiliser,
                bed.Temperature,
                bed.Moisture,
                bed.Growth,
                bed.Slugs,
                bed.Harvest,
            });
        TableFile.WriteCsv(
            Table.FromRows(names, rows.Select(row => Array.ConvertAll(row, value => Math.Round(value, 3)))), writer);
    }
}
