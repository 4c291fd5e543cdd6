using Microsoft.Data.Analysis;

namespace Divot.Graph.Examples;

/// <summary>
/// A data frame of Microsoft.Data.Analysis, the one that ML.NET uses, goes in by way of a <c>DataTable</c>.
/// </summary>
internal static class FromDataFrame
{
    public static void Run()
    {
        var frame = DataFrame.LoadCsv(Garden.CsvPath);

        var result = CausalDiscovery.Discover(Table.FromDataTable(frame.ToTable()));

        foreach (var edge in result.Edges)
            Console.WriteLine($"{edge.Cause} -> {edge.Effect}, {edge.Shape}");
    }
}
