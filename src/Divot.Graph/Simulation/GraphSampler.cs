using Divot.Graph.Execution;

namespace Divot.Graph.Simulation;

/// <summary>
/// Draws graphs whose variables are numbered in causal order: a cause has a lower number than its effect.
/// </summary>
internal static class GraphSampler
{
    public static List<(int Cause, int Effect)> Edges(SimulationOptions options, RandomStream random)
    {
        var effects = Enumerable.Range(1, options.Variables - 1);
        return options.Graph switch
        {
            GraphKind.Chain => [.. effects.Select(effect => (effect - 1, effect))],
            GraphKind.Star => [.. effects.Select(effect => (0, effect))],
            GraphKind.Complete =>
                [.. effects.SelectMany(effect => Enumerable.Range(0, effect).Select(cause => (cause, effect)))],
            GraphKind.Hubs => Attach(options.Variables, options.EdgeCount, random),
            _ => DistinctPairs(options.Variables, options.EdgeCount, [], random),
        };
    }

    /// <summary>
    /// The effects of each hidden cause. It starts from a pair, which is linked only once there is no other.
    /// </summary>
    public static List<int[]> Confounded(
        SimulationOptions options, List<(int Cause, int Effect)> edges, RandomStream random)
    {
        int unlinked = Math.Min(options.HiddenCauses, options.PairCount - edges.Count);
        var pairs = DistinctPairs(options.Variables, unlinked, [.. edges], random);
        var linked = edges.ToArray();
        random.Shuffle(linked.AsSpan());
        return [.. pairs.Concat(linked.Take(options.HiddenCauses - unlinked)).Select(pair =>
        {
            SortedSet<int> effects = [pair.Item1, pair.Item2];
            while (effects.Count < options.HiddenEffects)
                effects.Add(random.NextIndex(options.Variables));
            return effects.ToArray();
        })];
    }

    private static List<(int, int)> DistinctPairs(
        int variables, int count, HashSet<(int, int)> taken, RandomStream random)
    {
        var pairs = new List<(int, int)>(count);
        while (pairs.Count < count)
        {
            int a = random.NextIndex(variables), b = random.NextIndex(variables);
            if (a < b && taken.Add((a, b)))
                pairs.Add((a, b));
        }

        return pairs;
    }

    /// <summary>
    /// Each new variable picks its parents with chances that grow with their degree (Barabási and Albert).
    /// </summary>
    private static List<(int, int)> Attach(int variables, int count, RandomStream random)
    {
        var edges = new List<(int, int)>(count);
        List<int> tickets = [0];
        for (int effect = 1; effect < variables; effect++)
        {
            int wanted = Math.Min(effect, (int)Math.Ceiling((double)(count - edges.Count) / (variables - effect)));
            var parents = new SortedSet<int>();
            while (parents.Count < wanted)
                parents.Add(tickets[random.NextIndex(tickets.Count)]);
            edges.AddRange(parents.Select(parent => (parent, effect)));
            tickets.AddRange(parents);
            tickets.AddRange(Enumerable.Repeat(effect, Math.Max(1, wanted)));
        }

        return edges;
    }
}
