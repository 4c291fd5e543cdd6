using Divot.Graph.Execution;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Tests.Discovery;

public class HiddenCauseTests
{
    /// <summary>A hidden value in column h acts on a to e, and a also causes f.</summary>
    private static readonly Table Factor = Cases.Rows(1000, 1, r =>
    {
        double hidden = r.NextNormal();
        double[] effects = [.. Enumerable.Range(0, 5).Select(_ => hidden + r.NextNormal())];
        return [.. effects, 2 * Math.Sin(effects[0]) + r.NextNormal(), r.NextNormal(), hidden];
    });

    private static readonly Table Seen = Factor.Exclude("h");

    [Fact]
    public void A_cause_of_many_columns_takes_the_place_of_the_edges_among_them()
    {
        var result = CausalDiscovery.Discover(Seen);

        var cause = Assert.Single(result.HiddenCauses);
        Assert.Equal(["a", "b", "c", "d", "e"], cause.Effects);
        Assert.Equal("a>f", result.Arrows());
        Assert.InRange(Math.Abs(Correlation.Pearson(cause.Values, Factor.Columns[7].Numbers)), 0.85, 1);
    }

    [Fact]
    public void The_search_can_be_turned_off_and_an_observed_hub_needs_none()
    {
        Assert.Empty(CausalDiscovery.Discover(Seen, new() { FindHiddenCauses = false }).HiddenCauses);
        Assert.Empty(CausalDiscovery.Discover(Factor).HiddenCauses);
    }

    [Fact]
    public void The_cause_does_not_depend_on_the_threads_or_the_order_of_the_columns()
    {
        var first = CausalDiscovery.Discover(Seen, Cases.OneThread);
        var second = CausalDiscovery.Discover(Seen.Select(Seen.ColumnNames.Reverse()), new() { Threads = 3 });

        Assert.Equal(first.HiddenCauses[0].Values, second.HiddenCauses[0].Values);
    }

    [Fact]
    public void Unlabelled_sites_are_found_as_kinds_of_row_though_often_as_too_many()
    {
        double[][] shifts = [[0, 2, -2], [2, 0, -2], [-2, 2, 0], [0, -2, 2], [2, -2, 0]];
        DiscoveryResult[] results = [.. Enumerable.Range(0, 12).Select(seed => CausalDiscovery.Discover(Cases.Rows(
            1000, seed, r => r.NextIndex(3) is var site ? [.. shifts.Select(by => by[site] + r.NextNormal())] : [])))];

        Cases.HoldsFor(11, ofSeeds: 12, seed => results[seed] is { HiddenCauses: [{ Levels: >= 3 }], Edges: [] });
        Cases.HoldsFor(2, ofSeeds: 12, seed => results[seed].HiddenCauses is [{ Levels: 3 }]);
    }

    [Fact]
    public void Two_causes_are_told_apart()
    {
        var table = Cases.Rows(1200, 3, r => (r.NextNormal(), r.NextNormal()) is var (first, second)
            ? [.. Enumerable.Range(0, 10).Select(column => (column < 5 ? first : second) + r.NextNormal())]
            : []);

        var causes = CausalDiscovery.Discover(table).HiddenCauses;

        Assert.Equal(["H1 abcde", "H2 fghij"], causes.Select(cause => $"{cause.Name} {string.Concat(cause.Effects)}"));
    }

    [Fact]
    public void A_cause_of_two_columns_is_often_reported_in_place_of_an_arrow()
    {
        static double[] Row(RandomStream r)
        {
            double a = r.NextUniform(-2, 2), b = r.NextUniform(-2, 2), hidden = r.NextNormal();
            return [a, b, a * a + hidden + r.NextNormal() / 2, 2 * Math.Sin(2 * b) + hidden + r.NextNormal() / 2];
        }

        Cases.HoldsFor(6, ofSeeds: 24, seed =>
            CausalDiscovery.Discover(Cases.Rows(1000, seed, Row)) is { HiddenCauses: [{ Effects: ["c", "d"] }] } result
            && result.Arrows() == "a>c b>d");
    }

    [Fact]
    public void A_hidden_cause_is_ruled_out_only_where_an_earlier_cause_acts_through_the_arrow()
    {
        var table = Cases.Rows(600, 5, r => r.NextUniform(-2, 2) is var a && a * a + r.NextNormal() / 2 is var b
            ? [a, b, 2 * Math.Sin(b) + r.NextNormal() / 2]
            : []);

        var edges = CausalDiscovery.Discover(table).Edges;

        Assert.Equal([("a", false), ("b", true)], edges.Select(edge => (edge.Cause, edge.HiddenCauseRuledOut)));
    }

    [Fact]
    public void Check_and_orient_allow_for_a_declared_cause()
    {
        var bare = new CausalGraph(Seen.ColumnNames, [new GraphEdge("a", "f")]);
        var declared = bare.WithHiddenCause("a", "b", "c", "d", "e");

        Assert.Contains(CausalDiscovery.Check(Seen, bare).Independences, claim => claim.Violated);
        Assert.DoesNotContain(CausalDiscovery.Check(Seen, declared).Independences, claim => claim.Violated);
        Assert.Equal(1000, Assert.Single(CausalDiscovery.Orient(Seen, declared).HiddenCauses).Values.Count);
    }

    [Fact]
    public void A_hidden_cause_of_two_columns_bends_no_other_edge()
    {
        var found = Enumerable.Range(0, 40).Select(seed => CausalDiscovery.Discover(Cases.Rows(1000, seed, r =>
        {
            double p = r.NextUniform(), q = r.NextUniform(), hidden = r.NextUniform();
            return [p, q, p + hidden + r.NextUniform() / 3, q + hidden + r.NextUniform() / 3];
        }))).Where(result => result.HiddenCauses.Count > 0).ToList();

        Assert.InRange(found.Count, 10, 40);
        Assert.All(found.SelectMany(result => result.Edges), edge =>
        {
            Assert.False(edge.FixedByKnowledge);
            Assert.True(
                !edge.Decided || $"{edge.Cause}{edge.Effect}" is "ac" or "bd", $"{edge.Cause} -> {edge.Effect}");
        });
    }

    [Fact]
    public void Half_samples_and_comparisons_count_hidden_causes()
    {
        var result = CausalDiscovery.Discover(Seen, new() { Stability = 2 });
        var truth = new CausalGraph(Seen.ColumnNames, []).WithHiddenCause("a", "b").WithHiddenCause("f", "g");

        Assert.Equal(1, result.HiddenCauses[0].Presence);
        var pairs = GraphComparison.Of(result.ToGraph(), truth).HiddenPairs;
        Assert.Equal((0.1, 0.5), (pairs.Precision, pairs.Recall));
    }
}
