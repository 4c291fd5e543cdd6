using Divot.Graph.Cli.Terminal;
using static Divot.Graph.Cli.Summaries.Phrases;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of compare.</summary>
internal static class ComparisonText
{
    public static void Write(GraphComparison comparison, TextWriter writer)
    {
        var distances = new TextTable("", "", "");
        distances.Add("SHD", $"{comparison.Shd}", "Edges to add, drop or reverse.");
        distances.Add(
            "SID",
            comparison.Sid is { } sid ? $"{sid}" : "undefined",
            "Ordered pairs whose causal effect the graph would get wrong.");
        distances.Write(writer);
        writer.WriteLine();

        var table = new TextTable("", "precision", "recall", "F1");
        Add("adjacencies", comparison.Adjacencies);
        Add("directions", comparison.Directions);
        if (comparison.HiddenPairs is { } hidden)
            Add("hidden pairs", hidden);
        table.Write(writer);
        WriteDifferences(comparison.Differences, writer);

        void Add(string name, EdgeAccuracy accuracy) =>
            table.Add(name, Fixed(accuracy.Precision), Fixed(accuracy.Recall), Fixed(accuracy.F1));
    }

    private static void WriteDifferences(IReadOnlyList<EdgeChange> differences, TextWriter writer)
    {
        if (differences.Count == 0)
            return;

        writer.Paragraph("The edges that differ:");
        var table = new TextTable("", "");
        foreach (var (edge, kind) in differences.OrderBy(change => change.Kind).Select(c => (c.Edge, c.Kind)))
        {
            table.Add($"{edge.From} {(edge.Directed ? "->" : "--")} {edge.To}", kind switch
            {
                EdgeChangeKind.Added => "only in the first graph",
                EdgeChangeKind.Removed => "only in the second",
                EdgeChangeKind.Reversed => "reversed in the second",
                EdgeChangeKind.Settled => "undirected in the second",
                _ => "directed in the second",
            });
        }

        table.Write(writer);
    }
}
