using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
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
    public int[] InTableOrder { get; } = Indices.Below(table.Count).SortedBy(v => table.Columns[v].Position);

    public string[] All => Array.ConvertAll(InTableOrder, variable => this[variable]);

    public string this[int variable] => table.Columns[variable].Name;

    public string[] Of(int[] variables) => Array.ConvertAll(variables.SortedBy(v => Position(v)), v => this[v]);

    /// <summary>The places of the edges in a list, sorted as the user's columns are.</summary>
    public int[] DisplayOrder(List<Link> edges) =>
        Indices.Below(edges.Count).SortedBy(i => (double)Position(edges[i].From) * table.Count + Position(edges[i].To));

    /// <summary>The edges with the user's names, in display order.</summary>
    public GraphEdge[] ToGraphEdges(List<Link> edges, bool directed = true)
    {
        if (!directed)
            edges = edges.ConvertAll(edge => Position(edge.From) < Position(edge.To) ? edge : edge.Reversed);
        int[] order = DisplayOrder(edges);
        var named = new GraphEdge[order.Length];
        for (int i = 0; i < named.Length; i++)
            named[i] = new GraphEdge(this[edges[order[i]].From], this[edges[order[i]].To], directed);
        return named;
    }

    /// <summary>
    /// A user's graph over numbered variables, each edge once, in an order that does not depend on the user's.
    /// </summary>
    public List<Link> ToLinks(CausalGraph graph, string role, bool keepDirections)
    {
        var numbers = new Dictionary<string, int>();
        for (int variable = 0; variable < table.Count; variable++)
            numbers[this[variable]] = variable;
        int Number(string name) => numbers.TryGetValue(name, out int number) ? number : throw Unknown(name, role);

        List<Link> links = [];
        foreach (var edge in graph.Edges)
        {
            var link = new Link(Number(edge.From), Number(edge.To));
            links.Add(keepDirections ? link : link.Undirected);
        }

        return NumberedDag.Of(table.Count, links).Edges();
    }

    private int Position(int variable) => table.Columns[variable].Position;

    private InvalidInputException Unknown(string name, string role)
    {
        if (leftOut.FirstOrDefault(column => column.Name == name)?.Reason is { } reason)
        {
            return new(
                $"The {role} has an edge at '{name}', but that column cannot be used: {reason.TrimEnd('.')}."
                + " Drop its edges, or give it a type.");
        }

        return new(
            $"The {role} names '{name}', which is not a column of the table."
            + $" The nearest is '{ColumnLookup.Nearest(name, columns)}'.");
    }
}
