using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;

namespace Divot.Graph.Skeletons;

/// <summary>
/// Chooses one variable's parents, forwards and backwards. A parent must show in the noise and pay for its edge in
/// score.
/// </summary>
internal sealed class ParentSelection
{
    /// <summary>A candidate is fitted if its screening p-value, times the number of variables, is below this.</summary>
    private const double ScreenLevel = 0.25;

    /// <summary>And if the nats that the screen sees pay for this share of an edge.</summary>
    private const double ScreenShare = 0.35;

    /// <summary>A parent is kept without a fit if the screen sees it pay for its edge this many times.</summary>
    private const double SureEdges = 3;

    /// <summary>The best candidates that are fitted at each step.</summary>
    private const int CandidatesTried = 2;

    /// <summary>
    /// A variable may replace a parent if it is among this many that show best in the parent's absence, the parent
    /// included.
    /// </summary>
    private const int SwapRank = 2;

    /// <summary>No parent is added beyond this many; the fits would be too coarse to tell.</summary>
    private const int MaxParents = 12;

    /// <summary>
    /// Up to this many variables, all are screened for every module. Beyond, each variable has a pool of this size.
    /// </summary>
    private const int PoolSize = 48;

    private readonly NoiseScreen _screen;
    private readonly ParentScreen _parentScreen;
    private readonly PerModule<int[]> _weakest;
    private readonly EdgeRules _rules;
    private readonly Workers _workers;
    private readonly int[][] _pools;
    private readonly PerModule<int[]> _shortlists;

    /// <summary>Prepares to choose parents for graphs near the given one.</summary>
    public ParentSelection(ModuleCache modules, ParentBasis[] bases, EdgeRules rules, NumberedDag near, Workers workers)
    {
        Modules = modules;
        Costs = new EdgeCosts(modules);
        _screen = new NoiseScreen(modules, bases);
        _parentScreen = new ParentScreen(modules.Table, bases);
        _weakest = new PerModule<int[]>(near.Count);
        _rules = rules;
        _workers = workers;
        _shortlists = new PerModule<int[]>(near.Count);
        var neighbours = near.Neighbours();
        _pools = workers.Map(near.Count, child => Pool(child, near, neighbours), 0.1);
    }

    public ModuleCache Modules { get; }

    public EdgeCosts Costs { get; }

    /// <summary>Whether the pools hold every variable, so that they serve any graph.</summary>
    public bool ScreensAll => _pools.Length <= PoolSize;

    /// <summary>Adds parents while one pays for itself.</summary>
    /// <param name="child">The variable.</param>
    /// <param name="parents">Its parents so far.</param>
    /// <param name="barred">The variables that may not become parents: its descendants.</param>
    public int[] Grow(int child, int[] parents, bool[] barred)
    {
        while (parents.Count(v => !Modules.Table.Columns[v].ActsLinearly) < MaxParents)
        {
            int[][] larger =
                Array.ConvertAll(Shortlist(child, parents).Keep(v => !barred[v]).AtMost(CandidatesTried), parents.With);
            if (Best(child, parents, larger) is not { } best)
                break;
            parents = best;
        }

        return parents;
    }

    /// <summary>Drops the weakest parent while it does not pay for itself.</summary>
    public int[] Shrink(int child, int[] parents)
    {
        while (parents.Length > 0)
        {
            int[][] smaller = Array.ConvertAll(Weakest(child, parents), parents.Without);
            if (Best(child, parents, smaller) is not { } best)
                break;
            parents = best;
        }

        return parents;
    }

    /// <summary>
    /// Trades a parent for the variable that shows most clearly in its absence, if that scores better. Near copies of a
    /// cause need this.
    /// </summary>
    public int[] Swap(int child, int[] parents, bool[] barred) =>
        Best(child, parents, Substitutions(child, parents, barred)) ?? parents;

