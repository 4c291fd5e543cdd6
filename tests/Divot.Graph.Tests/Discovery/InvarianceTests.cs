using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Laws;

namespace Divot.Graph.Tests.Discovery;

public class InvarianceTests
{
    public static TheoryData<string> Kinds =>
        ["nonlinear", "linear gaussian", "rounded", "discrete", "mixed with missing cells"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Order_names_units_and_threads_change_nothing(string kind)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var table = Simulated(kind, seed);
            var random = new RandomStream(seed);
            int[] rows = Indices.Below(table.RowCount);
            Column[] columns = [.. table.Columns];
            random.Shuffle(rows.AsSpan());
            random.Shuffle(columns.AsSpan());
            var disguised = new Table(
                [.. columns.Select((column, place) => Disguise(column, $"{place}-{column.Name}", rows, random))]);

            var expected = CausalDiscovery.Discover(table, new DiscoveryOptions { Threads = 1 });
            var actual = CausalDiscovery.Discover(disguised, new DiscoveryOptions { Threads = 3 });

            Assert.Equal(Calls(expected, name => name), Calls(actual, name => name.Split('-', 2)[1]));
            Assert.Equal(expected.Score, actual.Score, 1e-3);
            Assert.Equal(Confidences(expected), Confidences(actual), (a, b) => Math.Abs(a - b) < 0.005);
        }
    }

    [Fact]
    public void Calls_on_several_threads_at_once_give_the_very_same_numbers()
    {
        var table = Simulated("mixed with missing cells", 1);
        var results = Enumerable.Range(1, 4).AsParallel().WithDegreeOfParallelism(4)
            .Select(threads =>
                CausalDiscovery.Discover(table, new DiscoveryOptions { Threads = threads, Stability = 2 }))
            .ToList();
        Assert.All(results, result => Assert.Equal(Numbers(results[0]), Numbers(result)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void One_wild_value_extreme_units_and_a_large_offset_leave_the_clear_arrows_as_they_are(int seed)
    {
        var table = Simulator.Simulate(new() { Variables = 6, Rows = 500, Seed = seed }).Table;
        Func<double, int, double>[] changes =
        [
            (x, row) => row == 7 ? x * 1e6 : x, (x, _) => x * 1e200, (x, _) => x * 1e-200, (x, _) => x + 1e9,
            (x, _) => -x, (x, _) => x,
        ];
        var changed = new Table(
            [.. table.Columns.Zip(changes, (column, change) =>
                Column.FromNumbers(column.Name, column.Numbers.Select(change)))]);
        static IEnumerable<(string, string)> Clear(Table data) =>
            CausalDiscovery.Discover(data).Edges.Where(e => e.Strength > 0.05).Select(e => (e.Cause, e.Effect)).Order();
        Assert.Equal(Clear(table), Clear(changed));
    }

    [Fact]
    public void Merged_shards_are_one_run()
    {
        var table = Simulated("nonlinear", 1);
        var options = new DiscoveryOptions { Stability = 5 };
        var whole = CausalDiscovery.Discover(table, options);
        StabilityShard[] shards =
            [.. Enumerable.Range(1, 3).Select(shard => CausalDiscovery.DiscoverShard(table, shard, 3, options))];
        var merged = CausalDiscovery.Merge([shards[2], shards[0], shards[1]]);
        var stranger = CausalDiscovery.DiscoverShard(table, 2, 3, options with { Seed = 1 });

        Assert.Equal(Numbers(whole), Numbers(merged));
        Assert.Equal(whole.Stability.Edges, merged.Stability.Edges);
        Assert.InRange(whole.Edges.Average(edge => edge.Presence.Value), 0.5, 1);
        Assert.Contains(
            "Shard 2/3 has seed = 1, not 0",
            Assert.Throws<InvalidInputException>(() => CausalDiscovery.Merge([shards[0], stranger, shards[2]])).Message,
            StringComparison.Ordinal);
    }

    private static Table Simulated(string kind, int seed)
    {
        var table = Simulator.Simulate(new()
        {
            Variables = 8,
            Rows = 300,
            Seed = seed,
            Mechanism = kind == "linear gaussian" ? MechanismFamily.Linear : MechanismFamily.Mixed,
            DiscreteShare = kind == "discrete" ? 1 : kind == "mixed with missing cells" ? 0.4 : 0,
            MissingShare = kind == "mixed with missing cells" ? 0.1 : 0,
        }).Table;
        return kind == "rounded"
            ? new Table(
                [.. table.Columns.Select(column =>
                    Column.FromNumbers(column.Name, column.Numbers.Select(x => Math.Round(x, 1))))])
            : table;
    }

    private static Column Disguise(Column column, string name, int[] rows, RandomStream random)
    {
        double scale = Math.Exp(random.NextUniform(-9, 9)) * (random.NextIndex(3) == 0 ? -1 : 1);
        double offset = scale * random.NextUniform(-50, 50);
        return column.Numbers is { } numbers
            ? Column.FromNumbers(name, rows.Select(row => numbers[row] * scale + offset))
            : Column.FromText(
                name,
                rows.Select(row => column.Text[row] is { } level ? $"{(char)('z' - level[^1] % 26)}{level}" : null));
    }

    private static string[] Calls(DiscoveryResult result, Func<string, string> name) =>
        [.. result.Edges.Select(edge => $"{name(edge.Cause)}>{name(edge.Effect)} {edge.Decided}")
            .Order(StringComparer.Ordinal)];

    private static double[] Confidences(DiscoveryResult result) =>
        [.. result.Edges.Select(edge => edge.Confidence.Value).Order()];

    private static object[] Numbers(DiscoveryResult result) =>
        [result.Score, .. result.Edges.Select(edge => edge with { Plots = null })];
}
