using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>
/// On linear Gaussian data a collider decides directions only because its parents are not linked. If a link between
/// them shows at all, though too faintly to be kept, paths may be cancelling and the collider may be none.
/// </summary>
internal static class DoubtfulColliders
{
    /// <summary>
    /// A link shows if it gains this many nats beyond its slope's charge, as one in twenty does by chance.
    /// </summary>
    private const double FaintLink = 0.92;

    /// <summary>For each such collider, the graph with that link added.</summary>
    public static IEnumerable<NumberedDag> Shielded(NumberedDag dag, ModuleCache modules, EdgeRules rules)
    {
        var candidates = (from child in Indices.Below(dag.Count)
                          from a in dag[child]
                          from b in dag[child]
                          where rules.Allows(a, b) && !dag[a].Has(b) && !dag[b].Has(a)
                          select new Link(a, b)).Distinct();
        foreach (var (a, b) in candidates)
        {
            if (!dag.Ancestors(a)[b] && modules.Gain([modules[b, dag[b]]], [modules[b, dag[b].With(a)]]) > FaintLink)
                yield return dag.With(b, dag[b].With(a));
        }
    }
}
