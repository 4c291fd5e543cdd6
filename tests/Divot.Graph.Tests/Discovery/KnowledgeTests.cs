using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Tests.Discovery;

public class KnowledgeTests
{
    [Fact]
    public void Every_graph_that_a_result_names_honours_random_knowledge()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var table = Simulator.Simulate(new()
            {
                Variables = 7,
                Rows = 150,
                MeanDegree = 3,
                Seed = seed,
                Mechanism = seed % 3 == 0 ? MechanismFamily.Linear : MechanismFamily.Mixed,
            }).Table;
            var random = new RandomStream(seed);
            string[] v = [.. table.ColumnNames];
            random.Shuffle(v.AsSpan());
            GraphEdge[] required = [new(v[0], v[5]), new(v[4], v[5])];
            GraphEdge[] forbidden = [..
                from a in v
                from b in v
                where a != b && !required.Contains(new(a, b)) && random.NextUniform() < 0.2
                select new GraphEdge(a, b)];
            var knowledge = Knowledge.None.AddTier(v[..2], forbidWithin: true).AddTier(v[2..4]);
            knowledge = required.Aggregate(knowledge, (known, edge) => known.Require(edge.From, edge.To));
            knowledge = forbidden.Aggregate(knowledge, (known, edge) => known.Forbid(edge.From, edge.To));
            bool Allowed(GraphEdge edge) =>
                !forbidden.Contains(edge) && !required.Contains(new(edge.To, edge.From))
                    && !(Array.IndexOf(v, edge.From) < 4 && Array.IndexOf(v, edge.To) < 2);

            var result = CausalDiscovery.Discover(
                table,
                new()
                {
                    Knowledge = knowledge,
                    Top = 5,
                    Stability = 2,
                    Repair = seed % 4 != 0,
                    FitBudget = seed % 2 * 600,
                });

            Assert.Subset(result.ToGraph().Edges.ToHashSet(), required.ToHashSet());
            Assert.All(
                result.ToGraph().Edges.Concat(result.Top.SelectMany(graph => graph.Reversed))
                    .Concat(result.Rival?.Reversed ?? []),
                edge => Assert.True(Allowed(edge)));
            Assert.All(result.Stability.Edges, edge =>
                Assert.True(edge.Agreement == 1 || Allowed(new(edge.Effect, edge.Cause))));
            Assert.All(result.Edges, edge =>
                Assert.True(edge.FixedByKnowledge || Allowed(new(edge.Effect, edge.Cause))));
            Assert.All(result.Edges, edge => Assert.Equal(edge.FixedByKnowledge, edge.PValue is null));
        }
    }

    [Fact]
    public void An_edge_that_required_ones_direct_is_fixed_too()
    {
        var table = Cases.Rows(100, 1, r => [r.NextNormal(), r.NextNormal(), r.NextNormal()]);
        var triangle = new CausalGraph([], [new("a", "b"), new("b", "c"), new("c", "a")]);
        var result = CausalDiscovery.Orient(
            table, triangle, new() { Knowledge = Knowledge.None.Require("a", "b").Require("b", "c") });

        Assert.Equal("a>b a>c b>c", result.Arrows());
        Assert.All(result.Edges, edge => Assert.True(edge is { FixedByKnowledge: true, Decided: true, PValue: null }));
        Assert.Null(result.PValue);
    }
}
