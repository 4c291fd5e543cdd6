using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Skeletons;

/// <summary>The repair's moves: choosing some variables' parents again, and what that gains after the edges.</summary>
/// <param name="selection">Chooses parents on all the rows.</param>
/// <param name="first">In a long table, its first rows and the same moves on them, which are made first.</param>
internal sealed class Relinking(ParentSelection selection, (PilotFits Fits, Relinking Moves)? first = null)
{
    /// <summary>A reversal that still loses this many edges' cost after growing cannot be saved by shrinking.</summary>
    private const double HopelessEdges = 3;

    public ParentSelection Selection => selection;

    /// <summary>The graph with one variable's parents chosen again among its non-descendants.</summary>
    public Proposal Reselect(NumberedDag dag, int child)
    {
        bool[] barred = dag.Descendants(child);
        int[] parents = selection.Shrink(child, selection.Grow(child, selection.Shrink(child, dag[child]), barred));
        return Against(
            dag, dag.With(child, parents.SameAs(dag[child]) ? selection.Swap(child, parents, barred) : parents));
    }

    /// <summary>
    /// A graph with reversed edges, after the changed variables' parents are chosen again; null if the first rows
    /// leave it far behind.
    /// </summary>
    public Proposal? After(NumberedDag start, NumberedDag trial, int[] changed)
    {
        if (!StaysClose(start, trial, changed))
            return null;

        foreach (int child in changed)
            trial = trial.With(child, selection.Grow(child, trial[child], trial.Descendants(child)));
        var grown = Against(start, trial);
        return grown.Gain < -HopelessEdges * selection.Costs.Typical ? grown : Against(start, Shrunk(trial, changed));
    }

    /// <summary>
    /// Whether the first rows leave a move any hope. They support fewer edges, so the start is shrunk on them too.
    /// </summary>
    private bool StaysClose(NumberedDag start, NumberedDag trial, int[] changed)
    {
        if (first is not var (fits, moves) || double.IsInfinity(fits.Leeway(start, trial)))
            return true;

        start = moves.Shrunk(start, changed);
        if (moves.After(start, trial, changed)?.Dag is not { } moved)
            return false;

        double Cost(NumberedDag dag) => start.Differences(moved).Sum(child =>
            fits.Cost(child, dag[child]) + selection.Costs.Of(child, dag[child], selection.Modules.Table.Rows));
        return Cost(moved) - Cost(start) <= fits.Leeway(start, moved);
    }

    private NumberedDag Shrunk(NumberedDag dag, int[] children) =>
        children.Aggregate(dag, (graph, child) => graph.With(child, selection.Shrink(child, graph[child])));

    private Proposal Against(NumberedDag start, NumberedDag dag)
    {
        var modules = selection.Modules;
        int[] changed = start.Differences(dag);
        ModuleFit[] before = new ModuleFit[changed.Length], after = new ModuleFit[changed.Length];
        int rows = modules.Table.Rows;
        for (int i = 0; i < changed.Length; i++)
        {
            int child = changed[i];
            (before[i], after[i]) = (modules[child, start[child]], modules[child, dag[child]]);
            rows = Math.Min(rows, Math.Min(before[i].RowsUsed, after[i].RowsUsed));
        }

        double addedCost = 0;
        foreach (int child in changed)
            addedCost += selection.Costs.Of(child, dag[child], rows) - selection.Costs.Of(child, start[child], rows);

        return new Proposal(dag, modules.Gain(before, after) - addedCost);
    }
}
