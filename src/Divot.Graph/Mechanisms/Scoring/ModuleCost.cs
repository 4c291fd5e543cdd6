using Divot.Graph.Graphs;

namespace Divot.Graph.Scoring;

/// <summary>A module's score summed over the rows. It must be thread-safe, and cheap when asked again.</summary>
internal delegate double ModuleCost(int child, int[] parents);

internal static class ModuleCosts
{
    /// <summary>How much more the second graph costs than the first.</summary>
    public static double Increase(this ModuleCost cost, NumberedDag from, NumberedDag to)
    {
        double increase = 0;
        foreach (int child in from.Differences(to))
            increase += cost(child, to[child]) - cost(child, from[child]);
        return increase;
    }
}