    /// <summary>For each parent that has a likely substitute, the parents after that trade.</summary>
    private int[][] Substitutions(int child, int[] parents, bool[] barred)
    {
        List<int[]> traded = [];
        foreach (int parent in parents.Keep(v => !_rules.Requires(v, child)))
        {
            int[] others = parents.Without(parent);
            foreach (int candidate in Shortlist(child, others)
                .Keep(v => !barred[v])
                .AtMost(SwapRank)
                .Without(parent)
                .AtMost(1))
            {
                traded.Add(others.With(candidate));
            }
        }

        return [.. traded];
    }

    /// <summary>The set that gains most over the present parents after the cost of its edges, if any does.</summary>
    private int[]? Best(int child, int[] parents, int[][] sets)
    {
        var present = Modules[child, parents];
        var fits = _workers.Map(sets.Length, i => Modules[child, sets[i]]);
        int[]? best = null;
        double leastGain = Descent.LeastGain;
        for (int i = 0; i < sets.Length; i++)
        {
            int rows = Math.Min(present.RowsUsed, fits[i].RowsUsed);
            double addedCost = Costs.Of(child, sets[i], rows) - Costs.Of(child, parents, rows);
            double gain = Modules.Gain([present], [fits[i]]) - addedCost;
            if (gain > leastGain)
                (best, leastGain) = (sets[i], gain);
        }

        return best;
    }

    /// <summary>The few parents that might not pay for themselves.</summary>
    private int[] Weakest(int child, int[] parents) => _weakest.Get(child, parents, () =>
    {
        int[] free = parents.Keep(v => !_rules.Requires(v, child));
        if (parents.Length <= CandidatesTried)
            return free;

        double[] gains = _parentScreen.Gains(child, parents);
        double Gain(int parent) => gains[Array.IndexOf(parents, parent)] * Modules[child, parents].RowsUsed;
        return free.SortedBy(Gain).Keep(v => Gain(v) < SureEdges * Costs.Typical).AtMost(CandidatesTried);
    });

    /// <summary>The variables that show in a module's noise, clearest first.</summary>
    private int[] Shortlist(int child, int[] parents) => _shortlists.Get(child, parents, () =>
    {
        int[] pool = _pools[child];
        double[] logPValues = _screen.LogPValues(child, parents, pool);
        double threshold = Math.Min(Math.Log(ScreenLevel / _pools.Length), -ScreenShare * Costs.Typical);
        int[] shortlist = Indices.Where(pool.Length, i => logPValues[i] < threshold).SortedBy(i => logPValues[i]);
        for (int i = 0; i < shortlist.Length; i++)
            shortlist[i] = pool[shortlist[i]];
        return shortlist;
    });

    /// <summary>
    /// Every allowed variable or, in a wide table, those near the child in the graph and those that show in its noise.
    /// </summary>
    private int[] Pool(int child, NumberedDag dag, int[][] neighbours)
    {
        int[] allowed = Indices.Where(dag.Count, v => _rules.Allows(v, child));
        if (dag.Count <= PoolSize)
            return allowed;

        var logPValues = new double[dag.Count];
        double[] screened = _screen.LogPValues(child, dag[child], allowed);
        for (int i = 0; i < allowed.Length; i++)
            logPValues[allowed[i]] = screened[i];
        bool[] descendants = dag.Descendants(child), close = new bool[dag.Count];
        foreach (int neighbour in neighbours[child])
        {
            foreach (int next in neighbours[neighbour])
                close[next] = true;
        }

        int[] ranked = allowed.SortedBy(v => logPValues[v]);
        int[] pool = neighbours[child].Keep(v => _rules.Allows(v, child));
        foreach (int v in (int[])
        [
            .. ranked.Keep(v => close[v]).AtMost(PoolSize / 3),
            .. ranked.Keep(v => !descendants[v]).AtMost(PoolSize / 8),
            .. ranked.AtMost(PoolSize / 8),
        ])
        {
            pool = pool.With(v);
        }

        return pool;
    }
}
