using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>
/// Mends an oriented skeleton by score. Each variable's parents are chosen again among its non-descendants; and each
/// edge is tried the other way, with the parents at its ends chosen again, which recovers edges that a wrong direction
/// hid.
/// </summary>
internal sealed class Repair(ParentSelection selection, Workers workers)
{
    /// <summary>
    /// Rounds nearly always settle within ten, or come back to an earlier graph, as missing cells allow.
    /// </summary>
    private const int MaxRounds = 30;

    /// <summary>
    /// A reversal that loses fewer nats than this is a tie, as between Markov-equivalent linear Gaussian graphs.
    /// </summary>
    private const double TieNats = 2;

    /// <summary>The reversals that may follow one another across ties.</summary>
    private const int TieDepth = 3;

    /// <summary>A graph that no move improves; the same instance if the given one is such.</summary>
    /// <param name="dag">The graph to start from.</param>
    /// <param name="reverses">Marks the edges to try the other way; null for all.</param>
    public NumberedDag Improve(NumberedDag dag, Predicate<Link>? reverses = null)
    {
        List<NumberedDag> seen = [];
        while (seen.Count < MaxRounds && !seen.Exists(earlier => earlier.Differences(dag).Length == 0))
        {
            var start = dag;
            seen.Add(start);
            Proposal Reselected(int child) => selection.Reselect(start, child);
            dag = Descent.Apply(start, workers.Map(start.Count, Reselected, 0.1, child => start[child].Length));
            if (dag != start)
                continue;

            var edges = start.Edges().FindAll(reverses ?? (_ => true));
            Proposal? BestReversal(int i) =>
                Reversals(start, start, edges[i], TieDepth).Aggregate((Proposal?)null, Proposal.Better);
            dag = Descent.Apply(start, workers.Map(edges.Count, BestReversal, 0.4, i => start.ParentsAt(edges[i])));
        }

        return dag;
    }

    /// <summary>The graph with those parts of another that improve it.</summary>
    public NumberedDag Adopt(NumberedDag dag, NumberedDag other)
    {
        var parts = dag.SeparateDifferences(other);
        return Descent.Apply(dag, workers.Map(parts.Count, i => selection.Against(dag, dag.With(parts[i], other))));
    }

    /// <summary>Graphs with other links and one of some edges reversed, best first. They may fit as well.</summary>
    public List<NumberedDag> Contenders(NumberedDag dag, List<Link> edges)
    {
        bool Contends(NumberedDag other) => other.EdgesNotIn(dag).Any(edge => !dag.Has(edge.Reversed));
        var found = workers.Map(
            edges.Count, i => Reversals(dag, dag, edges[i], TieDepth).FindAll(proposal => Contends(proposal.Dag)), 0.5);
        var bestFirst = found.SelectMany(proposals => proposals).OrderBy(proposal => -Descent.Rounded(proposal.Gain));
        return [.. bestFirst.Select(proposal => proposal.Dag)];
    }

    /// <summary>
    /// The graphs that reversing an edge leads to, and those that further reversals lead to across ties.
    /// </summary>
    private List<Proposal> Reversals(NumberedDag start, NumberedDag dag, Link edge, int depth)
    {
        List<Proposal> found = [];
        var rules = selection.Rules;
        foreach (var turned in dag.WaysToReverse(edge))
        {
            if (turned.Exists(link => rules.Requires(link.From, link.To)))
                continue;

            var trial = dag.Reversing(turned);
            foreach (var link in turned)
            {
                if (!rules.Allows(link.To, link.From))
                    trial = trial.With(link.From, trial[link.From].Without(link.To));
            }

            int[] changed = dag.Differences(trial);
            found.Add(selection.Relink(start, trial, changed));
            trial = found[^1].Dag;
            if (depth == 1 || Math.Abs(found[^1].Gain) >= TieNats || !trial.Has(edge.Reversed))
                continue;

            foreach (int child in changed)
            {
                foreach (int parent in trial[child].Keep(start[child].Has))
                    found.AddRange(Reversals(start, trial, new Link(parent, child), depth - 1));
            }
        }

        return found;
    }
}
