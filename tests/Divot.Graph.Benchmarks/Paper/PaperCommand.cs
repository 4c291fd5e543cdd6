using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Indexing;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>
/// Reruns the experiments of "Optimal transport for causal discovery" (Tu, Zhang, Kjellström and Zhang, ICLR 2022).
/// </summary>
internal static class PaperCommand
{
    public static void Run(Arguments arguments)
    {
        bool quick = arguments.Has("--quick");
        var directions = new DirectionExperiments(trials: quick ? 4 : 100);
        var significance = new SignificanceExperiments(repeats: quick ? 1 : 10, nullTrials: quick ? 4 : 500);
        List<Measurement> all =
        [
            new("mechanisms", directions.Mechanisms),
            new("misspecification", directions.Misspecification),
            new("batch-size", directions.BatchSize),
            new("weak-effects", significance.WeakEffects),
            new("hidden-cause", significance.HiddenCauseAlone),
            new("hidden-cause-and-edge", significance.HiddenCauseAndEdge),
            new("false-alarms", significance.FalseAlarms),
            new("graphs", () => GraphExperiment.Run(graphs: quick ? 1 : 10)),
            new("running-time", DirectionExperiments.RunningTime),
        ];
        if (arguments.Text("--tuebingen") is { } folder)
        {
            var pairs = TuebingenFolder.Read(folder);
            all.Add(new("tuebingen", () => TuebingenExperiment.Run(quick ? [.. pairs.Take(5)] : pairs)));
        }
        else if (arguments.All("--only").Contains("tuebingen"))
        {
            throw new InvalidInputException("Name the folder of the Tübingen pairs with --tuebingen FOLDER.");
        }

        var chosen = Measurement.Choose(arguments, [.. all]);
        var page = arguments.Text("--update") is { } path
            ? new ResultsPage(path, chosen.Select(measurement => measurement.Name))
            : null;
        foreach (var measurement in chosen)
        {
            var table = measurement.Print();
            page?.Replace(measurement.Name, table);
        }
    }
}
