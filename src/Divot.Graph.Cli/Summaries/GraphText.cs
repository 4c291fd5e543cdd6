using Divot.Graph.Cli.Terminal;
using static Divot.Graph.Cli.Summaries.Phrases;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of a graph whose edges carry no figures: that of skeleton, convert and simulate.</summary>
internal static class GraphText
{
    public static void Write(SkeletonResult result, TextWriter writer)
    {
        Write(result.ToGraph(), writer);
        WriteData(result.Data, writer);
    }

    public static void Write(SimulatedData data, TextWriter writer)
    {
        writer.Write($"Simulated {Count(data.Table.RowCount, "row")} from a graph of ");
        Write(data.Truth, writer);
    }

    public static void Write(CausalGraph graph, TextWriter writer)
    {
        writer.WriteLine($"{Count(graph.Edges.Count, "edge")} among {Count(graph.Variables.Count, "variable")}.");
        var table = new TextTable("", "", "");
        foreach (var edge in graph.Edges)
            table.Add(edge.From, edge.Directed ? Decided : Undirected, edge.To);
        if (graph.Edges.Count > 0)
            writer.WriteLine();
        table.Write(writer);
        WriteHiddenCauses(graph.HiddenCauses, writer);
        WriteUnlinked(graph, writer);
    }
}
