using System.Diagnostics;
using Divot.Graph.Benchmarks.Support;
using static Divot.Graph.Benchmarks.Support.MarkdownTable;

namespace Divot.Graph.Benchmarks.Studies;

/// <summary>How often <c>explain</c> blames normal rows, and what it and <c>drivers</c> cost.</summary>
internal static class QuestionsStudy
{
    private const int NormalRows = 600;
    private static readonly int[] IncidentRows = [1, 5, 50, 600];

    public static MarkdownTable FalseBlame(int trials)
    {
        var table = new MarkdownTable(
            $"Normal rows for which a cause is named, of {trials}: {NormalRows} rows fitted, mixed mechanisms.",
            ["graph", .. IncidentRows.Select(rows => $"{rows} rows")]);
        foreach (var (variables, isGiven) in new[] { (10, true), (40, true), (10, false) })
        {
            var blamed = Trials.Run(trials, Simulation(variables, NormalRows + IncidentRows.Max()), data =>
            {
                var normal = Some(data.Table, 0, NormalRows);
                var model = isGiven
                    ? CausalModel.Fit(normal, data.Truth, Trials.Defaults)
                    : CausalModel.FitResult(normal, CausalDiscovery.Discover(normal, Trials.Defaults), Trials.Defaults);
                return Array.ConvertAll(IncidentRows, rows =>
                    model.Explain(Some(data.Table, NormalRows, rows), Deepest(data.Truth).Name).Causes.Count > 0);
            });
            table.Add([
                $"{variables} columns, {(isGiven ? "given" : "found")}",
                .. IncidentRows.Select((_, i) => Percent([.. blamed.Select(trial => trial[i])]))]);
        }

        return table;
    }

    public static MarkdownTable Cost()
    {
        var table = new MarkdownTable(
            "Seconds for a fit and one question, on 40 columns, given the graph. Drivers has ten levers.",
            "rows", "seed", "explain", "effect", "drivers", "drivers / effect");
        foreach (var (rows, seed) in new[] { (NormalRows, 0), (NormalRows, 1), (5000, 2), (5000, 3) })
        {
            var data = Simulator.Simulate(Simulation(40, rows) with { MeanDegree = 4, Seed = seed });
            var (outcome, causes) = Deepest(data.Truth);
            double Seconds(Action<CausalModel> ask)
            {
                var clock = Stopwatch.StartNew();
                ask(CausalModel.Fit(data.Table, data.Truth));
                return clock.Elapsed.TotalSeconds;
            }

            string[] levers = [.. causes.Take(10)];
            double explain = Seconds(model => model.Explain(Some(data.Table, 0, 5), outcome));
            double effect = levers.Average(lever => Seconds(model => model.Effect(new(lever, outcome))));
            double drivers = Seconds(model => model.Drivers(new(outcome) { Levers = levers }));
            table.Add(
                [$"{rows}", $"{seed}", $"{explain:F2}", $"{effect:F2}", $"{drivers:F2}", $"{drivers / effect:F1}"]);
        }

        return table;
    }

    private static SimulationOptions Simulation(int variables, int rows) =>
        new() { Variables = variables, Rows = rows, Mechanism = MechanismFamily.Mixed, Noise = NoiseFamily.Mixed };

    private static Table Some(Table table, int start, int count) => new(table.Columns.Select(column =>
        Column.FromNumbers(column.Name, column.Numbers!.Skip(start).Take(count))));

    /// <summary>The column that most others lead to, and those others.</summary>
    private static (string Name, List<string> Causes) Deepest(CausalGraph graph) => graph.Variables.Select(name =>
    {
        List<string> found = [name];
        for (int i = 0; i < found.Count; i++)
            found.AddRange([.. graph.Edges.Where(edge => edge.To == found[i]).Select(edge => edge.From).Except(found)]);
        return (Name: name, Causes: found[1..]);
    }).MaxBy(column => column.Causes.Count);
}
