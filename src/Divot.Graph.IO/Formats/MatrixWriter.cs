using System.Text;

namespace Divot.Graph.IO.Formats;

/// <summary>Writes a labelled adjacency matrix as CSV, whose corner says that the row is the cause.</summary>
internal static class MatrixWriter
{
    public const string Corner = "row=cause";

    public static string Write(CausalGraph graph, List<string> warnings)
    {
        var arrows = graph.Edges.SelectMany(edge =>
            edge.Directed ? [edge] : new GraphEdge[] { new(edge.From, edge.To), new(edge.To, edge.From) })
            .ToHashSet();
        GraphEdge[] twoWay = [.. graph.Edges.Where(edge => edge.Directed && arrows.Contains(new(edge.To, edge.From)))];
        if (twoWay.Length > 0)
        {
            warnings.Add(
                $"In an adjacency matrix, arrows both ways become an undirected edge: {EdgeWording.List(twoWay)}.");
        }

        var csv =
            new StringBuilder().AppendJoin(',', graph.Variables.Select(CsvGrid.Cell).Prepend(Corner)).Append('\n');
        foreach (string cause in graph.Variables)
        {
            csv.Append(CsvGrid.Cell(cause));
            foreach (string effect in graph.Variables)
                csv.Append(arrows.Contains(new(cause, effect)) ? ",1" : ",0");
            csv.Append('\n');
        }

        return csv.ToString();
    }
}
