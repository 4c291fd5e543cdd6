using Divot.Graph.Execution;
using Divot.Graph.Graphs;

namespace Divot.Graph.Scoring;

/// <summary>Three costs of a module, each dearer and truer than the last. A graph must earn its next fits.</summary>
/// <param name="Rough">Reads no row, and proposes graphs.</param>
/// <param name="Trial">Compares those. In a long table it reads the first rows.</param>
/// <param name="Cost">Has the last word.</param>
/// <param name="Leeway">The nats by which the rough cost may misjudge a move.</param>
internal sealed record Race(ModuleCost Rough, ModuleCost Trial, ModuleCost Cost, double Leeway)
{
    /// <summary>Where there is no cheaper estimate.</summary>
    public Race(ModuleCost cost)
        : this(cost, cost, cost, 0)
    {
    }

    /// <summary>The share of the cost's work that a trial takes.</summary>
    public double TrialShare { get; init; } = 1;

    /// <summary>The race in which each module pays a charge too.</summary>
    public Race Charging(ModuleCost charge)
    {
        ModuleCost Charged(ModuleCost cost) => (child, parents) => cost(child, parents) + charge(child, parents);
        return this with { Rough = Charged(Rough), Trial = Charged(Trial), Cost = Charged(Cost) };
    }

    /// <summary>The graph that gains most over the start; null if none could gain more than the floor.</summary>
    public Proposal? Best(
        NumberedDag start, IEnumerable<NumberedDag> graphs, Workers workers, double floor = double.NegativeInfinity)
    {
        Proposal? best = null;
        double reach = -floor;
        foreach (var graph in graphs.OrderBy(graph => Descent.Rounded(Rough.Increase(start, graph))))
        {
            reach = Math.Min(reach, Rough.Increase(start, graph));
            if (Rough.Increase(start, graph) <= reach + Leeway)
                best = Proposal.Better(best, new Proposal(graph, -Increase(Trial, start, graph, workers)));
        }

        return best?.Gain > floor ? best with { Gain = -Increase(Cost, start, best.Dag, workers) } : null;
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
