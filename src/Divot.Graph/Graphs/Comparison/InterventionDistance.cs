using Divot.Graph.Graphs;

namespace Divot.Graph.Comparison;

/// <summary>
/// The structural intervention distance of Peters and Bühlmann (2015): the ordered pairs whose causal effect
/// comes out wrong when one adjusts for the cause's parents in a guessed DAG. It takes one search for each cause.
/// </summary>
internal static class InterventionDistance
{
    /// <summary>
    /// What a walk from the cause has been so far. A collider lets it pass only if adjusted for, any other variable
    /// only if not.
    /// </summary>
    [Flags]
    private enum Walk : byte
    {
        None = 0,
        Causal = 1,
        CausalButBlocked = 2,
        SpuriousFromParent = 4,
        SpuriousFromChild = 8,
    }

    public static long Between(Arrows guess, Arrows truth)
    {
        long mistakes = 0;
        var adjusted = new bool[truth.Parents.Length];
        var reached = new Walk[adjusted.Length];
        for (int cause = 0; cause < adjusted.Length; cause++)
        {
            Array.Clear(adjusted);
            Array.Clear(reached);
            foreach (int parent in guess.Parents[cause])
                adjusted[parent] = true;
            Search(truth, cause, adjusted, reached);

            for (int effect = 0; effect < adjusted.Length; effect++)
            {
                // The guess says that a parent is not affected. Any other estimate is right if just the causal walks
                // are open.
                var wrong = adjusted[effect] ? Walk.Causal | Walk.CausalButBlocked : ~Walk.Causal;
                if ((reached[effect] & wrong) != Walk.None)
                    mistakes++;
            }
        }

        return mistakes;
    }

    private static void Search(Arrows truth, int cause, bool[] adjusted, Walk[] reached)
    {
        var pending = new Stack<(int Node, Walk Walk)>();
        Visit(truth.Children[cause], Walk.Causal);
        Visit(truth.Parents[cause], Walk.SpuriousFromChild);
        while (pending.TryPop(out var step))
        {
            var (node, walk) = step;
            if (walk is Walk.Causal or Walk.CausalButBlocked)
                Visit(truth.Children[node], adjusted[node] ? Walk.CausalButBlocked : walk);
            else if (!adjusted[node])
                Visit(truth.Children[node], Walk.SpuriousFromParent);

            if (adjusted[node] ? walk is Walk.Causal or Walk.SpuriousFromParent : walk is Walk.SpuriousFromChild)
                Visit(truth.Parents[node], Walk.SpuriousFromChild);
        }

        void Visit(List<int> nodes, Walk walk)
        {
            foreach (int node in nodes)
            {
                if (node != cause && (reached[node] & walk) == Walk.None)
                {
                    reached[node] |= walk;
                    pending.Push((node, walk));
                }
            }
        }
    }
}
