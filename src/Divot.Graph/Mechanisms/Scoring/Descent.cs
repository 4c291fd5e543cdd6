using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Scoring;

/// <summary>A changed graph, and how many nats better it is than the one it came from.</summary>
internal sealed record Proposal(NumberedDag Dag, double Gain)
{
    public static Proposal? Better(Proposal? first, Proposal? second) =>
        first is null || second?.Gain > first.Gain + Descent.LeastGain ? second : first;
}

/// <summary>
/// One round of a local search. Every move is worked out from the same graph, in parallel, and the gains are then
/// taken from the largest down, so the outcome does not depend on the number of threads.
/// </summary>
internal static class Descent
{
    /// <summary>A smaller gain, in nats, is rounding error.</summary>
    public const double LeastGain = 0.01;

    /// <summary>Nats without their rounding error, so that it never decides between moves that tie.</summary>
    public static double Rounded(double nats) => Math.Round(nats / LeastGain) * LeastGain;

    /// <summary>
    /// The graph after every gainful proposal that does not clash with a better one; the same instance if there is
    /// none.
    /// </summary>
    public static NumberedDag Apply(NumberedDag start, Proposal?[] proposals)
    {
        var dag = start;
        var touched = new bool[start.Count];
        foreach (int index in Indices.Where(proposals.Length, i => proposals[i]?.Gain > LeastGain)
            .SortedBy(i => -Rounded(proposals[i]!.Gain)))
        {
            int[] changed = start.Differences(proposals[index]!.Dag);
            if (changed.Keep(child => touched[child]).Length > 0)
                continue;

            var next = dag.With(changed, proposals[index]!.Dag);
            if (changed.Keep(child => next.Ancestors(child)[child]).Length > 0)
                continue;

            dag = next;
            foreach (int child in changed)
                touched[child] = true;
        }

        return dag;
    }
}
