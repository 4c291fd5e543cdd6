using Divot.Graph.Graphs;
using Divot.Graph.Indexing;

namespace Divot.Graph.Estimates;

/// <summary>How to estimate an effect.</summary>
/// <param name="Adjusted">What to adjust for.</param>
/// <param name="Instrument">The instrument, if one is used.</param>
/// <param name="Mediators">The front door, if one is used.</param>
internal sealed record Plan(int[] Adjusted, int? Instrument = null, int[]? Mediators = null);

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
        return AreSeparated(dag.With(outcome, dag[outcome].Without(treatment)), treatment, others) ? others : null;
    }

    /// <summary>The ways to the total effect, the best kind alone: a set, a front door, or any instruments.</summary>
    public Plan[] Plans() => ForTotal() is { } set ? [new Plan(set)]
        : FrontDoor() is { } door ? [door]
        : [.. dag[treatment].Concat(dag[treatment].SelectMany(v => dag.Neighbours()[v])).Distinct()
            .Where(IsAllowed).Select(ForInstrument).OfType<Plan>()];

    /// <summary>A set beside which a variable moves the treatment, and the outcome only through that.</summary>
    public Plan? ForInstrument(int instrument)
    {
        var cut = WithoutEffects([treatment]);
        bool[] ofOutcome = cut.Ancestors(outcome), own = cut.Ancestors(instrument);
        int[] near = Indices.Where(dag.Count, v => v != instrument && IsAllowed(v) && (ofOutcome[v] || own[v]));
        var toTreatment = new Adjustment(dag, isKnown, instrument, treatment);
        return Array.Find([near, []], set => IsAllowed(instrument) && AreSeparated(cut, instrument, set)
            && !toTreatment.AreSeparated(dag, instrument, set)) is { } found ? new Plan(found, instrument) : null;
    }

    public bool Suffices(int[] set) => set.All(IsAllowed) && AreSeparated(WithoutEffects([treatment]), treatment, set);

    public bool IsAllowed(int variable) => isKnown(variable) && !_reached[variable];

    /// <summary>The first or the last steps of all paths, if no hidden cause acts on those.</summary>
    private Plan? FrontDoor()
    {
        int[][] doors = [OnPaths.Keep(v => dag[v].Has(treatment)), OnPaths.Keep(dag[outcome].Has)];
        int[][] sets = [Indices.Where(dag.Count, v => _leads[v] && IsAllowed(v)), []];
        bool Opens(int[] door, int[] set) => door.All(v => isKnown(v)
            && new Adjustment(dag, isKnown, treatment, v).Suffices(set)
            && AreSeparated(WithoutEffects(door), v, [treatment, .. set, .. door.Without(v)]));
        var plans = from door in doors
                    from set in sets
                    where !HasEdge && Opens(door, set)
                    select new Plan(set, null, door);
        return plans.FirstOrDefault();
    }

    /// <summary>The graph without the edges from some variables along the paths to the outcome.</summary>
    private NumberedDag WithoutEffects(int[] causes) =>
        OnPaths.Aggregate(dag, (cut, v) => cut.With(v, cut[v].Keep(parent => !causes.Has(parent))));

    /// <summary>
    /// d-separation from the outcome, as separation in the moral graph of the ancestors (Lauritzen and others 1990).
    /// </summary>
    private bool AreSeparated(NumberedDag graph, int from, int[] given)
    {
        int[] ends = [from, outcome, .. given];
        bool[][] ancestors = Array.ConvertAll(ends, graph.Ancestors);
        var families = Indices.Where(graph.Count, v => ends.Has(v) || ancestors.Any(marks => marks[v]))
            .Select(v => graph[v].With(v))
            .SelectMany(family => family, (family, member) => (family, member))
            .ToLookup(pair => pair.member, pair => pair.family);
        HashSet<int> seen = [from, .. given];
        for (var pending = new Stack<int>([from]); pending.TryPop(out int next);)
        {
            foreach (int relative in families[next].SelectMany(family => family).Where(seen.Add))
                pending.Push(relative);
        }

        return !seen.Contains(outcome);
    }
}
