using Divot.Graph.Execution;
using Divot.Graph.Independence;
using Divot.Graph.Laws;
using Divot.Graph.Simulation;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Tests.Simulation;

public class SimulatorTests
{
    private static readonly SimulationOptions Everything = new()
    {
        Variables = 20,
        Rows = 400,
        Mechanism = MechanismFamily.Mixed,
        Noise = NoiseFamily.Mixed,
        DiscreteShare = 0.25,
        HiddenCauses = 2,
    };

    public static TheoryData<MechanismFamily> Mechanisms => [.. Enum.GetValues<MechanismFamily>()];

    [Theory]
    [InlineData(GraphKind.Random, 3, 18)]
    [InlineData(GraphKind.Random, 0, 0)]
    [InlineData(GraphKind.Random, 50, 66)]
    [InlineData(GraphKind.Hubs, 3, 18)]
    [InlineData(GraphKind.Hubs, 1, 6)]
    [InlineData(GraphKind.Hubs, 50, 66)]
    [InlineData(GraphKind.Chain, 3, 11)]
    [InlineData(GraphKind.Star, 3, 11)]
    [InlineData(GraphKind.Complete, 3, 66)]
    public void Each_graph_kind_has_its_number_of_distinct_forward_edges(GraphKind kind, double degree, int expected)
    {
        var edges =
            GraphSampler.Edges(new() { Variables = 12, Graph = kind, MeanDegree = degree }, new RandomStream(1));
        Assert.Equal(expected, edges.Count);
        Assert.Distinct(edges);
        Assert.All(edges, edge => Assert.InRange(edge.Cause, 0, edge.Effect - 1));
    }

    [Theory]
    [InlineData(GraphKind.Chain, 2, 2)]
    [InlineData(GraphKind.Random, 4, 10)]
    [InlineData(GraphKind.Hubs, 15, 150)]
    [InlineData(GraphKind.Star, 299, 299)]
    public void Each_graph_kind_has_its_largest_degree(GraphKind kind, int least, int most)
    {
        var edges = GraphSampler.Edges(new() { Variables = 300, Graph = kind }, new RandomStream(2));
        Assert.InRange(
            edges.SelectMany(edge => new[] { edge.Cause, edge.Effect }).CountBy(end => end).Max(count => count.Value),
            least,
            most);
    }

    [Theory]
    [InlineData(NoiseFamily.Gaussian, 1.2816)]
    [InlineData(NoiseFamily.Uniform, 1.3856)]
    [InlineData(NoiseFamily.Laplace, 1.1380)]
    [InlineData(NoiseFamily.Exponential, 1.3026)]
    [InlineData(NoiseFamily.StudentT, 1.1432)]
    public void Each_noise_is_standard_and_has_its_upper_decile(NoiseFamily family, double decile)
    {
        double[] noise = NoiseSampler.Draw(family, 200_000, new RandomStream(3));
        Assert.Equal(0, noise.Mean(), 0.01);
        Assert.Equal(1, noise.Variance(), 0.03);
        Assert.Equal(decile, noise.Quantile(0.9), 0.025);
    }

    [Theory]
    [MemberData(nameof(Mechanisms))]
    public void Columns_are_standardised_and_every_edge_is_detectable(MechanismFamily mechanism)
    {
        var data =
            Simulator.Simulate(new() { Mechanism = mechanism, Noise = NoiseFamily.Uniform, Seed = (int)mechanism });
        Assert.All(data.Table.Columns, column => Assert.Equal(1, column.Numbers.RootMeanSquare(), 0.15));
        Assert.All(data.Truth.Edges, edge =>
        {
            var otherParents =
                data.Truth.Edges.Where(other => other.To == edge.To && other != edge).Select(other => other.From);
            Assert.InRange(PValue(data, edge, otherParents), 0, 0.05);
        });
    }

    [Fact]
    public void Neither_column_order_nor_variance_tells_the_direction()
    {
        var data = Simulator.Simulate(new() { Variables = 400, Rows = 300, Mechanism = MechanismFamily.Linear });
        var columns = data.Table.Columns.Select((column, place) =>
            (column.Name, Place: place, Variance: column.Numbers.Variance()))
            .ToDictionary(column => column.Name);

        Assert.InRange(data.Truth.Edges.Count(edge => columns[edge.From].Place < columns[edge.To].Place), 165, 235);
        Assert.InRange(
            data.Truth.Edges.Count(edge => columns[edge.From].Variance < columns[edge.To].Variance), 165, 235);
    }

