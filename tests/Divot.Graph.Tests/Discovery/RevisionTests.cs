using Divot.Graph.Execution;

namespace Divot.Graph.Tests.Discovery;

public class RevisionTests
{
    [Theory]
    [InlineData(600)]
    [InlineData(6000)]
    public void One_answer_settles_a_whole_linear_Gaussian_chain(int rows) => Assert.All([1, 2, 3], seed =>
    {
        var table = Chain(rows, seed);
        var first = CausalDiscovery.Orient(table, Cases.Dag("ab bc cd de ef"));

        var revised = Revise(table, first, Knowledge.None.Exogenous("a"));

        Assert.DoesNotContain(first.Edges, edge => edge.Decided);
        Assert.Equal("a>b b>c c>d d>e e>f", revised.Arrows());
        Assert.All(revised.Edges, edge => Assert.True(edge.Decided && edge.FixedByKnowledge == (edge.Cause == "a")));
        Assert.Equal(4, revised.Changes.Count(change => change.Reason == EdgeChangeReason.Evidence));
        Assert.Empty(revised.Questions);
    });

    [Fact]
    public void An_answer_that_leaves_the_rest_open_decides_nothing() => Assert.All([1, 2, 3, 4], seed =>
    {
        var table = Chain(600, seed);

        var revised = Revise(table, CausalDiscovery.Discover(table), Knowledge.None.Sink("f"));

        Assert.All(revised.Edges, edge => Assert.Equal(edge.FixedByKnowledge, edge.Decided));
    });

    [Fact]
    public void Random_corrections_are_honoured_keep_the_other_links_and_are_all_listed()
    {
        for (int seed = 0; seed < 16; seed++)
        {
            var table = Simulator.Simulate(new()
            {
                Variables = 8,
                Rows = 200,
                MeanDegree = 4,
                Seed = seed,
                Mechanism = seed % 2 == 0 ? MechanismFamily.Linear : MechanismFamily.Mixed,
            }).Table;
            var first = CausalDiscovery.Discover(table, new() { Stability = seed % 4 == 0 ? 2 : 0 });
            GraphEdge[] edges = [.. first.ToGraph().Edges];
            new RandomStream(seed).Shuffle(edges.AsSpan());
            var (turned, dropped) = (edges[0], edges[1]);

            var once = Revise(table, first, Knowledge.None.Require(turned.To, turned.From));
            var twice = Revise(table, once, Knowledge.None.Drop(dropped.From, dropped.To));

            Assert.Contains(twice.Edges, edge => (edge.Cause, edge.Effect) == (turned.To, turned.From));
            var apart = GraphComparison.Of(twice.ToGraph(), first.ToGraph());
            Assert.NotNull(apart.Sid);
            Assert.Equal(
                dropped, Assert.Single(apart.Differences, change => change.Kind != EdgeChangeKind.Reversed).Edge);
            Assert.Equal(
                GraphComparison.Of(once.ToGraph(), first.ToGraph()).Differences.Select(change => change.Edge)
                    .ToHashSet(),
                once.Changes.Where(change => change.Kind == EdgeChangeKind.Reversed).Select(c => c.Edge).ToHashSet());
            Assert.All(twice.Edges, edge => Assert.Equal(first.Stability is null, edge.Presence is null));
        }
    }

    [Fact]
    public void Without_new_knowledge_every_figure_stays() => Assert.All([1, 2, 3, 4], seed =>
    {
        var table = Simulator.Simulate(new() { Variables = 7, Rows = 300, DiscreteShare = 0.5, Seed = seed }).Table;
        var options = new DiscoveryOptions { Seed = 5, Level = 0.1, Knowledge = Knowledge.None.Exogenous("x2") };
        var first = CausalDiscovery.Discover(table.Exclude("x7"), options);

        var revised = Revise(table, first, Knowledge.None);

        static CausalEdge Figures(CausalEdge edge) => edge with { Plots = null };
        Assert.Empty(revised.Changes);
        Assert.Equal(first.Edges.Select(Figures), revised.Edges.Select(Figures));
        Assert.Equal((first.Settings, first.Variables.Count), (revised.Settings, revised.Variables.Count));
    });

