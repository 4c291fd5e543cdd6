using QuikGraph.Algorithms;

namespace Divot.Graph.Examples;

/// <summary>From a list of records to a QuikGraph graph, with a time limit.</summary>
internal static class FromRecords
{
    public static void Run()
    {
        List<Bed> beds = Garden.Beds();

        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var result = CausalDiscovery.Discover(Table.FromRecords(beds), cancellationToken: timeout.Token);

        Console.WriteLine($"Causes come first: {string.Join(", ", result.ToQuikGraph().TopologicalSort())}");
    }
}
