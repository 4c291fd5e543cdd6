using Divot.Graph.Constraints;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>Chooses parents by the rough score, which reads no row.</summary>
internal sealed class RoughSelection(Moments moments, EdgeCosts costs, EdgeRules rules, int[][] pools)
    : ParentSelection(moments, costs, rules, tries: 1)
{
    private readonly PerModule<double[]> _costs = new(moments.Table.Count);

    public int[][] Pools => pools;

    protected override double Gain(int[] children, int[][] before, int[][] after)
    {
        double Cost(int child, int[] parents) => _costs.Get(child, parents, () =>
            [Moments.Cost(child, parents) + Costs.Of(child, parents, Moments.Table.Rows)])[0];
        double gain = 0;
        for (int i = 0; i < children.Length; i++)
            gain += Cost(children[i], before[i]) - Cost(children[i], after[i]);
        return gain;
    }

    protected override int[] Candidates(int child, int[] parents)
    {
        int[] pool = pools[child].Keep(v => !parents.Has(v));
        double[] gains = Moments.Gains(child, parents, pool);
        double least = Costs.Promising - Moments.Cost(child, parents);
        return pool.At(Indices.Where(pool.Length, i => gains[i] > least).SortedBy(i => -Descent.Rounded(gains[i])));
    }

    /// <summary>With each parent traded for its likeliest substitute.</summary>
    protected override int[][] LastResorts(int child, int[] parents, bool[] barred) =>
    [
        .. from parent in Weakest(child, parents)
           let others = parents.Without(parent)
           from substitute in Likeliest(child, others, barred).Keep(v => v != parent).AtMost(1)
           select others.With(substitute),
    ];
}
