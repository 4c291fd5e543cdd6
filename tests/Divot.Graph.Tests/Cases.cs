using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Screening;

namespace Divot.Graph.Tests;

/// <summary>Small seeded tables and graphs for the engine's tests.</summary>
internal static class Cases
{
    public static readonly DiscoveryOptions OneThread = new() { Threads = 1 };

    /// <summary>A table whose columns are named a, b, c and so on.</summary>
    public static Table Rows(int count, int seed, Func<RandomStream, double[]> row)
    {
        var random = new RandomStream(seed);
        double[][] rows = [.. Enumerable.Range(0, count).Select(_ => row(random))];
        return Table.FromRows([.. rows[0].Select((_, i) => ((char)('a' + i)).ToString())], rows);
    }

    /// <summary>Asserts that something holds for at least so many of the first seeds.</summary>
    public static void HoldsFor(int least, int ofSeeds, Func<int, bool> holds) =>
        Assert.InRange(Enumerable.Range(0, ofSeeds).Count(holds), least, ofSeeds);

    /// <summary>A graph from pairs of letters, such as "ab bc".</summary>
    public static CausalGraph Dag(string edges) =>
        new([], edges.Split(' ').Select(edge => new GraphEdge(edge[..1], edge[1..])));

    public static PreparedTable Prepared(Table table, Dictionary<string, ColumnType> types = null) =>
        TablePreparation.Prepare(
            TableScreening.Screen(table, types ?? [], Workers.Single), int.MaxValue, 0, Workers.Single);

    public static int Number(this PreparedTable table, string name) =>
        Array.FindIndex(table.Columns, column => column.Name == name);

    public static NumberedDag RandomDag(int count, double density, RandomStream random)
    {
        int[] order = Indices.Below(count);
        random.Shuffle(order.AsSpan());
        return NumberedDag.Of(
            count,
            [..
                from b in order.Index()
                from a in order[..b.Index]
                where random.NextUniform() < density
                select new Link(a, b.Item)]);
    }

    /// <summary>Every acyclic way to direct a graph's edges, by trying them all.</summary>
    public static IEnumerable<NumberedDag> AllOrientations(NumberedDag dag)
    {
        var edges = dag.Edges();
        return Enumerable.Range(0, 1 << edges.Count)
            .Select(bits => dag.Reversing([.. edges.Where((_, i) => (bits >> i & 1) == 1)]))
            .Where(IsAcyclic);
    }

    public static bool IsAcyclic(NumberedDag dag) => Enumerable.Range(0, dag.Count).All(v => !dag.Ancestors(v)[v]);

    public static string Arrows(this DiscoveryResult result) =>
        string.Join(' ', result.Edges.Select(edge => $"{edge.Cause}>{edge.Effect}").Order(StringComparer.Ordinal));

    public static double F1(DiscoveryResult result, CausalGraph truth) =>
        2.0 * result.ToGraph().Edges.Intersect(truth.Edges).Count() / (result.Edges.Count + truth.Edges.Count);
}
