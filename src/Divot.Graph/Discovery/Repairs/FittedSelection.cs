using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>Chooses parents by the full score, among those that the rough score or the noise puts forward.</summary>
internal sealed class FittedSelection(ModuleCache modules, NoiseScreen screen, RoughSelection rough, int tries)
    : ParentSelection(rough.Moments, rough.Costs, rough.Rules, tries)
{
    /// <summary>A reversal that loses more than so many edges cost is not mended by choosing parents again.</summary>
    private const double HopelessEdges = 3;

    public override Proposal Relink(NumberedDag start, NumberedDag trial, int[] changed)
    {
        var best = Proposal.Better(Against(start, rough.Relink(start, trial, changed).Dag), Against(start, trial))!;
        return best.Gain < -HopelessEdges * Costs.Typical ? best : base.Relink(start, best.Dag, changed);
    }

    protected override double Gain(int[] children, int[][] before, int[][] after)
    {
        ModuleFit[] old = new ModuleFit[children.Length], fresh = new ModuleFit[children.Length];
        int rows = modules.Table.Rows;
        for (int i = 0; i < children.Length; i++)
        {
            (old[i], fresh[i]) = (modules[children[i], before[i]], modules[children[i], after[i]]);
            rows = Math.Min(rows, Math.Min(old[i].RowsUsed, fresh[i].RowsUsed));
        }

        double gain = modules.Gain(old, fresh);
        for (int i = 0; i < children.Length; i++)
            gain += Costs.Of(children[i], before[i], rows) - Costs.Of(children[i], after[i], rows);
        return gain;
    }

    protected override int[] Candidates(int child, int[] parents)
    {
        int[] pool = rough.Pools[child];
        double[] logPValues = screen.LogPValues(child, parents, pool);
        return pool.At(Indices.Where(pool.Length, i => -logPValues[i] > Costs.Promising).SortedBy(i => logPValues[i]));
    }

    /// <summary>Without each parent, since the rough score may have misjudged which is weakest.</summary>
    protected override int[][] LastResorts(int child, int[] parents, bool[] barred) =>
        Tries > 1 ? Array.ConvertAll(Weakest(child, parents), parents.Without) : [];
}