    [Fact]
    public void A_reversal_that_would_close_a_cycle_turns_another_arrow_and_says_why()
    {
        var table = Chain(300, 1).Select("a", "b", "c");
        var first = CausalDiscovery.Orient(table, Cases.Dag("ab bc ac"));
        var (top, bottom) = (Ranked(0), Ranked(2));

        var changes = Revise(table, first, Knowledge.None.Require(bottom, top)).Changes;

        Assert.Equal((new GraphEdge(bottom, top), EdgeChangeReason.Knowledge), (changes[0].Edge, changes[0].Reason));
        Assert.Contains(
            changes, change => change is { Kind: EdgeChangeKind.Reversed, Reason: not EdgeChangeReason.Knowledge });
        string Ranked(int causes) => first.Modules.Single(module => module.Parents.Count == causes).Variable;
    }

    [Fact]
    public void Two_sets_of_tiers_both_hold()
    {
        var table = Chain(300, 1);
        var first = CausalDiscovery.Discover(table, new() { Knowledge = Knowledge.None.AddTier(["b"]).AddTier(["a"]) });

        var revised = Revise(table, first, Knowledge.None.AddTier(["e"]).AddTier(["f"]));

        var known = revised.Edges.Where(edge => edge.FixedByKnowledge).Select(edge => edge.Cause + edge.Effect);
        Assert.Equal(["ba", "ef"], known);
    }

    [Fact]
    public void A_lagged_edge_can_be_dropped_alone()
    {
        double before = 0;
        var table = Cases.Rows(400, 1, random =>
            [0.8 * before + random.NextNormal(), before = 0.6 * before + random.NextNormal()]);
        var first = CausalDiscovery.Discover(table, new() { Lags = 1 });

        var revised = Revise(table, first, Knowledge.None.Drop("b:1", "a"));

        Assert.Equal(new GraphEdge("b:1", "a"), Assert.Single(revised.Changes).Edge);
        Assert.Equal(first.Edges.Count - 1, revised.Edges.Count);
    }

    [Fact]
    public void Another_table_or_a_contradiction_is_refused()
    {
        var table = Chain(300, 1);
        var first = CausalDiscovery.Discover(table, new() { Knowledge = Knowledge.None.Exogenous("a") });
        string Refusal(Table other, Knowledge more) =>
            Assert.Throws<InvalidInputException>(() => Revise(other, first, more)).Message;

        Assert.Contains("found on 300 rows, but this table has 200", Refusal(Chain(200, 1), Knowledge.None));
        Assert.Contains("'c'", Refusal(table.Exclude("c"), Knowledge.None));
        Assert.Contains("nothing may change 'a'", Refusal(table, Knowledge.None.Require("b", "a")));
    }

    [Fact]
    public void The_questions_cover_the_most_strong_unsure_arrows_first()
    {
        static CausalEdge Edge(string cause, string effect, double confidence, double strength = 0.3) =>
            new() { Cause = cause, Effect = effect, Confidence = confidence, Strength = strength };
        var result = new DiscoveryResult
        {
            Data = new() { Columns = [new() { Name = "sex", Type = ColumnType.Binary }] },
            Edges =
            [
                Edge("height", "sex", 0.6), Edge("weight", "sex", 0.6), Edge("sex", "pay", 0.55),
                Edge("plan", "churn", 0.8), Edge("calls", "churn", 0.7), Edge("age", "churn", 0.95),
                Edge("rain", "mud", 0.5), Edge("rain", "x", 0.5, 0.01), Edge("rain", "y", 0.5, 0.01),
            ],
        };

        Assert.Equal(
            [
                ("Could anything here change sex?", 3), ("Could churn change anything else here?", 2),
                ("Does rain change mud, or the other way round?", 1),
            ],
            result.Questions.Select(question => (question.Text, question.Settles)));
    }

    [Fact]
    public void The_pieces_of_evidence_add_up_to_the_confidence() => Assert.All([1, 2, 3], seed =>
    {
        var table = Simulator.Simulate(new() { Variables = 7, Rows = 300, DiscreteShare = 0.6, Seed = seed }).Table;
        Assert.All(CausalDiscovery.Discover(table).Edges, edge =>
            Assert.Equal(edge.Confidence.Value, 0.5 + edge.Weighing.Parts.Sum(), 1e-6));
    });

    private static DiscoveryResult Revise(Table table, DiscoveryResult result, Knowledge more) =>
        CausalDiscovery.Revise(table, result, new() { Knowledge = more });

    private static Table Chain(int rows, int seed) => Cases.Rows(rows, seed, random =>
    {
        double last = 0;
        return [.. Enumerable.Range(0, 6).Select(_ => last = 0.8 * last + random.NextNormal())];
    });
}
