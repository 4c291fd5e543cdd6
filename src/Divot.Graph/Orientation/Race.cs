using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Scoring;

namespace Divot.Graph.Orientation;

/// <summary>Picks the best of some graphs, and spares the fits of those that a rough cost shows to be behind.</summary>
/// <param name="Cost">The modules' costs.</param>
/// <param name="Rough">A cheaper estimate of them.</param>
/// <param name="Leeway">How many nats the estimate may flatter the first graph over the second.</param>
internal sealed record Race(ModuleCost Cost, ModuleCost Rough, Func<NumberedDag, NumberedDag, double> Leeway)
{
    /// <summary>Where there is no cheaper estimate.</summary>
    public Race(ModuleCost cost)
        : this(cost, cost, (_, _) => 0)
    {
    }

    /// <summary>The graph that gains most over the start; null if none could gain more than the floor.</summary>
    public Proposal? Best(
        NumberedDag start, IEnumerable<NumberedDag> graphs, Workers workers, double floor = double.NegativeInfinity)
    {
        Proposal? best = null;
        foreach (var graph in graphs.OrderBy(graph => Descent.Rounded(Increase(Rough, start, graph, workers))))
        {
            var lead = best?.Gain > floor ? best.Dag : start;
            bool mustBeat = best is not null || floor > double.NegativeInfinity;
            if (!mustBeat || Rough.Increase(lead, graph) < Leeway(lead, graph) - (lead == start ? floor : 0))
                best = Proposal.Better(best, new Proposal(graph, -Increase(Cost, start, graph, workers)));
        }

        return best;
    }

    /// <summary>
    /// Late in a search few moves need new fits, so those of one move are shared among the idle threads.
    /// </summary>
    private static double Increase(ModuleCost cost, NumberedDag from, NumberedDag to, Workers workers)
    {
        int[] changed = from.Differences(to);
        workers.For(changed.Length, i => cost(changed[i], to[changed[i]]));
        return cost.Increase(from, to);
    }
}
