using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Screening;
using Divot.Graph.Tables;

namespace Divot.Graph.Intake;

/// <summary>The way between numbered variables and the user's names and column order.</summary>
/// <param name="table">The numbered variables.</param>
/// <param name="leftOut">The columns that have no number.</param>
/// <param name="columns">The names of all the user's columns.</param>
internal sealed class VariableNames(
    PreparedTable table, IReadOnlyList<LeftOutColumn> leftOut, IReadOnlyList<string> columns)
{
    /// <summary>The variables' numbers in the order of the user's columns.</summary>
    public int[] InTableOrder { get; } = Indices.Below(table.Observed).SortedBy(v => table.Columns[v].Position);

    public string[] All => Array.ConvertAll(InTableOrder, variable => this[variable]);

    public string this[int variable] => table.Columns[variable].Name;

    /// <summary>The names of those of some variables that are the user's columns, now or earlier.</summary>
    public string[] Of(int[] variables) =>
        Array.ConvertAll(variables.Keep(v => v < table.Named).SortedBy(v => Position(v)), v => this[v]);

    /// <summary>The places in a list of the edges between the user's columns, sorted as those are.</summary>
    public int[] DisplayOrder(List<Link> edges) =>
        Indices.Where(edges.Count, i => IsNamed(edges[i]))
            .SortedBy(i => (double)Position(edges[i].From) * table.Count + Position(edges[i].To));

    /// <summary>The edges with the user's names, in display order.</summary>
    public GraphEdge[] ToGraphEdges(List<Link> edges, bool directed = true)
    {
        edges = edges.FindAll(IsNamed);
        if (!directed)
            edges = edges.ConvertAll(edge => IsPast(edge.From) || IsInTableOrder(edge) ? edge : edge.Reversed);
        int[] order = DisplayOrder(edges);
        var named = new GraphEdge[order.Length];
        for (int i = 0; i < named.Length; i++)
            named[i] = ToGraphEdge(edges[order[i]], directed);
        return named;
    }

    /// <summary>
    /// A user's graph over numbered variables, each edge once, in an order that does not depend on the user's. A
    /// constant column can show nothing, so its edges are left out with it.
    /// </summary>
    public List<Link> ToLinks(CausalGraph graph, string role, bool keepDirections)
    {
        var numbers = new Dictionary<string, int>();
        for (int variable = 0; variable < table.Named; variable++)
            numbers[this[variable]] = variable;
        int NumberOf(string name) => numbers.TryGetValue(name, out int number) ? number : throw Unknown(name, role);

        var constant = leftOut.Where(column => column.Reason == ScreeningLog.Constant).Select(column => column.Name);
        List<Link> links = [];
        foreach (var edge in graph.Without(constant).Edges)
        {
            var link = new Link(NumberOf(edge.From), NumberOf(edge.To));
            if (IsPast(link.To) && (keepDirections || IsPast(link.From)))
            {
                throw new InvalidInputException(
                    $"The {role} has an edge into '{edge.To}', but only the present has causes.");
            }

            links.Add(keepDirections ? link : link.Undirected);
        }

        return NumberedDag.Of(table.Count, links).Edges();
    }

    /// <summary>A user's graph over numbered variables. It must be directed and acyclic.</summary>
    public NumberedDag ToDag(CausalGraph graph)
    {
        foreach (var edge in graph.Edges.Where(edge => !edge.Directed))
        {
            throw new InvalidInputException(
                $"The edge between '{edge.From}' and '{edge.To}' has no direction. Give every edge one,"
                + " or orient the graph as a skeleton.");
        }

        var links = ToLinks(graph, "graph", keepDirections: true);
        var paths = new Reachability(table.Count);
        foreach (var link in links.Where(link => !paths.TryAdd(link)))
            throw new InvalidInputException($"The graph has a cycle through '{this[link.From]}' -> '{this[link.To]}'.");
        return NumberedDag.Of(table.Count, links);
    }

    /// <summary>Each hidden cause of a user's graph, with the numbers of its effects.</summary>
    public (HiddenCause Cause, int[] Effects)[] HiddenCausesOf(CausalGraph graph, string role) =>
        [.. graph.HiddenCauses.Select(cause =>
            (cause, cause.Effects.Select(name => Number(name, role)).Order().ToArray()))];

    /// <summary>The number of one of the user's columns; any other name is refused.</summary>
    public int Number(string name, string role) =>
        Array.FindIndex(table.Columns, 0, table.Observed, column => column.Name == name) is >= 0 and var number
            ? number
            : throw Unknown(name, role);

    private GraphEdge ToGraphEdge(Link edge, bool directed) =>
        new(this[edge.From], this[edge.To], directed || IsPast(edge.From));

    private bool IsPast(int variable) => variable >= table.Observed;

    private bool IsInTableOrder(Link edge) => Position(edge.From) < Position(edge.To);

    private int Position(int variable) => table.Columns[variable].Position;

    private InvalidInputException Unknown(string name, string role)
    {
        if (leftOut.FirstOrDefault(column => column.Name == name)?.Reason is { } reason)
        {
            string advice = role is "graph" or "skeleton" ? " Drop its edges." : "";
            return new($"The {role} names '{name}', but that column cannot be used: {reason.TrimEnd('.')}.{advice}");
        }

        if (LagNames.Parse(name) is (var present, > 0 and var lag) && columns.Contains(present))
            return new($"The {role} names '{name}', a past value. Look back that far with --lags {lag}.");

        return new(
            $"The {role} names '{name}', which is not a column of the table."
            + $" The nearest is '{ColumnLookup.Nearest(name, columns)}'.");
    }

    private bool IsNamed(Link edge) => edge.From < table.Named && edge.To < table.Named;
}
