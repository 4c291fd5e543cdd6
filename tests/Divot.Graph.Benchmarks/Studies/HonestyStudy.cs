using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.IO.Report;
using Divot.Graph.Laws;
using static Divot.Graph.Benchmarks.Support.MarkdownTable;

namespace Divot.Graph.Benchmarks.Studies;

/// <summary>How far verdicts, decided edges and poor-fit flags can be trusted, with the default settings.</summary>
internal sealed class HonestyStudy(int trials)
{
    private static readonly int[] RowCounts = [200, 500, 1000];
    private static readonly (int Variables, int Degree)[] GraphSizes =
        [(10, 2), (10, 5), (20, 8), (50, 2), (50, 5), (200, 2), (200, 5)];

    private static readonly SimulationOptions Pair = new()
    {
        Variables = 2,
        MeanDegree = 1,
        Mechanism = MechanismFamily.Linear,
    };

    private static readonly (string Name, SimulationOptions Simulation)[] Families =
    [
        ("linear, uniform noise", new() { Mechanism = MechanismFamily.Linear, Noise = NoiseFamily.Uniform }),
        ("additive, Gaussian noise", new()),
        ("mixed mechanisms and noise", new() { Mechanism = MechanismFamily.Mixed, Noise = NoiseFamily.Mixed }),
    ];

    private static readonly (string Name, Func<SimulatedData, DiscoveryResult> Analyse)[] Skeletons =
    [
        ("found", Discover),
        ("true", data => CausalDiscovery.Orient(data.Table, data.Truth.Skeleton(), Trials.Defaults)),
    ];

    public static void Run(Arguments arguments)
    {
        int trials = arguments.Count("--trials", 500);
        var study = new HonestyStudy(trials);
        Measurement.PrintChosen(
            arguments,
            new("pairs", study.Pairs),
            new("open-edges", study.OpenEdges),
            new("decided", study.Decided),
            new("poor-fit-pairs", study.PoorFitPairs),
            new("sizes", study.Sizes),
            new("recording", study.Recording),
            new("false-alarms", study.FalseAlarms),
            new("series", study.UnrelatedSeries),
            new("designs", () => CoverageStudy.MeasureDesigns(trials)),
            new("coverage", () => CoverageStudy.Measure(trials)),
            new("false-blame", () => QuestionsStudy.FalseBlame(trials)),
            new("question-cost", QuestionsStudy.Cost));
    }

    private static DiscoveryResult Discover(SimulatedData data) =>
        CausalDiscovery.Discover(data.Table, Trials.Defaults);

    private static PairResult OrientPair(SimulatedData data) => CausalDiscovery.OrientPair(data.Table, Trials.Defaults);

    private MarkdownTable Pairs()
    {
        var table = new MarkdownTable(
            $"Pairs given a direction at level 0.05, of {trials} in each cell. For uniform noise,"
                + " the share given the wrong one is in brackets.",
            ["pair", .. RowCounts.Select(rows => $"{rows:N0} rows")]);
        (string, SimulationOptions)[] kinds =
        [
            ("independent, Gaussian", Pair with { MeanDegree = 0 }),
            ("independent, mixed noise", Pair with { MeanDegree = 0, Noise = NoiseFamily.Mixed }),
            ("linear Gaussian", Pair),
            ("linear, uniform noise", Pair with { Noise = NoiseFamily.Uniform }),
        ];
        foreach (var (name, simulation) in kinds)
            table.Add([name, .. RowCounts.Select(rows => Cell(simulation with { Rows = rows }))]);
        return table;

        string Cell(SimulationOptions simulation)
        {
            var outcomes = Trials.Run(trials, simulation, data =>
            {
                var result = OrientPair(data);
                return (Directed: result.Verdict == PairVerdict.Directed, Right: data.Truth.Has(
                    result.Cause, result.Effect));
            });
            string directed = Percent(outcomes.Count(outcome => outcome.Directed), trials);
            return simulation.Noise == NoiseFamily.Uniform
                ? $"{directed} ({Percent(outcomes.Count(outcome => outcome is (true, false)), trials)})"
                : directed;
        }
    }

