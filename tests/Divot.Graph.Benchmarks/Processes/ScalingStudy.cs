using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Indexing;
using Divot.Graph.IO;

namespace Divot.Graph.Benchmarks.Processes;

/// <summary>
/// How the tool's time and memory grow, measured on whole processes that read a simulated table from a file.
/// </summary>
/// <param name="divot">The command that starts the tool.</param>
/// <param name="folder">Where the tables are written.</param>
/// <param name="rounds">
/// The runs of each job in a comparison of like with like. A job that only has to finish runs once.
/// </param>
/// <param name="quick">Whether to shrink every table, which shows only that the study runs.</param>
internal sealed class ScalingStudy(string divot, string folder, int rounds, bool quick)
{
    /// <summary>A job this long hides the start of the process, which no thread speeds up.</summary>
    private const double LongJobSeconds = 10;

    private static readonly SimulationOptions Base = new() { Variables = 20, Rows = 2000 };

    public static void Run(Arguments arguments)
    {
        string divot = arguments.Text("--divot")
            ?? throw new InvalidInputException("Name the tool's command with --divot COMMAND.");
        int rounds = arguments.Count("--rounds", 3);
        var folder = Directory.CreateTempSubdirectory("divot-scaling-");
        try
        {
            var study = new ScalingStudy(divot, folder.FullName, rounds, arguments.Has("--quick"));
            Measurement.PrintChosen(
                arguments,
                new("threads", study.Threads),
                new("stability-threads", study.StabilityThreads),
                new("rows", () => study.Growth("Ten times the rows.", Base with { Rows = 20_000 })),
                new("variables", () => study.Growth("Ten times the variables.", Base with { Variables = 200 })),
                new("wide", () => study.Once("A thousand variables.", study.Discover(Base with { Variables = 1000 }))),
                new("long", () =>
                    study.Once(
                        "A million rows, beside their first 10,000.",
                        study.Discover(Base with { Rows = 10_000 }),
                        study.Discover(Base with { Rows = 1_000_000 }))),
                new("hub", () =>
                    study.Dense("A hub with 30 neighbours.", Base with { Variables = 31, Graph = GraphKind.Star })),
                new("complete", () => study.Dense("A complete graph.", Base with { Graph = GraphKind.Complete })));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static MarkdownTable Report(string caption, Job[] jobs, TimedRun[] runs)
    {
        var table = new MarkdownTable(
            $"{caption} Mechanisms are additive with Gaussian noise. Ratios are to the first row.",
            "job",
            "variables",
            "rows",
            "rows used",
            "seconds",
            "time ratio",
            "peak memory",
            "memory ratio",
            "F1",
            "exact");
        foreach (var (job, run) in jobs.Zip(runs))
        {
            var result = ResultJson.ReadResult(run.Output);
            table.Add(
                job.Name,
                $"{job.Data.Table.ColumnNames.Count:N0}",
                $"{job.Data.Table.RowCount:N0}",
                $"{result.Data.RowsUsed:N0}",
                $"{run.Seconds:F2}",
                $"{run.Seconds / runs[0].Seconds:F2}",
                run.Memory,
                $"{run.Megabytes / runs[0].Megabytes:F2}",
                $"{job.Data.F1(result):F3}",
                result.Exact ? "yes" : "no");
        }

        return table;
    }

    private MarkdownTable Threads()
    {
        var simulation = Base with { Variables = 100, Rows = 5000 };
        var job = Discover(simulation);
        while (!quick && Start(job.WithThreads(1)).Seconds < LongJobSeconds)
            job = Discover(simulation = simulation with { Variables = simulation.Variables * 3 / 2 });
        return TwoThreadsAgainstOne(job);
    }

    private MarkdownTable StabilityThreads()
    {
        var job = Discover(Base with { Rows = 1000 });
        return TwoThreadsAgainstOne(
            job with { Name = "discover --stability 100", Words = [.. job.Words, "--stability", "100"] });
    }

    private MarkdownTable TwoThreadsAgainstOne(Job job)
    {
        Job[] jobs = [job.WithThreads(2), job.WithThreads(1)];
        var runs = Alternate(jobs);
        string agreement = runs.SelectMany(ofJob => ofJob).DistinctBy(run => run.Output).Count() == 1
            ? "identical"
            : "NOT identical";
        return Report(
            $"Two threads against one, median of {rounds} rounds. The outputs are {agreement}.",
            jobs,
            Array.ConvertAll(runs, TimedRun.Typical));
    }

    private MarkdownTable Growth(string caption, SimulationOptions larger)
    {
        Job[] jobs = [Discover(Base), Discover(larger)];
        return Report(
            $"{caption} Median of {rounds} rounds.", jobs, Array.ConvertAll(Alternate(jobs), TimedRun.Typical));
    }

    private MarkdownTable Dense(string caption, SimulationOptions simulation)
    {
        var discover = Discover(simulation);
        string skeleton = Path.Combine(folder, "skeleton.csv");
        File.WriteAllLines(
            skeleton, discover.Data.Truth.Skeleton().Edges.Select(edge => $"{edge.From},{edge.To}").Prepend("from,to"));
        return Once(
            caption,
            discover,
            new Job("orient the true skeleton", discover.Data, ["orient", discover.Words[1], "--skeleton", skeleton]));
    }

    private MarkdownTable Once(string caption, params Job[] jobs) =>
        Report($"{caption} One run each.", jobs, Array.ConvertAll(jobs, Start));

    private TimedRun[][] Alternate(Job[] jobs) =>
        TimedRun.Alternate(rounds, [.. jobs.Select(job => (Func<TimedRun>)(() => Start(job)))]);

    private TimedRun Start(Job job) => TimedRun.Of($"{divot} \"$@\"", [.. job.Words, "--format", "json", "--quiet"]);

    private Job Discover(SimulationOptions simulation)
    {
        if (quick)
        {
            simulation =
                simulation with { Variables = 4 + simulation.Variables / 20, Rows = 200 + simulation.Rows / 200 };
        }

        var data = Simulator.Simulate(simulation);
        string path = Path.Combine(folder, $"{simulation.Graph}-{simulation.Variables}x{simulation.Rows}.csv");
        using var writer = new StreamWriter(path);
        TableFile.WriteCsv(data.Table, writer);
        return new Job("discover", data, ["discover", path]);
    }

    private sealed record Job(string Name, SimulatedData Data, string[] Words)
    {
        public Job WithThreads(int threads) =>
            this with { Name = $"{Name} --threads {threads}", Words = [.. Words, "--threads", $"{threads}"] };
    }
}
