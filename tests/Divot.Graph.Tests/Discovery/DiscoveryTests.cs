using System.Collections.Concurrent;
using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Tests.Discovery;

public class DiscoveryTests
{
    [Theory]
    [InlineData("a>b b>c")]
    [InlineData("a>b a>c")]
    [InlineData("a>c b>c")]
    [InlineData("a>b a>c b>c")]
    public void Chain_fork_collider_and_triangle_come_out_right(string arrows)
    {
        double Term(string arrow, double x) =>
            arrows.Contains(arrow, StringComparison.Ordinal) ? Math.Sin(2 * x) + x * x / 3 : 0;
        Cases.HoldsFor(8, ofSeeds: 10, seed =>
        {
            var result = CausalDiscovery.Discover(Cases.Rows(600, seed, r =>
            {
                double a = r.NextNormal(), b = Term("a>b", a) + 0.7 * r.NextNormal();
                return [a, b, Term("a>c", a) + Term("b>c", b) + 0.5 * r.NextNormal()];
            }));

            double margin = result.Edges.MaxBy(edge => edge.PValue).Margin.Value;
            return result.Arrows() == arrows && result.Exact && result.Edges.All(edge => edge.Decided)
                && Math.Abs(result.Score + margin - result.Rival.Score) < 1e-9;
        });
    }

    [Fact]
    public void On_linear_gaussian_data_colliders_decide_and_the_rest_stays_undecided()
    {
        Cases.HoldsFor(14, ofSeeds: 20, seed =>
        {
            var result = CausalDiscovery.Discover(Cases.Rows(1000, seed, r =>
            {
                double a = r.NextNormal(), b = a + r.NextNormal(), c = r.NextNormal(), d = b + c + r.NextNormal();
                return [a, b, c, d, d + r.NextNormal()];
            }));

            var decided = result.Edges.Where(edge => edge.Decided).Select(edge => edge.Cause + edge.Effect);
            return result.Edges.Count == 4 && decided.SequenceEqual(["bd", "cd", "de"])
                && result.Modules.All(module => module.Class is ModuleClass.Root or ModuleClass.LinearGaussian);
        });
    }

    [Fact]
    public void The_repair_finds_a_cause_that_acts_only_with_another()
    {
        var table = Cases.Rows(1000, 1, r =>
            (r.NextNormal(), r.NextNormal()) is var (a, b) ? [a, b, a + 0.4 * a * Math.Sign(b) + r.NextNormal()] : []);
        Assert.Equal("a>c b>c", CausalDiscovery.Discover(table).Arrows());
    }

