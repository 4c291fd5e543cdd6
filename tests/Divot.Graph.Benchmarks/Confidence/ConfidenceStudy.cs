using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Confidence;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>
/// Learns the confidence model's weights, and measures them on tables that they were not learned from.
/// </summary>
internal static class ConfidenceStudy
{
    private const int Folds = 10;

    public static void Run(Arguments arguments)
    {
        string folder = arguments.Text("--tables")
            ?? throw new InvalidInputException("--tables must name the folder that holds the real tables.");
        var tables = OrderedTables.Read(
            arguments.Text("--orders") ?? Path.Combine(AppContext.BaseDirectory, "Confidence", "orders.tsv"), folder);
        LabelledTable[] parts = [.. tables.SelectMany(OrderedTables.Parts)];
        int simulations = arguments.Count("--simulations", 600);
        Case[] real =
        [
            .. Trials.Run(tables.Length, i => Case.Of(Source.Real, tables[i])).OfType<Case>(),
            .. Trials.Run(parts.Length, i => Case.Of(Source.PartOfReal, parts[i])).OfType<Case>(),
        ];
        static Lesson[] Lessons(int count, Func<int, LabelledTable> table) =>
            [.. Trials.Run(count, i => Case.Of(Source.Simulated, table(i))?.Lesson).OfType<Lesson>()];
        var series = Lessons(simulations / 2, SimulatedTables.Series);
        Lesson[] lessons =
        [
            .. real.Select(item => item.Lesson),
            .. Lessons(simulations, SimulatedTables.Graph),
            .. series,
        ];

        var folds = lessons.Select(lesson => lesson.Family).Distinct().Index()
            .ToDictionary(family => family.Item, family => family.Index % Folds);
        var models =
            Trials.Run(Folds, fold => Lesson.Learn(Array.FindAll(lessons, other => folds[other.Family] != fold)));
        var calls = Trials.Run(real.Length, i => real[i].Calls(models[folds[real[i].Lesson.Family]]));
        Call[] CallsOf(Func<Case, bool> keep) => [.. calls.Where((_, i) => keep(real[i])).SelectMany(some => some)];
        var whole = CallsOf(item => item.Lesson.Source == Source.Real);
        var lags = from lesson in series
                   from lag in lesson.Lags
                   let chance = models[folds[lesson.Family]].ChanceOfLag(lag.Clues)
                   select new Call(chance, 1 - chance <= Trials.Defaults.Level, lag.IsReal);

        var table = new MarkdownTable(
            $"Edges whose truth is known, in {tables.Length} real tables. Each is judged by weights that were learned"
                + " without its table's package.",
            ["edges", .. Calibration.Headings]);
        table.Add(["whole tables", .. Calibration.Cells(whole)]);
        foreach (var kind in parts.Select(part => part.Kind).Distinct().Order())
            table.Add([kind, .. Calibration.Cells(CallsOf(item => item.Table.Kind == kind))]);
        table.Add(["lagged edges in simulations", .. Calibration.Cells([.. lags])]);
        Console.WriteLine(table);

        if (arguments.Text("--weights") is { } weights)
            File.WriteAllText(weights, WeightsFile.Write(Lesson.Learn(lessons)));
        if (arguments.Text("--plot") is { } plot)
            File.WriteAllText(plot, Calibration.Plot(whole));
    }

    /// <summary>A table, analysed as far as it can be without weights.</summary>
    private sealed record Case(LabelledTable Table, Evidence Evidence, Lesson Lesson)
    {
        /// <summary>Null for a pair that shows no dependence, and for a part that has too few usable columns.</summary>
        public static Case? Of(Source source, LabelledTable table)
        {
            try
            {
                return table.Gather() is { } evidence ? new(table, evidence, Lesson.Of(source, table, evidence)) : null;
            }
            catch (InvalidInputException) when (source != Source.Real)
            {
                return null;
            }
        }

        /// <summary>What the rest of the analysis says with some weights, of the arrows whose truth is known.</summary>
        public Call[] Calls(ConfidenceModel model) =>
        [
            .. from verdict in Findings.Of(Evidence, model).Verdicts
               let isRight = Table.IsRight(verdict.Key, Evidence.Graph.Problem)
               where isRight is not null
               select new Call(verdict.Value.Confidence, verdict.Value.Reason is null, isRight.Value),
        ];
    }
}
