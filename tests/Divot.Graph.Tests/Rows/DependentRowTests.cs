using Divot.Graph.Execution;

namespace Divot.Graph.Tests.Rows;

public class DependentRowTests
{
    [Fact]
    public void Noise_that_remembers_the_last_row_makes_no_false_edges()
    {
        var data = Simulator.Simulate(new() { Variables = 8, MeanDegree = 1, RowMemory = 0.95, Seed = 1 });

        var result = CausalDiscovery.Discover(data.Table);
        var naive = CausalDiscovery.Discover(data.Table, new() { IndependentRows = true });

        Assert.Equal(8, result.Data.DependentColumns.Count);
        Assert.Equal(1, Cases.F1(result, data.Truth));
        Assert.InRange(Cases.F1(naive, data.Truth), 0, 0.8);
        Assert.Empty(naive.Data.DependentColumns);
    }

    [Fact]
    public void A_table_sorted_by_any_one_or_two_columns_gives_the_graph_of_a_shuffled_one()
    {
        var table = Simulator.Simulate(new() { Variables = 6, Rows = 600, DiscreteShare = 0.6, Seed = 2 }).Table;
        var expected = CausalDiscovery.Discover(table).Edges.Select(edge => (edge.Cause, edge.Effect, edge.PValue));
        object Cell(int column, int row) =>
            (object)table.Columns[column].Text?[row] ?? table.Columns[column].Numbers[row];

        for (int key = 0; key < 6; key++)
        {
            int[] rows = [.. Enumerable.Range(0, 600).OrderBy(row => Cell(key, row)).ThenBy(row => Cell(5 - key, row))];
            var sorted = new Table(table.Columns.Select(column => column.Text is { } text
                ? Column.FromText(column.Name, rows.Select(row => text[row]))
                : Column.FromNumbers(column.Name, rows.Select(row => column.Numbers[row]))));

            Assert.Equal(expected, CausalDiscovery.Discover(sorted).Edges.Select(e => (e.Cause, e.Effect, e.PValue)));
        }
    }

    [Theory]
    [InlineData(8)]
    [InlineData(60)]
    public void Each_groups_own_level_is_allowed_for(int groups)
    {
        var table = Clustered(groups, 900, spread: 2);

        var result = CausalDiscovery.Discover(table, new() { Group = "a" });

        Assert.Equal("b>e", result.Arrows());
        Assert.Equal("it names the groups", Assert.Single(result.Data.LeftOut).Reason);
    }

    [Fact]
    public void Columns_that_describe_the_group_count_once_for_each()
    {
        var table = Clustered(100, 800, spread: 1000);

        Assert.Contains(CausalDiscovery.Discover(table).Warnings, warning => warning.Contains("'a' look like repeats"));
        var repeated = Cases.Rows(800, 3, r => r.NextIndex(100) is var group && new RandomStream(group) is var own
            ? [group, own.NextNormal(), own.NextNormal(), own.NextNormal()]
            : []);
        Assert.Empty(CausalDiscovery.Discover(repeated, new() { Group = "a" }).Edges);
    }

    [Fact]
    public void A_measurement_with_repeated_values_is_not_taken_for_a_label()
    {
        var table = Cases.Rows(2000, 4, r =>
            r.NextIndex(60) is var age ? [age, Math.Sin(age / 5.0) + r.NextNormal() / 5] : []);

        Assert.Empty(CausalDiscovery.Discover(table).Warnings);
    }

    [Fact]
    public void A_group_column_that_is_unknown_or_has_blanks_is_refused()
    {
        var table = Cases.Rows(50, 5, r => [double.NaN, r.NextNormal(), r.NextNormal()]);

        Assert.Contains("row 1", Refusal("a"));
        Assert.Contains("'site'", Refusal("site"));

        string Refusal(string group) =>
            Assert.Throws<InvalidInputException>(() => CausalDiscovery.Discover(table, new() { Group = group }))
                .Message;
    }

    /// <summary>Column a labels the groups, b to d have independent levels in each, and b causes e.</summary>
    private static Table Clustered(int groups, int rows, double spread) => Cases.Rows(rows, groups, r =>
    {
        int group = r.NextIndex(groups);
        var own = new RandomStream(group, 1);
        double[] values = [.. Enumerable.Range(0, 3).Select(_ => own.NextNormal() + 2 * r.NextNormal() / spread)];
        return [group, .. values, 2 * Math.Sin(values[0]) + r.NextNormal() / 2];
    });
}
