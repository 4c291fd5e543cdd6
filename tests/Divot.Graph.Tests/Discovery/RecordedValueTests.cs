using Divot.Graph.Execution;

namespace Divot.Graph.Tests.Discovery;

/// <summary>How values were written down must neither decide a direction nor lose a link.</summary>
public class RecordedValueTests
{
    [Theory]
    [InlineData(RecordingFault.Heaped, 40)]
    [InlineData(RecordingFault.Favourites, 40)]
    [InlineData(RecordingFault.Clipped, 40)]
    [InlineData(RecordingFault.Rating, 300)]
    [InlineData(RecordingFault.Skewed, 40)]
    public void A_recording_fault_seldom_gives_a_linear_Gaussian_pair_a_direction(RecordingFault fault, int pairs)
    {
        int directed = Enumerable.Range(0, pairs).Count(seed =>
        {
            var data = Simulator.Simulate(new()
            {
                Variables = 2,
                Rows = 500,
                Seed = seed,
                Mechanism = MechanismFamily.Linear,
                Recording = fault,
            });
            return CausalDiscovery.OrientPair(data.Table, Cases.OneThread).Verdict == PairVerdict.Directed;
        });

        Assert.InRange(directed, 0, 4);
    }

    [Fact]
    public void Ratings_of_a_linear_Gaussian_chain_keep_their_links_and_decide_none()
    {
        var table = Cases.Rows(1500, 1, r =>
        {
            double value = r.NextNormal();
            return [.. Enumerable.Range(0, 5).Select(_ =>
                Math.Clamp(Math.Round(3 + (value = 0.7 * value + 0.7 * r.NextNormal())), 1, 5))];
        });

        var edges = CausalDiscovery.Discover(table, Cases.OneThread).Edges;

        Assert.Equal(["ab", "bc", "cd", "de"], edges.Select(e => string.Concat((e.Cause + e.Effect).Order())).Order());
        Assert.DoesNotContain(edges, edge => edge.Decided);
    }

    [Fact]
    public void A_heaped_effect_keeps_its_link_under_knowledge()
    {
        var table = Cases.Rows(400, 1, r =>
        {
            double cause = r.NextNormal(), step = r.NextUniform() < 0.4 ? 10 : 1;
            return [Math.Round(50 + 12 * cause), step * Math.Round((125 + 5 * cause + 14 * r.NextNormal()) / step)];
        });

        Assert.Equal("a>b", CausalDiscovery.Discover(table, new() { Knowledge = Knowledge.None.Sink("b") }).Arrows());
    }

    [Fact]
    public void A_skewed_effect_is_not_decided_to_cause_its_binary_cause()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var table = Cases.Rows(1500, seed, r =>
                r.NextIndex(2) is var group ? [group, Math.Exp(0.3 * group + 0.25 * r.NextNormal())] : []);

            Assert.True(CausalDiscovery.Discover(table).Edges is [{ Cause: "a" } or { Decided: false }]);
        }
    }

    [Theory]
    [InlineData(20_000)]
    [InlineData(1000)]
    public void A_sparsely_measured_column_keeps_its_edge_also_in_a_sample(int maxRows)
    {
        var table = Cases.Rows(10_000, 2, r => r.NextNormal() is var x
            ? [x, r.NextUniform() < 0.008 ? x + 1.2 * r.NextNormal() : double.NaN]
            : []);

        Assert.Single(CausalDiscovery.Discover(table, new() { MaxRows = maxRows }).Edges);
    }

    [Fact]
    public void A_rare_level_keeps_its_edge_in_a_sample()
    {
        var table = Cases.Rows(40_000, 3, r =>
            (r.NextUniform() < 0.0005 ? 1 : 0) is var rare ? [rare, 4 * rare + r.NextNormal()] : []);

        Assert.Single(CausalDiscovery.Discover(table, new() { MaxRows = 1000 }).Edges);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_skipped_question_stays_linked_to_its_gate_and_decides_nothing(bool gateIsNumeric)
    {
        var table = Cases.Rows(600, 4, r =>
        {
            double gate = gateIsNumeric ? r.NextIndex(70) / 70.0 : r.NextIndex(2), amount = 10 + 3 * r.NextNormal();
            return gate < 0.4 ? [gate, double.NaN, r.NextNormal()] : [gate, amount, r.NextNormal() - amount / 4];
        });

        var result = CausalDiscovery.Discover(table);

        var edge = Assert.Single(result.Edges, edge => edge is { Cause: "a", Effect: "b" });
        Assert.Equal((false, UndecidedReason.ByConstruction), (edge.Decided, edge.UndecidedReason));
        Assert.Contains(result.Warnings, warning => warning.Contains("'b' is blank where 'a' is"));
    }

    [Fact]
    public void A_series_that_was_only_recorded_later_is_no_skipped_question()
    {
        var table = Cases.Rows(200, 0, r =>
            r.NextUniform() is var trend ? [trend, trend < 0.3 ? double.NaN : trend + r.NextNormal()] : []);

        var found = CausalDiscovery.FindSkeleton(table);

        Assert.DoesNotContain(found.Warnings, warning => warning.Contains("skipped"));
        Assert.Equal(table.Find("b").Numbers.Count(double.IsNaN), found.Data.CellsMissing);
    }

    [Fact]
    public void Blanks_at_random_are_no_skipped_question()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var table = Cases.Rows(300, seed, r =>
                [r.NextIndex(9), r.NextNormal(), r.NextUniform() < 0.9 ? double.NaN : r.NextNormal()]);

            Assert.DoesNotContain(CausalDiscovery.FindSkeleton(table).Warnings, warning => warning.Contains("skipped"));
        }
    }

    [Theory]
    [InlineData(0, "ab bc")]
    [InlineData(0.5, "ab ac bc")]
    public void A_detection_limit_on_a_mediator_adds_no_link_around_it_and_hides_none(double direct, string links)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var result = CausalDiscovery.Discover(Cases.Rows(600, seed, r =>
            {
                double dose = r.NextNormal(), level = dose + r.NextNormal() / 2;
                return [dose, Math.Max(level, -0.3), level + direct * dose + r.NextNormal() / 2];
            }));

            Assert.Equal(
                links, string.Join(' ', result.Edges.Select(e => string.Concat((e.Cause + e.Effect).Order())).Order()));
        }
    }

    [Fact]
    public void No_arrow_of_a_rounded_linear_Gaussian_fork_is_decided()
    {
        static double[] Row(RandomStream r) => r.NextNormal() is var hub
            ? [.. Enumerable.Range(0, 3).Select(i => Math.Round(8 * (i == 0 ? hub : hub + 2 * r.NextNormal())))]
            : [];

        for (int seed = 0; seed < 10; seed++)
        {
            var edges = CausalDiscovery.Discover(Cases.Rows(800, seed, Row)).Edges;

            Assert.Equal([false, false], edges.Select(edge => edge.Decided));
        }
    }
}
