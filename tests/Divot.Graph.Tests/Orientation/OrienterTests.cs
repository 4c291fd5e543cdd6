using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Orientation;
using Divot.Graph.Scoring;

namespace Divot.Graph.Tests.Orientation;

public class OrienterTests
{
    [Fact]
    public void Every_exact_search_equals_brute_force_on_random_scores()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var dag = SmallDag(seed);
            var cost = RandomCost(seed);
            double least = Cases.AllOrientations(dag).Min(other => Total(cost, other));
            var problem = new OrientationProblem(dag, dag.Edges()).Price(cost, limited: false, Workers.Single);
            foreach (var search in (IOrientationSearch[])
            [
                new Enumeration(problem),
                new BranchAndBound(problem, long.MaxValue, default),
            ])
            {
                var outcome = search.Best(new Turn[problem.Edges.Length], null);
                Assert.True(outcome.Proven);
                Assert.Equal(least, Total(cost, problem.Apply(outcome.Answer, dag)), 1e-6);
            }
        }
    }

    [Fact]
    public void The_winner_its_rivals_and_the_top_list_equal_brute_force_under_knowledge()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var dag = SmallDag(seed);
            var cost = RandomCost(seed);
            var rules = new EdgeRules(
                dag.Count, [], dag.Edges().Where((_, i) => (i + seed) % 4 == 0).Select(edge => (edge.To, edge.From)));
            var allowed = Cases.AllOrientations(dag)
                .Where(other => other.Edges().All(edge => rules.Allows(edge.From, edge.To)))
                .OrderBy(other => Total(cost, other))
                .ToList();

            var orienter = new Orienter(dag, new Race(cost), rules, 10_000, Workers.Single);
            var oriented = orienter.Orient();
            var (top, proven) = orienter.Top(oriented, 12);

            Assert.True(oriented.Exact && proven);
            Assert.Equal(allowed.Take(12).Select(other => other.Edges()), top.Select(graph => graph.Dag.Edges()));
            Assert.Equal(
                oriented.Edges.Select(edge => allowed.Find(other => other.Has(edge.Reversed))?.Edges()),
                oriented.Rivals.Select(rival => rival?.Dag.Edges()));
        }
    }

    [Fact]
    public void Branch_and_bound_equals_the_enumeration_on_larger_graphs()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var dag = Cases.RandomDag(11, 0.25, new RandomStream(seed));
            var problem =
                new OrientationProblem(dag, dag.Edges()).Price(RandomCost(seed), limited: false, Workers.Single);
            var open = new Turn[problem.Edges.Length];
            Assert.Equal(
                new Enumeration(problem).Best(open, null).Answer,
                new BranchAndBound(problem, long.MaxValue, default).Best(open, null).Answer);
        }
    }

    [Fact]
    public void Branch_and_bound_that_is_cut_short_says_so()
    {
        var dag = Cases.RandomDag(9, 1, new RandomStream(1));
        var problem = new OrientationProblem(dag, dag.Edges()).Price(RandomCost(1), limited: false, Workers.Single);
        Assert.False(
            new BranchAndBound(problem, 1, default).Best(new Turn[problem.Edges.Length], problem.TurnsOf(dag)).Proven);
    }

    [Theory]
    [InlineData(31, false)]
    [InlineData(20, true)]
    public void Past_the_budget_the_search_is_local_bounded_and_says_so(int count, bool complete)
    {
        var truth = complete
            ? Cases.RandomDag(count, 1, new RandomStream(1))
            : NumberedDag.Of(
                count, Enumerable.Range(1, count - 1).Select(v => v % 3 == 0 ? new Link(v, 0) : new Link(0, v)));
        var asked = new HashSet<string>();
        double Cost(int child, int[] parents)
        {
            asked.Add($"{child}:{string.Join(',', parents)}");
            return parents.Except(truth[child]).Count() + truth[child].Except(parents).Count();
        }

        var start = NumberedDag.Of(count, truth.Edges().Select(edge => edge.Undirected));
        var oriented = new Orienter(start, new Race(Cost), EdgeRules.None(count), 600, Workers.Single).Orient();

        Assert.False(oriented.Exact);
        Assert.Equal(truth.Edges(), oriented.Edges);
        Assert.InRange(asked.Count, 1, 20_000);
    }

    [Fact]
    public void Reversible_edges_are_those_that_an_equivalent_graph_turns_and_the_centre_is_equivalent()
    {
        static string Colliders(NumberedDag dag) => string.Join(' ',
            from child in Enumerable.Range(0, dag.Count)
            from a in dag[child]
            from b in dag[child]
            where a < b && !dag[a].Has(b) && !dag[b].Has(a)
            select (a, child, b));

        for (int seed = 0; seed < 60; seed++)
        {
            var dag = SmallDag(seed);
            var equivalent = Cases.AllOrientations(dag).Where(other => Colliders(other) == Colliders(dag)).ToList();
            var centres = equivalent.Select(other =>
                other.Reversing([.. EquivalenceClass.TurnsToCentre(other).SelectMany(turned => turned)]))
                .ToList();

            Assert.Equal(
                dag.Edges().Where(edge => equivalent.Exists(other => other.Has(edge.Reversed))),
                new NumberedDag(EquivalenceClass.ReversibleParents(dag)).Edges());
            Assert.All(centres, centre => Assert.Equal(centres[0].Edges(), centre.Edges()));
            Assert.Contains(equivalent, other => other.Edges().SequenceEqual(centres[0].Edges()));
        }
    }

    private static NumberedDag SmallDag(int seed)
    {
        var dag = Cases.RandomDag(5 + seed % 4, seed % 4 == 0 ? 0.9 : 0.35, new RandomStream(seed));
        return NumberedDag.Of(dag.Count, dag.Edges().Take(11));
    }

    private static ModuleCost RandomCost(int seed) =>
        (child, parents) => 1000 * new RandomStream(seed, child, parents.Sum(parent => 1L << parent)).NextUniform();

    private static double Total(ModuleCost cost, NumberedDag dag) =>
        Enumerable.Range(0, dag.Count).Sum(child => cost(child, dag[child]));
}
