using Divot.Graph.Constraints;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>Chooses variables' parents, forwards and backwards. A parent must pay for its edge in some score.</summary>
/// <param name="moments">The rough score, which says what to try first.</param>
/// <param name="costs">What edges cost.</param>
/// <param name="rules">The knowledge.</param>
/// <param name="tries">How many of the likeliest changes are scored at each step.</param>
internal abstract class ParentSelection(Moments moments, EdgeCosts costs, EdgeRules rules, int tries)
{
    /// <summary>No parent is added beyond this many; the fits would be too coarse to tell.</summary>
    private const int MaxParents = 12;

    private readonly PerModule<int[]> _candidates = new(moments.Table.Count);
    private readonly PerModule<int[]> _weakest = new(moments.Table.Count);

    public Moments Moments => moments;

    public EdgeCosts Costs => costs;

    public EdgeRules Rules => rules;

    protected int Tries => tries;

    /// <summary>The graph with one variable's parents chosen again among its non-descendants.</summary>
    public Proposal Reselect(NumberedDag dag, int child)
    {
        bool[] barred = dag.Descendants(child);
        int[] parents = Shrink(child, Grow(child, Shrink(child, dag[child]), barred));
        if (parents.SameAs(dag[child]))
            parents = Best(child, parents, LastResorts(child, parents, barred)) ?? parents;
        return Against(dag, dag.With(child, parents));
    }

    /// <summary>A graph with reversed edges, after the changed variables' parents are chosen again.</summary>
    public virtual Proposal Relink(NumberedDag start, NumberedDag trial, int[] changed)
    {
        foreach (int child in changed)
            trial = trial.With(child, Shrink(child, Grow(child, trial[child], trial.Descendants(child))));
        return Against(start, trial);
    }

    /// <summary>What one graph gains over another, after the cost of the edges.</summary>
    public Proposal Against(NumberedDag start, NumberedDag dag)
    {
        int[] changed = start.Differences(dag);
        return new Proposal(
            dag, Gain(changed, Array.ConvertAll(changed, v => start[v]), Array.ConvertAll(changed, v => dag[v])));
    }

    /// <summary>The nats that some variables gain with other parents, after the cost of the edges.</summary>
    protected abstract double Gain(int[] children, int[][] before, int[][] after);

    /// <summary>The variables that might pay as further parents, likeliest first.</summary>
    protected abstract int[] Candidates(int child, int[] parents);

    /// <summary>Sets of parents that seldom help, to be tried once no other change does.</summary>
    protected abstract int[][] LastResorts(int child, int[] parents, bool[] barred);

    /// <summary>The candidates that are not barred.</summary>
    protected int[] Likeliest(int child, int[] parents, bool[] barred) => child >= moments.Table.Observed
        ? []
        : _candidates.Get(child, parents, () => Candidates(child, parents)).Keep(v => !barred[v]);

    /// <summary>The parents that may be dropped, weakest first.</summary>
    protected int[] Weakest(int child, int[] parents) => _weakest.Get(child, parents, () => parents
        .Keep(v => !rules.Requires(v, child))
        .SortedBy(v => Descent.Rounded(moments.Cost(child, parents.Without(v)))));

    /// <summary>Adds parents while one pays for itself, but none that is barred.</summary>
    private int[] Grow(int child, int[] parents, bool[] barred)
    {
        int[][] Larger() => Array.ConvertAll(Likeliest(child, parents, barred).AtMost(tries), parents.With);
        while (parents.Keep(v => !moments.Table.Columns[v].ActsLinearly).Length < MaxParents
            && Best(child, parents, Larger()) is { } best)
        {
            parents = best;
        }

        return parents;
    }

    /// <summary>Drops the weakest parent while it does not pay for itself.</summary>
    private int[] Shrink(int child, int[] parents)
    {
        int[][] Smaller() => Array.ConvertAll(Weakest(child, parents).AtMost(tries), parents.Without);
        while (Best(child, parents, Smaller()) is { } best)
            parents = best;
        return parents;
    }

    /// <summary>The set that gains most over the present parents after the cost of its edges, if any does.</summary>
    private int[]? Best(int child, int[] parents, int[][] sets)
    {
        int[]? best = null;
        double leastGain = Descent.LeastGain;
        foreach (int[] set in sets)
        {
            if (Gain([child], [parents], [set]) is var gain && gain > leastGain)
                (best, leastGain) = (set, gain);
        }

        return best;
    }
}
