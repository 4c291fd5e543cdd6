using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Scoring;

/// <summary>
/// Links that only all of a long table's rows show. A module is fitted without them, and the rough score adds what
/// they gain, so turning them takes no fits.
/// </summary>
internal sealed class FaintLinks(Moments moments, ModuleCache firstRows, NumberedDag dag)
{
    /// <summary>
    /// A faint link gains fewer nats per row, by the rough score and by the full one on the first rows: 5% of what is
    /// left to explain. In another module it counts as faint up to twice that.
    /// </summary>
    private const double FaintGain = 0.025;

    private readonly HashSet<Link> _links =
    [
        .. from edge in dag.Edges()
           let parents = dag[edge.To]
           let others = parents.Without(edge.From)
           where edge.From < moments.Table.Observed
           where moments.Cost(edge.To, others) - moments.Cost(edge.To, parents) < FaintGain * moments.Table.Rows
           where firstRows[edge.To, others].Score - firstRows[edge.To, parents].Score < FaintGain
           select edge.Undirected,
    ];

    /// <summary>The parents that a module is fitted with.</summary>
    public int[] Core(int child, int[] parents)
    {
        foreach (int parent in parents.Keep(v => _links.Contains(new Link(v, child).Undirected)))
        {
            int[] others = parents.Without(parent);
            if (moments.Cost(child, others) - moments.Cost(child, parents) < 2 * FaintGain * moments.Table.Rows)
                parents = others;
        }

        return parents;
    }

    /// <summary>A module's fit, from that of its core.</summary>
    public ModuleFit Fit(ModuleCache cores, int child, int[] parents)
    {
        int[] core = Core(child, parents);
        var fit = cores[child, core];
        if (core.Length == parents.Length)
            return fit;

        // A gain of so many nats has twice that variance, which no row's loss carries here.
        int rows = moments.Table.Rows;
        double gain = (moments.Cost(child, core) - moments.Cost(child, parents)) / rows;
        return fit with
        {
            Score = fit.Score - gain,
            Terms = fit.Terms with { SharedVariance = fit.Terms.SharedVariance + 2 * Math.Abs(gain) / rows },
            RowLosses = fit.RowLosses is { } losses ? Array.ConvertAll(losses, loss => loss - (float)gain) : null,
        };
    }
}
