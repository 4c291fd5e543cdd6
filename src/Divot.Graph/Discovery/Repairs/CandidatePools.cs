using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Repairs;

/// <summary>The variables among which each one's parents are sought.</summary>
internal static class CandidatePools
{
    /// <summary>Up to this many variables, each pool holds all. Beyond, it has about this size.</summary>
    public const int Size = 48;

    /// <summary>
    /// Every allowed variable or, in a wide table, those near the child in the graph and those that show in its noise.
    /// </summary>
    public static int[][] Near(NumberedDag dag, NoiseScreen screen, EdgeRules rules, Workers workers)
    {
        var neighbours = dag.Neighbours();
        return workers.Map(dag.Count, child =>
        {
            int[] allowed = Indices.Where(dag.Count, v => rules.Allows(v, child));
            if (dag.Count <= Size || allowed.Length == 0)
                return allowed;

            double[] logPValues = screen.LogPValues(child, dag[child], allowed, isBlunt: dag.Count > 4 * Size);
            int[] ranked = allowed.At(Indices.Below(allowed.Length).SortedBy(i => logPValues[i]));
            bool[] descendants = dag.Descendants(child);
            HashSet<int> close = [.. neighbours[child].SelectMany(neighbour => neighbours[neighbour])];
            int[] pool =
            [
                .. neighbours[child].Keep(v => rules.Allows(v, child)),
                .. ranked.Keep(close.Contains).AtMost(Size / 3),
                .. ranked.Keep(v => !descendants[v]).AtMost(Size / 8),
                .. ranked.AtMost(Size / 8),
            ];
            return pool.Aggregate<int, int[]>([], Indices.With);
        }, 0.1);
    }
}