    private MarkdownTable OpenEdges()
    {
        var table = new MarkdownTable(
            $"True edges found in {trials} linear Gaussian graphs of 10 variables,"
                + " by whether the equivalence class leaves them open.",
            "skeleton", "rows", "open edges", "marked decided", "fixed edges", "marked decided");
        foreach (var ((name, analyse), rows) in Skeletons.SelectMany(_ => RowCounts, (skeleton, rows) =>
            (skeleton, rows)))
        {
            var edges = Trials.Run(trials, new() { Mechanism = MechanismFamily.Linear, Rows = rows }, data =>
            {
                var open = data.Truth.OpenEdges();
                return (from edge in analyse(data).Edges
                        from link in data.Truth.Edges
                        where link.Joins(edge)
                        select (Open: open.Contains(link), edge.Decided)).ToList();
            }).SelectMany(found => found).ToLookup(edge => edge.Open, edge => edge.Decided);
            table.Add(
                name,
                $"{rows:N0}",
                $"{edges[true].Count():N0}",
                Percent([.. edges[true]]),
                $"{edges[false].Count():N0}",
                Percent([.. edges[false]]));
        }

        return table;
    }

    private MarkdownTable Decided()
    {
        var table = new MarkdownTable(
            $"Edges in {trials} graphs of 10 variables and 1,000 rows. The nonlinear mechanism families take turns,"
                + " with mixed noise.",
            "skeleton", "edges", "decided", "of those: right", "reversed", "not a true link");
        MechanismFamily[] nonlinear =
            [.. Enum.GetValues<MechanismFamily>().Except([MechanismFamily.Linear, MechanismFamily.Mixed])];
        foreach (var (name, analyse) in Skeletons)
        {
            var edges = Trials.Run(trials, seed =>
            {
                var data = Simulator.Simulate(new()
                {
                    Seed = seed,
                    Mechanism = nonlinear[seed % nonlinear.Length],
                    Noise = NoiseFamily.Mixed,
                });
                return analyse(data).Edges.Select(edge =>
                    (edge.Decided, Right: data.Truth.Has(edge.Cause, edge.Effect), Reversed: data.Truth.Has(
                        edge.Effect, edge.Cause)))
                    .ToList();
            }).SelectMany(found => found).ToList();
            var decided = edges.FindAll(edge => edge.Decided);
            table.Add(
                name,
                $"{edges.Count:N0}",
                Percent(decided.Count, edges.Count),
                Percent(decided.ConvertAll(edge => edge.Right)),
                Percent(decided.ConvertAll(edge => edge.Reversed)),
                Percent(decided.ConvertAll(edge => !edge.Right && !edge.Reversed)));
        }

        return table;
    }

    private MarkdownTable PoorFitPairs()
    {
        var table = new MarkdownTable(
            $"Pairs of 1,000 rows flagged as a poor fit, of {trials} in each cell.",
            "mechanism",
            "hidden cause alone",
            "hidden cause and an edge",
            "an edge alone");
        foreach (var (name, simulation) in Families)
        {
            table.Add(name, Flagged(edges: 0, hidden: 1), Flagged(edges: 1, hidden: 1), Flagged(edges: 1, hidden: 0));

            string Flagged(int edges, int hidden) =>
                Percent(
                    Trials.Run(
                        trials,
                        simulation with { Variables = 2, MeanDegree = edges, HiddenCauses = hidden },
                        data => OrientPair(data).PoorFit));
        }

        return table;
    }

    private MarkdownTable Sizes()
    {
        var table = new MarkdownTable(
            $"Graphs of 1,000 rows by size and mean degree, with {4 * trials:N0} variables in all in each row. Linear"
                + " Gaussian: the open edges, the share of decided edges that is true, and of tables"
                + " that are given a hidden cause. Mixed mechanisms: the share of decided edges that is true.",
            "variables", "degree", "open edges", "p <= 0.05", "decided", "confidence", "true", "hidden cause",
            "mixed: decided edges", "true");
        foreach (var (variables, degree) in GraphSizes)
        {
            var size = new SimulationOptions { Variables = variables, MeanDegree = degree };
            int graphs = Math.Max(1, 4 * trials / variables);
            var linear = Trials.Run(graphs, size with { Mechanism = MechanismFamily.Linear }, data =>
                (data.Truth, Open: data.Truth.OpenEdges(), Result: Discover(data)));
            var open = (from trial in linear
                        from edge in trial.Result.Edges
                        where trial.Open.Any(link => link.Joins(edge))
                        select edge).ToList();
            var mixed = size with { Mechanism = MechanismFamily.Mixed, Noise = NoiseFamily.Mixed };
            var right = Trials.Run(graphs, mixed, data => AreTrue(Discover(data), data.Truth))
                .SelectMany(edges => edges).ToList();
            table.Add(
                $"{variables}",
                $"{degree}",
                $"{open.Count:N0}",
                Percent(open.ConvertAll(edge => edge.PValue <= Trials.Defaults.Level)),
                Percent(open.ConvertAll(edge => edge.Decided)),
                $"{open.Select(edge => edge.Confidence).Average():F2}",
                Percent([.. linear.SelectMany(trial => AreTrue(trial.Result, trial.Truth))]),
                Percent(linear.Count(trial => trial.Result.HiddenCauses.Count > 0), graphs),
                $"{right.Count:N0}",
                Percent(right));
        }

        return table;

        static bool[] AreTrue(DiscoveryResult result, CausalGraph truth) =>
            [.. result.Edges.Where(edge => edge.Decided).Select(edge => truth.Has(edge.Cause, edge.Effect))];
    }

