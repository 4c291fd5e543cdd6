using System.Collections.Concurrent;
using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Orientation;

/// <summary>
/// Reversing an edge makes a collider at its cause, unless an edge into the cause is reversed too, and so on upstream.
/// The cost of such a path is a sum over its variables, so the cheapest of any length is found exactly. Thread-safe.
/// </summary>
internal sealed class PathReversal(NumberedDag dag, ModuleCost cost, EdgeRules rules)
{
    /// <summary>No path goes on through a variable with more parents: it would part too many colliders.</summary>
    private const int MaxParents = 3;

    private readonly ConcurrentDictionary<Link, Step> _steps = new();

    /// <summary>The graph with the cheapest path that ends in this edge reversed; null if it has a cycle.</summary>
    public NumberedDag? EndingIn(Link edge)
    {
        List<Link> path = [];
        for (Link? next = edge; next is { } link; next = Cheapest(link).Upstream)
            path.Add(link);
        var reversed = dag.Reversing(path);
        return reversed.IsAcyclic() ? reversed : null;
    }

    private Step Cheapest(Link edge) => _steps.GetOrAdd(edge, _ =>
    {
        var (variable, parents) = (edge.From, dag[edge.From]);
        double present = cost(variable, parents);
        var best = new Step(cost(variable, parents.With(edge.To)) - present, null);
        foreach (int parent in parents.Length > MaxParents ? [] : parents.Keep(v => rules.Allows(variable, v)))
        {
            var upstream = new Link(parent, variable);
            double traded = cost(variable, parents.Without(parent).With(edge.To));
            double total = traded - present + Cheapest(upstream).Increase;
            if (total < best.Increase - Descent.LeastGain)
                best = new Step(total, upstream);
        }

        return best;
    });

    /// <summary>What reversing an edge costs at its cause and beyond, and the next edge to reverse for that.</summary>
    private sealed record Step(double Increase, Link? Upstream);
}
