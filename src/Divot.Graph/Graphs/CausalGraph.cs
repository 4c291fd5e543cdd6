using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph;

/// <summary>An edge between two named variables.</summary>
/// <param name="From">The cause, or either end of an undirected edge.</param>
/// <param name="To">The effect, or the other end.</param>
/// <param name="Directed">Whether the edge has a direction.</param>
public readonly record struct GraphEdge(string From, string To, bool Directed = true);

/// <summary>
/// Named variables and the edges between them: a DAG, a skeleton or a mixture. It never changes.
/// It may hold cycles, as drawn graphs do; whatever needs a DAG says so.
/// </summary>
public sealed class CausalGraph
{
    /// <summary>
    /// Makes a graph. Repeats count once, and an arrow takes the place of an undirected edge between the same
    /// variables.
    /// </summary>
    /// <param name="variables">The variables. Any others that the edges name are added after them.</param>
    /// <param name="edges">The edges.</param>
    /// <exception cref="InvalidInputException">
    /// A name is null or empty, or an edge joins a variable to itself.
    /// </exception>
    public CausalGraph(IEnumerable<string> variables, IEnumerable<GraphEdge> edges)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(edges);

        List<GraphEdge> given = [.. edges];
        List<string> names = [.. variables];
        var arrows = new HashSet<GraphEdge>();
        foreach (var edge in given)
        {
            names.Add(edge.From);
            names.Add(edge.To);
            if (edge.Directed)
                arrows.Add(edge);
        }

        if (names.Exists(string.IsNullOrEmpty))
            throw new InvalidInputException("A variable of the graph has no name.");

        var seen = new HashSet<GraphEdge>();
        var kept = new List<GraphEdge>();
        foreach (var edge in given)
        {
            if (edge.From == edge.To)
            {
                throw new InvalidInputException(
                    $"An edge joins {Wording.Quote(edge.From)} to itself. A variable cannot be its own cause.");
            }

            bool implied = !edge.Directed
                && (arrows.Contains(new(edge.From, edge.To)) || arrows.Contains(new(edge.To, edge.From))
                    || seen.Contains(new(edge.To, edge.From, false)));
            if (!implied && seen.Add(edge))
                kept.Add(edge);
        }

        Variables = [.. names.Distinct()];
        Edges = [.. kept];
    }

    /// <summary>The variables' names.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The edges.</summary>
    public IReadOnlyList<GraphEdge> Edges { get; }

    /// <summary>The unmeasured common causes. They are not among the variables.</summary>
    public IReadOnlyList<HiddenCause> HiddenCauses { get; internal init; } = [];

    /// <summary>What had to be assumed in reading the graph from a file.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>This graph with one more hidden cause.</summary>
    /// <param name="effects">The variables that it acts on.</param>
    /// <exception cref="InvalidInputException">There are fewer than two, or one is not in the graph.</exception>
    public CausalGraph WithHiddenCause(params IEnumerable<string> effects)
    {
        ArgumentNullException.ThrowIfNull(effects);
        string[] names = [.. effects.Distinct()];
        ColumnLookup.RequireAll(names, Variables, "The graph", "for a hidden cause to act on");
        if (names.Length < 2)
            throw new InvalidInputException("A hidden common cause must act on at least two variables.");

        var causes = HiddenCause.WithNames([.. HiddenCauses, new HiddenCause { Effects = names }], Variables);
        return new CausalGraph(Variables, Edges) { HiddenCauses = causes, Warnings = Warnings };
    }

    /// <summary>This graph without some variables and their edges.</summary>
    internal CausalGraph Without(IEnumerable<string> variables)
    {
        HashSet<string> gone = [.. variables];
        var causes = HiddenCauses.Select(cause => cause with { Effects = [.. cause.Effects.Except(gone)] });
        return new(Variables.Except(gone), Edges.Where(edge => !gone.Contains(edge.From) && !gone.Contains(edge.To)))
        {
            HiddenCauses = [.. causes.Where(cause => cause.Effects.Count > 1)],
        };
    }
}