    [Fact]
    public void More_rows_extend_the_same_table_and_another_seed_does_not()
    {
        SimulatedData few = Simulator.Simulate(Everything), many = Simulator.Simulate(Everything with { Rows = 1001 });

        Assert.Equal(few.Truth.Edges, many.Truth.Edges);
        Assert.All(few.Table.Columns.Zip(many.Table.Columns), pair =>
            Assert.Equal(Cells(pair.First), Cells(pair.Second).Take(Everything.Rows)));
        Assert.NotEqual(few.Truth.Edges, Simulator.Simulate(Everything with { Seed = 1 }).Truth.Edges);
    }

    [Fact]
    public void Blanks_leave_the_other_cells_alone()
    {
        var whole = Simulator.Simulate(Everything).Table.Columns.SelectMany(Cells);
        var holed = Simulator.Simulate(Everything with { MissingShare = 0.1 }).Table.Columns.SelectMany(Cells).ToList();

        Assert.Equal(0.1, holed.Average(cell => cell is null ? 1 : 0), 0.015);
        Assert.All(whole.Zip(holed), pair => Assert.Equal(pair.First, pair.Second ?? pair.First));
    }

    [Fact]
    public void A_quarter_of_twenty_columns_shows_every_discrete_type()
    {
        var discrete = Simulator.Simulate(Everything).Table.Columns.Where(column =>
            Cells(column).Distinct().Count() < Everything.Rows)
            .ToList();
        int[] levels = [.. discrete.Select(column => Cells(column).Distinct().Count()).Order()];

        Assert.Equal(5, levels.Length);
        Assert.Equal([2, 4, 5], levels[..3]);
        Assert.InRange(levels[3], 12, 61);
        Assert.InRange(levels[4], 120, 320);
        Assert.Single(discrete, column => column.Text is not null);
    }

    [Fact]
    public void Children_see_the_discrete_value()
    {
        // Were they to see the value before it is cut, two children would stay dependent given the recorded one.
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var data = Simulator.Simulate(new()
            {
                Variables = 3,
                Graph = GraphKind.Star,
                Mechanism = MechanismFamily.Linear,
                DiscreteShare = 1,
                Seed = seed,
            });
            var edges = data.Truth.Edges;
            Assert.InRange(PValue(data, new(edges[0].To, edges[1].To), [edges[0].From]), 1e-3, 1);
        });
    }

    [Fact]
    public void A_hidden_cause_makes_an_unlinked_pair_dependent()
    {
        var data = Simulator.Simulate(new()
        {
            Variables = 6,
            MeanDegree = 0,
            HiddenCauses = 2,
            Mechanism = MechanismFamily.Linear,
        });

        Assert.Equal(6, data.Table.ColumnNames.Count);
        Assert.Empty(data.Truth.Edges);
        Assert.Equal(2, data.Truth.HiddenCauses.Count);
        Assert.All(data.Truth.HiddenCauses, cause =>
            Assert.InRange(PValue(data, new(cause.Effects[0], cause.Effects[1]), []), 0, 1e-6));
        Assert.Single(Simulator.Simulate(new() { Variables = 2, HiddenCauses = 1 }).Truth.HiddenCauses);
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        SimulationOptions[] bad =
        [
            new() { Variables = 1 },
            new() { Variables = int.MaxValue },
            new() { Rows = 0 },
            new() { Variables = 1000, Rows = 1_000_000 },
            new() { MeanDegree = double.NaN },
            new() { MeanDegree = -1 },
            new() { Variables = 1000, Graph = GraphKind.Complete },
            new() { Graph = (GraphKind)9 }, new() { Mechanism = (MechanismFamily)9 }, new() { Noise = (NoiseFamily)9 },
            new() { DiscreteShare = 1.1 },
            new() { MissingShare = 1 },
            new() { HiddenCauses = -1 },
            new() { Variables = 2, HiddenCauses = 2 },
        ];
        Assert.All(bad, options => Assert.Throws<InvalidInputException>(() => Simulator.Simulate(options)));
    }

    [Fact]
    public void It_stops_when_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Simulator.Simulate(new(), new CancellationToken(canceled: true)));

    private static IEnumerable<object> Cells(Column column) =>
        column.Text ?? column.Numbers.Select(value => double.IsNaN(value) ? null : (object)value);

    private static double PValue(SimulatedData data, GraphEdge pair, IEnumerable<string> given)
    {
        return new KciTest().PValue(Find(pair.From), Find(pair.To), [.. given.Select(Find)]);

        Variable Find(string name)
        {
            var column = data.Table.Columns.Single(column => column.Name == name);
            return column.Text is null
                ? new(name, ColumnType.Continuous, column.Numbers)
                : new(name, ColumnType.Categorical, column.Text.Select(label => (double)(label[0] - 'a')).ToArray());
        }
    }
}
