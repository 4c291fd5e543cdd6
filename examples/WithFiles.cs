using Divot.Graph.IO;

namespace Divot.Graph.Examples;

/// <summary>Reads a table and writes a graph with Divot.Graph.IO, and measures the graph against the truth.</summary>
internal static class WithFiles
{
    public static void Run()
    {
        string path = Garden.CsvPath;

        var result = CausalDiscovery.Discover(TableFile.Read(path));
        GraphFile.Write(result, GraphFormat.Mermaid, Console.Out);

        var comparison = GraphComparison.Of(result.ToGraph(), Garden.Truth);
        Console.WriteLine($"SHD {comparison.Shd}, F1 {comparison.Directions.F1:F2}");
    }
}