    private MarkdownTable Recording()
    {
        var table = new MarkdownTable(
            $"Linear Gaussian pairs given a direction when one column is spoilt, of {trials} in each cell.",
            ["recording", .. RowCounts.Select(rows => $"{rows:N0} rows")]);
        foreach (var fault in Enum.GetValues<RecordingFault>().Skip(1))
        {
            string Cell(int rows) => Percent(Trials.Run(trials, Pair with { Recording = fault, Rows = rows }, data =>
                OrientPair(data).Verdict == PairVerdict.Directed));
            table.Add([$"{fault}", .. RowCounts.Select(Cell)]);
        }

        return table;
    }

    private MarkdownTable FalseAlarms()
    {
        var results = Trials.Run(trials, seed => Discover(Simulator.Simulate(new()
        {
            Seed = seed,
            Graph = seed % 2 == 0 ? GraphKind.Random : GraphKind.Hubs,
            MeanDegree = 2 + seed % 3,
            Noise = seed % 5 == 0 ? NoiseFamily.Gaussian : NoiseFamily.Mixed,
            Mechanism = (MechanismFamily)(seed % 7),
        })));
        var table = new MarkdownTable(
            $"What is reported of {trials} tables of 10 columns and 1,000 independent rows without a hidden cause:"
            + " random graphs and hubs of degree 2 to 4, every mechanism, and mostly non-Gaussian noise.",
            "a hidden cause of many", "a hidden cause of two", "dependent rows");
        table.Add(
            Percent([.. results.Select(result => result.HiddenCauses.Any(cause => cause.Effects.Count > 2))]),
            Percent([.. results.Select(result => result.HiddenCauses.Any(cause => cause.Effects.Count == 2))]),
            Percent([.. results.Select(result => result.Data.DependentColumns.Count > 0)]));
        return table;
    }

    private MarkdownTable UnrelatedSeries()
    {
        var table = new MarkdownTable(
            $"Tables of 4 independent series and 400 steps with a decided edge between two columns, of {trials}.",
            "series", "tables");
        (string Name, double Memory, double Trend, double Season)[] kinds =
            [("autocorrelated", 0.8, 0, 0), ("random walks", 1, 0, 0), ("trending", 0.5, 4, 0),
                ("seasonal", 0.5, 0, 2)];
        foreach (var (name, memory, trend, season) in kinds)
        {
            table.Add(name, Percent(Trials.Run(trials, seed =>
            {
                var random = new RandomStream(seed);
                double period = seed % 2 == 0 ? 12 : random.NextUniform(5, 50);
                double[] Series(int _)
                {
                    double level = 0, phase = random.NextUniform(0, 2 * Math.PI), slope = trend * random.NextNormal();
                    return [.. Enumerable.Range(0, 400).Select(step => (level = memory * level + random.NextNormal())
                        + slope * step / 400 + season * Math.Sin(2 * Math.PI * step / period + phase))];
                }

                var data = Table.FromColumns(["a", "b", "c", "d"], [.. Enumerable.Range(0, 4).Select(Series)]);
                return CausalDiscovery.Discover(data, Trials.Defaults with { Lags = 2 }).Edges
                    .Any(edge => edge.Decided && edge.Cause != edge.Effect);
            })));
        }

        return table;
    }
}
