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

        void Add(string name, EdgeAccuracy accuracy) =>
            table.Add(name, Fixed(accuracy.Precision), Fixed(accuracy.Recall), Fixed(accuracy.F1));
    }
}
