using Divot.Graph.Benchmarks.Support;
using static Divot.Graph.Benchmarks.Support.MarkdownTable;

namespace Divot.Graph.Benchmarks.Studies;

/// <summary>How often an effect's 95% interval holds what the simulator's own intervention gives.</summary>
internal static class CoverageStudy
{
    /// <summary>
    /// The rows from which the true effect is taken; their error is a tenth of an estimate's or less.
    /// </summary>
    private const int TruthRows = 40_000;

    private static readonly MechanismFamily[] Families =
        [MechanismFamily.Linear, MechanismFamily.Additive, MechanismFamily.Heteroscedastic];

    public static MarkdownTable Measure(int trials)
    {
        var table = new MarkdownTable(
            $"Intervals that hold the truth, of {trials}: 5 variables of mean degree 2.4, 1,000 rows, mixed noise, and"
            + " the cause of a random edge set from -0.5 to 0.5.",
            "mechanism", "true graph", "discovered graph", "or one of its alternatives");
        foreach (var family in Families)
        {
            var covered = Trials.Run(trials, seed => Trial(
                new() { Variables = 5, MeanDegree = 2.4, Mechanism = family, Noise = NoiseFamily.Mixed, Seed = seed }));
            table.Add([$"{family}", .. Enumerable.Range(0, 3).Select(way =>
                Percent([.. covered.Select(trial => trial[way])]))]);
        }

        return table;
    }

    public static MarkdownTable MeasureDesigns(int trials)
    {
        var table = new MarkdownTable(
            $"Intervals that hold the truth, of {trials}, and the bias in standard errors.",
            "study", "linear", "bias", "curved", "bias");
        foreach (var design in StudyDesigns.All)
        {
            string[] Cells(bool isCurved) =>
                design.Judge(Trials.Run(trials, seed => design.Trial(seed, isCurved))) is var (covered, bias)
                    ? [$"{covered:0.0%}", $"{bias:0.00}"]
                    : [];
            table.Add([design.Name, .. Cells(false), .. Cells(true)]);
        }

        return table;
    }

    private static bool[] Trial(SimulationOptions options)
    {
        var data = Simulator.Simulate(options);
        var edge = data.Truth.Edges[options.Seed % data.Truth.Edges.Count];
        List<string> names = [.. data.Table.ColumnNames];
        double MeanAt(double dose) => Simulator
            .Simulate(options with { Rows = TruthRows, Setting = (names.IndexOf(edge.From), dose) })
            .Table.Columns[names.IndexOf(edge.To)].Numbers!.Average();
        double truth = MeanAt(0.5) - MeanAt(-0.5);
        bool Holds(Interval? interval) => interval is not null && interval.Lower <= truth && truth <= interval.Upper;

        var query = new EffectQuery(edge.From, edge.To) { From = -0.5, To = 0.5 };
        var given = CausalModel.Fit(data.Table, data.Truth, Trials.Defaults).Effect(query);
        var result = CausalDiscovery.Discover(data.Table, Trials.Defaults);
        var found = CausalModel.FitResult(data.Table, result, Trials.Defaults).Effect(query);
        bool anyHolds = Holds(found.Total) || found.Alternatives.Any(other => Holds(other.Total));
        return [Holds(given.Total), Holds(found.Total), anyHolds];
    }
}
