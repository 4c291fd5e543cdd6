using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Indexing;
using Divot.Graph.IO.Report;
using Divot.Graph.Mechanisms;
using static Divot.Graph.Benchmarks.Support.MarkdownTable;

namespace Divot.Graph.Benchmarks.Studies;

/// <summary>How far verdicts, decided edges and poor-fit flags can be trusted, with the default settings.</summary>
internal sealed class HonestyStudy(int trials)
{
    private static readonly int[] RowCounts = [200, 500, 1000];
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
        var study = new HonestyStudy(arguments.Count("--trials", 500));
        Measurement.PrintChosen(
            arguments,
            new("pairs", study.Pairs),
            new("open-edges", study.OpenEdges),
            new("decided", study.Decided),
            new("poor-fit-pairs", study.PoorFitPairs),
            new("poor-fit-graphs", study.PoorFitGraphs));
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

    private MarkdownTable PoorFitGraphs()
    {
        var table = new MarkdownTable(
            $"Poor-fit flags in {trials} graphs of 10 variables and 1,000 rows with one hidden cause,"
                + $" and {trials} without. A hidden cause is caught if the module of either of its effects is flagged.",
            "mechanism", "hidden cause caught", "without one: modules with parents flagged", "graphs with a flag");
        foreach (var (name, simulation) in Families)
        {
            bool[] caught = Trials.Run(trials, simulation with { HiddenCauses = 1 }, data =>
                Discover(data).Modules.Any(module =>
                    module.PoorFit
                        && data.ConfoundedPairs.Any(pair =>
                            pair.From == module.Variable || pair.To == module.Variable)));
            bool[][] flags = Trials.Run(trials, simulation, data =>
                Discover(data).Modules.Where(module => module.Parents.Count > 0)
                    .Select(module => module.PoorFit)
                    .ToArray());
            table.Add(
                name,
                Percent(caught),
                Percent([.. flags.SelectMany(graph => graph)]),
                Percent([.. flags.Select(graph => graph.Contains(true))]));
        }

        return table;
    }
}
