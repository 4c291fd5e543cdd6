using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Indexing;
using Divot.Graph.Laws;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Benchmarks.Studies;

/// <summary>F1 of directed edges on simulated graphs.</summary>
internal sealed class AccuracyStudy(int seeds)
{
    /// <summary>A pair costs far less than a graph, and tells far less.</summary>
    private const int PairsPerSeed = 25;

    private static readonly SimulationOptions Additive = new() { Variables = 20, Noise = NoiseFamily.Mixed };
    private static readonly SimulationOptions Mixed = Additive with { Mechanism = MechanismFamily.Mixed };

    private string Caption =>
        $"Mean F1 of directed edges ± its standard error, over {seeds} graphs of 20 variables and mean degree 2,"
            + " with mixed noise and 1,000 rows unless stated.";

    public static void Run(Arguments arguments)
    {
        var study = new AccuracyStudy(arguments.Count("--seeds", 20));
        Measurement.PrintChosen(
            arguments,
            new("mechanisms", study.Mechanisms),
            new("mixed-types", () =>
                study.Spoilt("discrete columns", [0.25, 0.5], (simulation, share) =>
                    simulation with { DiscreteShare = share })),
            new("missing", () =>
                study.Spoilt("missing cells", [0.1, 0.2], (simulation, share) =>
                    simulation with { MissingShare = share })),
            new("divergence-weight", study.DivergenceWeight));
    }

    private static string Mean(double[] values) =>
        values.Length > 1
            ? $"{values.Mean():F3} ± {values.StandardDeviation() / Math.Sqrt(values.Length):F3}"
            : $"{values[0]:F3}";

    private double[] Discover(SimulationOptions simulation, DiscoveryOptions options) =>
        Trials.Run(seeds, simulation, data => data.F1(CausalDiscovery.Discover(data.Table, options)));

    private double[] Orient(SimulationOptions simulation, DiscoveryOptions options) =>
        Trials.Run(seeds, simulation, data =>
            data.F1(CausalDiscovery.Orient(data.Table, data.Truth.Skeleton(), options)));

    private MarkdownTable Mechanisms()
    {
        var table =
            new MarkdownTable(Caption, "mechanism", "discover", "discover, 200 rows", "orient the true skeleton");
        foreach (var family in Enum.GetValues<MechanismFamily>())
        {
            var simulation = Additive with { Mechanism = family };
            table.Add(
                $"{family}",
                Mean(Discover(simulation, Trials.Defaults)),
                Mean(Discover(simulation with { Rows = 200 }, Trials.Defaults)),
                Mean(Orient(simulation, Trials.Defaults)));
        }

        return table;
    }

    /// <summary>The same graphs and mechanisms, with a share of the table made harder to use.</summary>
    private MarkdownTable Spoilt(string what, double[] shares, Func<SimulationOptions, double, SimulationOptions> spoil)
    {
        var table = new MarkdownTable(Caption, "mechanism", what, "F1", "loss");
        foreach (var simulation in new[] { Additive, Mixed })
        {
            double[] whole = Discover(simulation, Trials.Defaults);
            table.Add($"{simulation.Mechanism}", "none", Mean(whole), "");
            foreach (double share in shares)
            {
                double[] spoilt = Discover(spoil(simulation, share), Trials.Defaults);
                table.Add(
                    $"{simulation.Mechanism}",
                    $"{share:0%}",
                    Mean(spoilt),
                    Mean([.. whole.Zip(spoilt, (before, after) => before - after)]));
            }
        }

        return table;
    }

    private MarkdownTable DivergenceWeight()
    {
        int pairs = PairsPerSeed * seeds;
        var table = new MarkdownTable(
            $"{Caption} Mechanisms are mixed. The last column is over {pairs} pairs of 200 rows.",
            "weight", "discover", "discover, 200 rows", "orient the true skeleton", "pairs right");
        foreach (double weight in new[] { 0, Trials.Defaults.DivergenceWeight, 1, 3 }.Distinct().Order())
        {
            var options = Trials.Defaults with { DivergenceWeight = weight };
            bool[] right = Trials.Run(pairs, Mixed with { Variables = 2, Rows = 200 }, data =>
            {
                var result = CausalDiscovery.OrientPair(data.Table, options);
                return data.Truth.Has(result.Cause, result.Effect);
            });
            table.Add(
                $"{weight}",
                Mean(Discover(Mixed, options)),
                Mean(Discover(Mixed with { Rows = 200 }, options)),
                Mean(Orient(Mixed, options)),
                MarkdownTable.Percent(right));
        }

        return table;
    }
}
