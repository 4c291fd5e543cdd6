using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>
/// Turns a file's unmeasured nodes into what they mean for the measured ones (the latent projection).
/// </summary>
internal static class LatentNodes
{
    /// <summary>Whether a node is called unmeasured, by our <c>latent</c> or DoWhy's <c>observed</c>.</summary>
    public static bool AreMarked(string? latent, string? observed) =>
        latent?.Trim().ToLowerInvariant() is "true" or "yes" or "1"
        || observed?.Trim().ToLowerInvariant() is "false" or "no" or "0";

    /// <summary>
    /// A path through such nodes becomes an edge, and one that leads to several variables a hidden cause.
    /// </summary>
    public static CausalGraph Project(CausalGraph graph, HashSet<string> latent, List<string> warnings)
    {
        var children = graph.Edges.Where(edge => edge.Directed).ToLookup(edge => edge.From, edge => edge.To);
        string[] Reached(IEnumerable<string> starts)
        {
            List<string> found = [];
            HashSet<string> seen = [];
            for (var pending = new Queue<string>(starts); pending.TryDequeue(out string? node);)
            {
                if (!seen.Add(node))
                    continue;
                if (!latent.Contains(node))
                    found.Add(node);
                foreach (string child in latent.Contains(node) ? children[node] : [])
                    pending.Enqueue(child);
            }

            return [.. found];
        }

        var edges = graph.Edges.Where(edge => !latent.Contains(edge.From)).SelectMany(edge =>
            edge.Directed || !latent.Contains(edge.To)
                ? Reached([edge.To]).Where(end => end != edge.From).Select(end => edge with { To = end })
                : []);
        var causes = graph.Variables.Where(latent.Contains)
            .Select(name => new HiddenCause { Name = name, Effects = Reached([name]) })
            .Concat(graph.HiddenCauses.Select(pair => pair with { Effects = Reached(pair.Effects) }))
            .ToLookup(cause => cause.Effects.Count > 1);
        if (causes[false].Select(cause => cause.Name).Where(latent.Contains).ToList() is [_, ..] idle)
            warnings.Add($"Left out, as unmeasured and no common cause: {Wording.Names(idle)}.");
        if (graph.Edges.Where(edge => !edge.Directed && (latent.Contains(edge.From) || latent.Contains(edge.To)))
            .ToList() is [_, ..] open)
        {
            warnings.Add($"Left out, as undirected edges of unmeasured nodes: {EdgeWording.List(open)}.");
        }

        return new CausalGraph(graph.Variables.Where(name => !latent.Contains(name)), edges)
        {
            HiddenCauses = [.. causes[true]],
            Warnings = warnings,
        };
    }
}
