using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Laws;

namespace Divot.Graph.Tests.Discovery;

/// <summary>Quick versions of the honesty study in the benchmark project.</summary>
public class HonestyTests
{
    private const int Trials = 100;

    [Fact]
    public void Pairs_without_a_direction_are_seldom_given_one()
    {
        Assert.InRange(Share(300, r => [r.NextUniform(), Math.Log(r.NextUniform())], IsDirected), 0, 0.06);
        Assert.InRange(Share(300, r => r.NextNormal() is var x ? [x, x + r.NextNormal()] : [], IsDirected), 0, 0.06);
        Assert.InRange(
            Share(1000, r => r.NextNormal() is var x ? [Math.Round(3 * x), 2 * x + r.NextNormal()] : [], IsDirected),
            0,
            0.06);
        Assert.InRange(
            Share(
                300,
                r => r.NextNormal() is var x ? [r.NextUniform() < 0.3 ? double.NaN : x, x + r.NextNormal()] : [],
                IsDirected),
            0,
            0.06);
    }

    [Fact]
    public void Linear_pairs_with_uniform_noise_are_mostly_given_the_right_one() =>
        Assert.InRange(
            Share(300, r => r.NextUniform() is var x ? [x, x + r.NextUniform()] : [], pair =>
                IsDirected(pair) && pair.Cause == "a"),
            0.8,
            1);

    [Fact]
    public void Edges_that_the_equivalence_class_leaves_open_are_seldom_decided()
    {
        List<bool> decided = [];
        for (int seed = 0; seed < 60; seed++)
        {
            var data = Simulator.Simulate(new()
            {
                Variables = 10,
                Rows = 1000,
                Seed = seed,
                Mechanism = MechanismFamily.Linear,
            });
            List<string> names = [.. data.Truth.Variables];
            var open = new NumberedDag(
                EquivalenceClass.ReversibleParents(
                    NumberedDag.Of(
                        10,
                        data.Truth.Edges.Select(edge => new Link(names.IndexOf(edge.From), names.IndexOf(edge.To))))));
            decided.AddRange(CausalDiscovery.Discover(data.Table).Edges
                .Where(edge => open.Neighbours()[names.IndexOf(edge.Cause)].Has(names.IndexOf(edge.Effect)))
                .Select(edge => edge.Decided));
        }

        Assert.InRange(decided.Count, 100, 600);
        Assert.InRange(decided.Average(isDecided => isDecided ? 1.0 : 0), 0, 0.06);
    }

    [Theory]
    [InlineData(GraphKind.Chain, 600)]
    [InlineData(GraphKind.Chain, 0)]
    [InlineData(GraphKind.Hubs, 600)]
    [InlineData(GraphKind.Hubs, 0)]
    public void No_edge_of_a_long_linear_Gaussian_tree_is_decided(GraphKind kind, int fitBudget)
    {
        var data = Simulator.Simulate(new()
        {
            Variables = 100,
            Seed = 1,
            Graph = kind,
            MeanDegree = 1.98,
            Mechanism = MechanismFamily.Linear,
        });

        var result = CausalDiscovery.Orient(data.Table, data.Truth, new() { FitBudget = fitBudget });

        Assert.Equal(99, result.Edges.Count(edge => edge.UndecidedReason == UndecidedReason.CloseScores));
    }

    [Fact]
    public void A_clear_edge_is_decided_however_few_the_resamples_and_many_the_other_edges()
    {
        var table = Cases.Rows(300, 5, r => [.. Enumerable.Range(0, 12).SelectMany(pair =>
            r.NextNormal() is var x ? new[] { x, (pair == 0 ? x * x : x) + r.NextNormal() / 2 } : [])]);

        var edge = CausalDiscovery.Discover(table, new() { Bootstrap = 99 }).Edges.Single(edge => edge.Cause == "a");

        Assert.True(edge.Decided);
        Assert.Null(edge.UndecidedReason);
    }

