using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Independence;
using Divot.Graph.Skeletons;

namespace Divot.Graph.Tests.Skeletons;

public class PcStableTests
{
    [Fact]
    public void With_a_d_separation_oracle_it_returns_the_true_skeleton()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var dag = Cases.RandomDag(9, 0.15 + seed % 4 * 0.15, new RandomStream(seed));
            var found = PcStable.FindSkeleton(
                dag.Count, new Oracle(dag), EdgeRules.None(dag.Count), 0.01, PcLimits.Alone, Workers.Single);
            Assert.Equal(dag.Edges().Select(edge => edge.Undirected).ToHashSet(), [.. found]);
        }
    }

    [Fact]
    public void A_dense_and_long_table_rations_the_tests()
    {
        var complete = new Oracle(Cases.RandomDag(13, 1, new RandomStream(0)));
        var limits = PcLimits.Alone.Rationed(columns: 13, rows: 6500);

        Assert.Equal(78, PcStable.FindSkeleton(13, complete, EdgeRules.None(13), 0.01, limits, Workers.Single).Count);
        Assert.InRange(complete.Tests, 78 * 12, 78 + 11 * limits.TestsPerDepth);
    }

    [Fact]
    public void Without_the_repair_a_link_that_only_all_rows_show_is_kept()
    {
        var table = Cases.Rows(20_000, 0, r => (r.NextNormal(), r.NextNormal()) is var (a, b)
            ? [a, a + b, 0.05 * b + r.NextNormal() + 0.05 * a]
            : []);

        var found = CausalDiscovery.FindSkeleton(table, new() { Repair = false });

        Assert.Equal(["ab", "bc"], found.Edges.Select(edge => edge.From + edge.To));
    }

    [Fact]
    public void No_test_is_spent_on_a_link_that_knowledge_settles()
    {
        var oracle = new Oracle(NumberedDag.Of(4, [new Link(0, 1), new Link(1, 2)]));
        var found = PcStable.FindSkeleton(
            4, oracle, new EdgeRules(4, [(3, 2)], [(0, 1), (1, 0)]), 0.01, PcLimits.Alone, Workers.Single);

        Assert.Equal([new Link(1, 2), new Link(2, 3)], found.OrderBy(link => link.From));
        Assert.DoesNotContain(new Link(0, 1), oracle.Tested);
        Assert.DoesNotContain(new Link(2, 3), oracle.Tested);
    }

    /// <summary>Separation in the moral graph of the ancestors.</summary>
    private sealed class Oracle(NumberedDag dag) : IDependenceTester
    {
        public HashSet<Link> Tested { get; } = [];

        public int Tests { get; private set; }

        public double LogPValue(int a, int b, int[] given)
        {
            Tests++;
            Tested.Add(new Link(a, b).Undirected);
            int[] involved = [a, b, .. given];
            var families = Enumerable.Range(0, dag.Count)
                .Where(v => involved.Any(other => other == v || dag.Ancestors(other)[v]))
                .Select(v => dag[v].Append(v).Except(given).ToArray()).ToList();
            HashSet<int> reached = [a];
            for (int step = 0; step < dag.Count; step++)
                reached.UnionWith([.. families.Where(reached.Overlaps).SelectMany(family => family)]);
            return reached.Contains(b) ? -100 : 0;
        }
    }
}
