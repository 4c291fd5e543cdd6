using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Orientation;

/// <summary>
/// Orients a skeleton of any size without a proof: by moving one variable at a time in the causal order, and by solving
/// small regions.
/// </summary>
internal sealed class LocalSearch(Race race, EdgeRules rules, Workers workers)
{
    /// <summary>The edges of a region. A choice has one bit for each, so there can be at most 31.</summary>
    private const int RegionEdges = 20;

    /// <summary>The choices that the search of one region may visit: about a millisecond's worth.</summary>
    private const long RegionBudget = 200_000;

    /// <summary>
    /// A first orientation: the edges that knowledge directs, then the others as their pairs prefer, clearest first.
    /// </summary>
    /// <returns>The graph, and any link left out because knowledge directs it into a cycle.</returns>
    public (NumberedDag Dag, List<Link> Impossible) Start(int count, List<Link> skeleton)
    {
        var margins = new double[skeleton.Count];
        workers.For(skeleton.Count, i => margins[i] = Preference(skeleton[i].From, skeleton[i].To), 0.1);

        var paths = new Reachability(count);
        List<Link> edges = [], impossible = [];
        foreach (int i in Indices.Below(skeleton.Count).SortedBy(i => -Math.Abs(margins[i])))
        {
            var liked = margins[i] >= 0 ? skeleton[i] : skeleton[i].Reversed;
            if (paths.TryAdd(liked))
                edges.Add(liked);
            else if (rules.Allows(liked.To, liked.From))
                edges.Add(liked.Reversed);
            else
                impossible.Add(liked);
        }

        return (NumberedDag.Of(count, edges), impossible);
    }

    /// <summary>Reverses edges while that lowers the cost.</summary>
    public NumberedDag Descend(NumberedDag dag, Func<Link, bool>? isKept = null)
    {
        while (true)
        {
            var start = dag;
            var edges = start.Edges().FindAll(edge => isKept?.Invoke(edge) != true);
            Proposal? Move(int i) => race.Best(start, Reversals(start, edges[i]), workers, floor: 0);
            dag = Descent.Apply(start, workers.Map(edges.Count, Move, 0.1, i => start.ParentsAt(edges[i])));
            if (dag == start)
                return dag;
        }
    }

    /// <summary>
    /// Among Markov-equivalent graphs that tie, moves to the one that is likely to have the fewest wrong directions.
    /// </summary>
    public NumberedDag Centre(NumberedDag dag)
    {
        foreach (var turned in EquivalenceClass.TurnsToCentre(dag).FindAll(turned => turned.Count > 0))
        {
            if (turned.TrueForAll(link => rules.Allows(link.To, link.From))
                && race.Best(dag, [dag.Reversing(turned)], workers, -Descent.LeastGain)?.Gain > -Descent.LeastGain)
            {
                dag = dag.Reversing(turned);
            }
        }

        return dag;
    }

    /// <summary>The ways to reverse an edge by moving one of its ends that knowledge allows.</summary>
    public List<NumberedDag> Reversals(NumberedDag dag, Link edge) => dag.WaysToReverse(edge)
        .FindAll(turned => turned.TrueForAll(link => rules.Allows(link.To, link.From)))
        .ConvertAll(dag.Reversing);

    /// <summary>
    /// Good graphs with an edge reversed, one of which changes what lies near it too; none if knowledge rules that out.
    /// </summary>
    public List<NumberedDag> Rivals(NumberedDag dag, int[][] neighbours, Link edge)
    {
        var rivals = Reversals(dag, edge);
        if (rivals.Count == 0 && Rebuild(dag, edge) is { } rebuilt)
            rivals.Add(rebuilt);
        if (rivals.MinBy(rival => Descent.Rounded(race.Rough.Increase(dag, rival))) is not { } best)
            return rivals;

        var region = new OrientationProblem(dag, Region(dag, neighbours, edge))
            .Price(race.Rough, limited: true, workers.Nested());
        var settled = new Turn[region.Edges.Length];
        settled[0] = Turn.Reversed;
        var known = region.TurnsOf(best);
        var answer = new BranchAndBound(region, RegionBudget, workers.Cancellation).Best(
            settled, region.PathsWith(known) is null ? null : known).Answer;
        return answer is null ? rivals : [.. rivals, region.Apply(answer, dag)];
    }

    /// <summary>How much a lone edge from a to b beats its reverse. Knowledge outranks any score.</summary>
    private double Preference(int a, int b)
    {
        if (rules.Requires(a, b))
            return double.PositiveInfinity;
        if (rules.Requires(b, a))
            return double.NegativeInfinity;
        if (!rules.Allows(b, a))
            return double.MaxValue;
        if (!rules.Allows(a, b))
            return double.MinValue;
        var cost = race.Trial;
        return Descent.Rounded(cost(b, []) + cost(a, [b]) - cost(a, []) - cost(b, [a]));
    }

    /// <summary>
    /// Lays down what knowledge directs and the reversed edge, then keeps every other edge that closes no cycle.
    /// </summary>
    private NumberedDag? Rebuild(NumberedDag dag, Link edge)
    {
        if (!rules.Allows(edge.To, edge.From))
            return null;

        var paths = new Reachability(dag.Count);
        var edges = dag.Edges();
        foreach (var directed in edges.FindAll(link => !rules.Allows(link.To, link.From)))
            paths.TryAdd(directed);
        return paths.TryAdd(edge.Reversed)
            ? dag.Reversing(edges.FindAll(link => !paths.TryAdd(link)))
            : null;
    }

    /// <summary>
    /// The edge and the free edges nearest to it. Those upstream come sooner, since a reversal spreads that way.
    /// </summary>
    private List<Link> Region(NumberedDag dag, int[][] neighbours, Link edge)
    {
        List<Link> region = [edge];
        List<int> reached = [edge.From, edge.To];
        for (int upward = 0, downward = 0; downward < reached.Count && region.Count < RegionEdges;)
        {
            bool up = upward < reached.Count && upward <= 2 * downward + 2;
            int variable = reached[up ? upward++ : downward++];
            foreach (int other in neighbours[variable])
            {
                var link = up ? new Link(other, variable) : new Link(variable, other);
                if (region.Count == RegionEdges || !dag.Has(link) || !rules.Allows(link.To, link.From)
                    || region.Contains(link))
                {
                    continue;
                }

                region.Add(link);
                if (!reached.Contains(other))
                    reached.Add(other);
            }
        }

        return region;
    }
}
