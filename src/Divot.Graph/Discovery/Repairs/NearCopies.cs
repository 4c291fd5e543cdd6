using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>
/// Settles ties between a variable and a near copy that it causes, such as a sensor's reading of it. Either serves as a
/// parent equally well, so the score picks by chance; the source is the likelier bearer of the effect.
/// </summary>
internal static class NearCopies
{
    /// <summary>
    /// A near copy shares this many nats per row with its only parent: 99% of its variance, were it Gaussian.
    /// </summary>
    private const double CopyInformation = 2.3;

    /// <summary>
    /// The graphs in which a parent's near copy, or its source, takes its place. An edge must beat those to be decided,
    /// so the preference for sources decides none.
    /// </summary>
    public static IEnumerable<NumberedDag> StandIns(NumberedDag dag, ModuleCache modules, EdgeRules rules)
    {
        var edges = dag.Edges();
        var twins = edges.Where(edge => modules.Information(edge.From, edge.To) >= CopyInformation)
            .SelectMany(edge => new[] { edge, edge.Reversed })
            .ToLookup(edge => edge.From, edge => edge.To);
        return from edge in edges
               from twin in twins[edge.From]
               where rules.Allows(twin, edge.To) && !rules.Requires(edge.From, edge.To)
               where !dag[edge.To].Has(twin) && !dag.Ancestors(twin)[edge.To]
               select dag.With(edge.To, dag[edge.To].Without(edge.From).With(twin));
    }

    /// <summary>Moves each edge from a near copy to its source, unless the copy is better by an edge's cost.</summary>
    public static NumberedDag PreferSources(NumberedDag dag, ModuleCache modules, EdgeRules rules)
    {
        foreach (var (copy, child) in dag.Edges())
        {
            if (dag[copy] is not [int source] || rules.Requires(copy, child) || !rules.Allows(source, child)
                || dag[child].Has(source))
            {
                continue;
            }

            if (modules.Information(source, copy) < CopyInformation)
                continue;

            int[] moved = dag[child].Without(copy).With(source);
            if (modules.Gain([modules[child, moved]], [modules[child, dag[child]]]) < new EdgeCosts(modules).Typical)
                dag = dag.With(child, moved);
        }

        return dag;
    }
}