    [Fact]
    public void A_found_link_that_hardly_pays_is_not_significant_however_clear_its_direction()
    {
        int Significant(Func<Table, DiscoveryResult> analyse) => Enumerable.Range(0, 40).Count(seed =>
        {
            // The other cause makes a collider, which shows the direction of even the faintest link.
            var table = Cases.Rows(1000, seed, r => (r.NextUniform(-2, 2), r.NextUniform(-2, 2)) is var (a, b)
                ? [a, b, 0.13 * a + 3 * b * b + r.NextNormal()]
                : []);
            return analyse(table).Edges.Any(edge => edge is { Cause: "a", Effect: "c", PValue: <= 0.05 });
        });

        int whenGiven = Significant(table => CausalDiscovery.Orient(table, Cases.Dag("ac bc")));

        Assert.InRange(whenGiven, 6, 40);
        Assert.InRange(Significant(table => CausalDiscovery.Discover(table)), 0, whenGiven / 2);
    }

    [Fact]
    public void An_edge_that_a_near_copy_could_bear_is_not_decided()
    {
        var table = Cases.Rows(500, 6, r =>
            r.NextUniform(-2, 2) is var x ? [x, x + r.NextUniform() / 100, x * x + r.NextNormal()] : []);

        var edge = CausalDiscovery.Discover(table).Edges.Single(edge => edge.Effect == "c");

        Assert.Equal(UndecidedReason.OtherLinks, edge.UndecidedReason);
    }

    [Fact]
    public void Decided_edges_of_nonlinear_graphs_are_many_and_point_the_right_way()
    {
        var calls = Enumerable.Range(0, 14).SelectMany(seed =>
        {
            var data = Simulator.Simulate(new()
            {
                Rows = 500,
                Seed = seed,
                Mechanism = (MechanismFamily)(seed % 7),
                Noise = NoiseFamily.Mixed,
            });
            return CausalDiscovery.Orient(data.Table, data.Truth).Edges.Select(edge =>
                (edge.Decided, Right: data.Truth.Edges.Contains(new(edge.Cause, edge.Effect))));
        }).ToList();

        Assert.InRange(calls.Average(call => call.Decided ? 1.0 : 0), 0.8, 1);
        Assert.InRange(calls.Where(call => call.Decided).Average(call => call.Right ? 1.0 : 0), 0.97, 1);
    }

    [Fact]
    public void A_strong_hidden_cause_is_mostly_flagged_as_a_poor_fit_and_a_true_mechanism_seldom_is()
    {
        Assert.InRange(
            Share(
                600,
                r =>
                    r.NextUniform(-2, 2) is var u
                        ? [Math.Sin(2 * u) + u / 2 + r.NextNormal() / 8, Math.Cos(3 * u) + u / 2 + r.NextNormal() / 8]
                        : [],
                pair => pair.PoorFit),
            0.5,
            1);
        Assert.InRange(
            Share(600, r => r.NextNormal() is var x ? [x, Math.Sin(2 * x) + r.NextNormal() / 2] : [], pair =>
                pair.PoorFit),
            0,
            0.1);
    }

    [Fact]
    public void Decided_edges_of_dense_linear_Gaussian_graphs_are_mostly_true()
    {
        bool[] areTrue = [.. Enumerable.Range(0, 20).SelectMany(seed =>
        {
            var data = Simulator.Simulate(new() { MeanDegree = 5, Mechanism = MechanismFamily.Linear, Seed = seed });
            return CausalDiscovery.Discover(data.Table).Edges.Where(edge => edge.Decided)
                .Select(edge => data.Truth.Edges.Contains(new GraphEdge(edge.Cause, edge.Effect)));
        })];

        Assert.InRange(areTrue.Length, 100, 500);
        Assert.InRange(areTrue.Average(isTrue => isTrue ? 1.0 : 0), 0.92, 1);
    }

    private static bool IsDirected(PairResult pair) => pair.Verdict == PairVerdict.Directed;

    private static double Share(int rows, Func<RandomStream, double[]> row, Func<PairResult, bool> counts) =>
        Enumerable.Range(0, Trials).Average(seed =>
            counts(CausalDiscovery.OrientPair(Cases.Rows(rows, seed, row), Cases.OneThread)) ? 1.0 : 0);
}