    [Fact]
    public void An_effect_goes_to_a_variable_rather_than_to_a_near_copy_of_it()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var table = Cases.Rows(500, seed, r =>
                r.NextUniform(-2, 2) is var a ? [a, a + r.NextNormal() / 50, a * a + r.NextNormal()] : []);
            Assert.Equal(
                "a>b a>c",
                CausalDiscovery.Discover(table, new() { Knowledge = Knowledge.None.Require("a", "b") }).Arrows());
        }
    }

    [Theory]
    [InlineData(0, 0, 0.9)]
    [InlineData(0.25, 0, 0.85)]
    [InlineData(0, 0.1, 0.85)]
    public void Simulated_graphs_are_found_with_mixed_types_and_missing_cells(
        double discrete, double missing, double least)
    {
        double f1 = Enumerable.Range(0, 4).Average(seed =>
        {
            var data = Simulator.Simulate(new()
            {
                Variables = 12,
                Rows = 700,
                Seed = seed,
                Mechanism = MechanismFamily.Mixed,
                Noise = NoiseFamily.Mixed,
                DiscreteShare = discrete,
                MissingShare = missing,
            });
            return Cases.F1(CausalDiscovery.Discover(data.Table), data.Truth);
        });
        Assert.InRange(f1, least, 1);
    }

    [Fact]
    public void A_wide_table_is_found_from_pools_of_candidates()
    {
        var data = Simulator.Simulate(new() { Variables = 70, Rows = 400, Seed = 1 });
        Assert.InRange(Cases.F1(CausalDiscovery.Discover(data.Table), data.Truth), 0.9, 1);
    }

    [Theory]
    [InlineData(TestKind.Gcm)]
    [InlineData(TestKind.FisherZ)]
    [InlineData(TestKind.Spearman)]
    [InlineData(TestKind.Kci)]
    public void Each_test_finds_a_chain_without_the_repair(TestKind test)
    {
        var table = Cases.Rows(300, 2, r => r.NextNormal() is var b ? [b + r.NextNormal(), b, b + r.NextNormal()] : []);
        var skeleton = CausalDiscovery.FindSkeleton(table, new DiscoveryOptions { Test = test, Repair = false });
        Assert.Equal([new GraphEdge("a", "b", false), new GraphEdge("b", "c", false)], skeleton.Edges);
    }

    [Fact]
    public void A_given_skeleton_is_kept_and_each_module_is_fitted_once()
    {
        var table = Cases.Rows(100, 1, r => [r.NextNormal(), r.NextNormal(), r.NextNormal(), r.NextNormal()]);
        var skeleton = new CausalGraph([], [new("b", "a"), new("b", "c"), new("c", "a"), new("d", "c")]);
        var score = new AlphabeticalScore();
        var result = CausalDiscovery.Orient(table, skeleton, new DiscoveryOptions { CustomScore = score, Top = 20 });

        Assert.Equal("a>b a>c b>c c>d", result.Arrows());
        Assert.Distinct(score.Fitted);
        Assert.Equal(4 + 4 + 8 + 2, score.Fitted.Count);
        Assert.Equal(12, result.Top.Count);
        Assert.Equal(result.Top.Select(graph => graph.Score).Order(), result.Top.Select(graph => graph.Score));
    }

    [Fact]
    public void A_long_table_is_sampled_and_says_so()
    {
        var result = CausalDiscovery.Discover(
            Cases.Rows(3000, 1, r => r.NextNormal() is var x ? [x, x * x + r.NextNormal()] : []),
            new DiscoveryOptions { MaxRows = 500 });
        Assert.Equal((3000, 500, "a>b"), (result.Data.Rows, result.Data.RowsUsed, result.Arrows()));
        Assert.Contains(result.Warnings, warning =>
            warning.Contains("sample of 500 of the 3,000 rows", StringComparison.Ordinal));
    }

    [Fact]
    public void Check_finds_a_reversed_edge_and_a_missing_one()
    {
        var table = Cases.Rows(800, 1, r =>
        {
            double a = r.NextNormal(), b = a * a + r.NextNormal(), c = Math.Sin(2 * a) + r.NextNormal() / 2;
            return [a, b, c, Math.Abs(a) + r.NextNormal() / 2];
        });
        var check = CausalDiscovery.Check(table, new CausalGraph(table.ColumnNames, [new("a", "b"), new("c", "a")]));

        Assert.Equal([EdgeVerdict.Supported, EdgeVerdict.Reversed], check.Edges.Select(edge => edge.Verdict));
        Assert.Contains(check.Independences, claim => claim is { A: "a", B: "d", Violated: true });
        Assert.Contains(check.Independences, claim => claim is { A: "b", B: "c", Given: ["a"], Violated: false });
    }

    [Fact]
    public void Progress_never_falls_and_ends_at_one_and_a_cancelled_run_stops()
    {
        var table = Simulator.Simulate(new() { Rows = 200 }).Table;
        var options = new DiscoveryOptions { Stability = 3 };
        var seen = new ConcurrentQueue<double>();
        CausalDiscovery.Discover(table, options, new Listener(step => seen.Enqueue(step.Fraction)));
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(1, seen.Last());

        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            CausalDiscovery.Discover(
                table, options with { Stability = 10_000 }, new Listener(_ => source.Cancel()), source.Token));
    }

    [Fact]
    public void Awkward_little_tables_give_a_finite_result_or_a_named_error()
    {
        int results = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new RandomStream(seed);
            int rows = 10 + random.NextIndex(seed % 3 == 0 ? 200 : 30);
            double[] shared = [.. Enumerable.Range(0, rows).Select(_ => random.NextNormal())];
            var table = new Table(
                [.. Enumerable.Range(0, 2 + random.NextIndex(7)).Select(i => AwkwardColumn($"v{i}", shared, random))]);
            var options = new DiscoveryOptions
            {
                Score = (ScoreKind)(seed % 5 % 3),
                Test = (TestKind)(seed % 4),
                Stability = seed % 7 == 0 ? 2 : 0,
                Top = 3,
            };
            try
            {
                var complete = new CausalGraph(
                    [],
                    from a in table.ColumnNames
                    from b in table.ColumnNames
                    where string.CompareOrdinal(a, b) < 0
                    select new GraphEdge(a, b));
                var result = seed % 2 == 0
                    ? CausalDiscovery.Discover(table, options)
                    : CausalDiscovery.Orient(table, complete, options);
                Assert.All(result.Modules, module =>
                    Assert.True(
                        double.IsFinite(module.Score + module.LogVolume + module.Divergence + (module.FitPValue ?? 0)),
                        $"seed {seed}"));
                Assert.All(result.Edges, edge =>
                    Assert.True(edge is { PValue: > 0 and <= 1, Strength: >= 0 and <= 1 }, $"seed {seed}"));
                results++;
            }
            catch (InvalidInputException error)
            {
                Assert.DoesNotContain("finite loss", error.Message, StringComparison.Ordinal);
            }
        }

        Assert.InRange(results, 75, 150);
    }

    [Fact]
    public void Bad_options_and_graphs_are_refused_by_name()
    {
        var table = Cases.Rows(50, 1, r => [r.NextNormal(), r.NextNormal(), r.NextNormal()]);
        void Refused(string words, Action call) =>
            Assert.Contains(words, Assert.Throws<InvalidInputException>(call).Message, StringComparison.Ordinal);
        CausalGraph Graph(params GraphEdge[] edges) => new([], edges);

        Refused("Alpha (--alpha) is NaN", () => CausalDiscovery.Discover(table, new() { Alpha = double.NaN }));
        Refused("needs the paper's score", () =>
            CausalDiscovery.Discover(table, new() { Significance = SignificanceMethod.PaperTTest }));
        Refused("the table has 3", () => CausalDiscovery.OrientPair(table));
        Refused("'bb', which is not a column of the table. The nearest is 'b'", () =>
            CausalDiscovery.Orient(table, Graph(new GraphEdge("a", "bb"))));
        Refused("has a cycle", () => CausalDiscovery.Check(table, Graph(new("a", "b"), new("b", "c"), new("c", "a"))));
        Refused("has no direction", () => CausalDiscovery.Check(table, Graph(new GraphEdge("a", "b", false))));
        Refused("does not link them", () =>
            CausalDiscovery.Orient(
                table, Graph(new GraphEdge("a", "b")), new() { Knowledge = Knowledge.None.Require("a", "c") }));
        Refused("into a cycle", () => CausalDiscovery.Orient(
            table,
            Graph(new("a", "b"), new("b", "c"), new("c", "a")),
            new() { Knowledge = Knowledge.None.Forbid("a", "b").Forbid("b", "c").Forbid("c", "a") }));
    }

    private static Column AwkwardColumn(string name, double[] shared, RandomStream random)
    {
        int kind = random.NextIndex(9);
        double missing = random.NextIndex(3) == 0 ? random.NextUniform(0, 0.7) : 0;
        if (kind == 0)
        {
            return Column.FromText(
                name, shared.Select(x => random.NextUniform() < missing ? null : $"level {Math.Round(x)}"));
        }

        return Column.FromNumbers(name, shared.Select(x => random.NextUniform() < missing ? double.NaN : kind switch
        {
            1 => x > 1 ? 1 : 0,
            2 => Math.Round(x + random.NextNormal()),
            3 => Math.Max(0, x - 0.5),
            4 => Math.Exp(5 * x),
            5 => x + 1e-4 * random.NextNormal(),
            6 => 1e200 * random.NextNormal() / random.NextNormal(),
            7 => Math.Tanh(20 * x),
            _ => random.NextNormal(),
        }));
    }

    private sealed class Listener(Action<DiscoveryProgress> hear) : IProgress<DiscoveryProgress>
    {
        public void Report(DiscoveryProgress value) => hear(value);
    }

    private sealed class AlphabeticalScore : IModuleScore
    {
        public ConcurrentBag<string> Fitted { get; } = [];

        public double[] RowLosses(Variable child, IReadOnlyList<Variable> parents)
        {
            Fitted.Add($"{child.Name}:{string.Concat(parents.Select(parent => parent.Name))}");
            return [.. Enumerable.Repeat(
                (double)parents.Count(parent => parent.Name[0] > child.Name[0]), child.Values.Length)];
        }
    }
}
