using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Effects;

/// <summary>What a graph says of how to estimate one variable's effect on another.</summary>
/// <param name="dag">The graph, with a variable for each hidden cause.</param>
/// <param name="isKnown">Whether a variable's values are there to adjust for.</param>
/// <param name="treatment">The variable that is set.</param>
/// <param name="outcome">The one that responds.</param>
internal sealed class Adjustment(NumberedDag dag, Func<int, bool> isKnown, int treatment, int outcome)
{
    private readonly bool[] _reached = dag.Descendants(treatment);
    private readonly bool[] _leads = dag.Ancestors(outcome);

    public bool HasPath => _reached[outcome];

    public bool HasEdge => dag[outcome].Has(treatment);

    /// <summary>The variables after the treatment on its paths to the outcome, the outcome included.</summary>
    public int[] OnPaths => Indices.Where(dag.Count, v => v != treatment && _reached[v] && (_leads[v] || v == outcome));

    /// <summary>
    /// A set that blocks every other path, or null if there is none. The other parents of the paths' variables are the
    /// most precise one (Henckel, Perković and Maathuis 2022). If any set will do, all allowed ancestors do.
    /// </summary>
    public int[]? ForTotal()
    {
        int[] best = [.. OnPaths.SelectMany(v => dag[v]).Where(IsAllowed).Distinct().Order()];
        return Array.Find([best, Indices.Where(dag.Count, v => _leads[v] && IsAllowed(v))], Suffices);
    }

    /// <summary>
    /// The outcome's other parents, if holding them fixed leaves only the edge itself; otherwise null.
    /// </summary>
    public int[]? ForDirect()
    {
        int[] others = dag[outcome].Without(treatment).Keep(isKnown);
        return AreSeparated(dag.With(outcome, dag[outcome].Without(treatment)), others) ? others : null;
    }

    public bool Suffices(int[] set) => set.All(IsAllowed)
        && AreSeparated(OnPaths.Aggregate(dag, (cut, v) => cut.With(v, cut[v].Without(treatment))), set);

    private bool IsAllowed(int variable) => isKnown(variable) && !_reached[variable];

    /// <summary>d-separation, as separation in the moral graph of the ancestors (Lauritzen and others 1990).</summary>
    private bool AreSeparated(NumberedDag graph, int[] given)
    {
        int[] ends = [treatment, outcome, .. given];
        bool[][] ancestors = Array.ConvertAll(ends, graph.Ancestors);
        var families = Indices.Where(graph.Count, v => ends.Has(v) || ancestors.Any(marks => marks[v]))
            .Select(v => graph[v].With(v))
            .SelectMany(family => family, (family, member) => (family, member))
            .ToLookup(pair => pair.member, pair => pair.family);
        HashSet<int> seen = [treatment, .. given];
        for (var pending = new Stack<int>([treatment]); pending.TryPop(out int next);)
        {
            foreach (int relative in families[next].SelectMany(family => family).Where(seen.Add))
                pending.Push(relative);
        }

        return !seen.Contains(outcome);
    }
}
