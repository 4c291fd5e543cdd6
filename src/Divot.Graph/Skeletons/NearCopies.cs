using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Skeletons;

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

    /// <summary>Where the source is the true parent, its copy seldom wins by this many nats.</summary>
    private const double CopyTie = 4;

    /// <summary>Moves each edge from a near copy to its source, unless the copy is clearly better.</summary>
    public static NumberedDag PreferSources(NumberedDag dag, ModuleCache modules, EdgeRules rules)
    {
        foreach (var (copy, child) in dag.Edges())
        {
            if (dag[copy] is not [int source] || rules.Requires(copy, child) || !rules.Allows(source, child)
                || dag[child].Has(source))
            {
                continue;
            }

            if (modules[copy, []].Score - modules[copy, [source]].Score < CopyInformation)
                continue;

            int[] moved = dag[child].Without(copy).With(source);
            if (modules.Gain([modules[child, moved]], [modules[child, dag[child]]]) < CopyTie)
                dag = dag.With(child, moved);
        }

        return dag;
    }
}
