using MathNet.Numerics.LinearAlgebra;

namespace Divot.Graph.Tests.Comparison;

public class GraphComparisonTests
{
    /// <summary>A graph of one-letter variables, from edges such as "a>b" and "b-c".</summary>
    internal static CausalGraph Sketch(string edges) =>
        new(
            [],
            edges.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(edge => new GraphEdge(edge[..1], edge[2..], edge[1] == '>')));

    [Theory]
    [InlineData("1>2 3>4", 0)]
    [InlineData("2>1", 8)]
    public void Sid_matches_the_example_of_Peters_and_Buhlmann(string edges, long sid)
    {
        const string Common = "1>3 1>4 1>5 2>3 2>4 2>5 ";
        var comparison = GraphComparison.Of(Sketch(Common + edges), Sketch(Common + "1>2"));
        Assert.Equal((1, sid), (comparison.Shd, comparison.Sid));
    }

    [Fact]
    public void Sid_counts_the_effects_that_regression_gets_wrong_in_a_linear_model() =>
        Assert.All(Enumerable.Range(0, 400), seed =>
        {
            var random = new Random(seed);
            int size = random.Next(2, 8);
            Matrix<double> truth = RandomWeights(size, random), guess = RandomWeights(size, random);
            var effects = (Matrix<double>.Build.DenseIdentity(size) - truth).Inverse();
            var covariance = effects.Transpose() * Matrix<double>.Build.DenseDiagonal(size, size, _ =>
                1 + random.NextDouble()) * effects;

            long wrong = 0;
            for (int cause = 0; cause < size; cause++)
            {
                int[] inputs = [cause, .. Enumerable.Range(0, size).Where(parent => guess[parent, cause] != 0)];
                var gram = Matrix<double>.Build.Dense(inputs.Length, inputs.Length, (i, j) =>
                    covariance[inputs[i], inputs[j]]);
                foreach (int effect in Enumerable.Range(0, size).Where(effect => effect != cause))
                {
                    double estimate =
                        gram.Solve(Vector<double>.Build.Dense(inputs.Length, i => covariance[inputs[i], effect]))[0];
                    wrong += Math.Abs(estimate - effects[cause, effect]) > 1e-10 ? 1 : 0;
                }
            }

            Assert.Equal(wrong, GraphComparison.Of(FromWeights(guess), FromWeights(truth)).Sid);
        });

    [Fact]
    public void A_reversed_chain_of_a_thousand_gets_every_effect_wrong()
    {
        GraphEdge[] chain = [.. Enumerable.Range(0, 999).Select(i => new GraphEdge($"x{i}", $"x{i + 1}"))];
        var comparison =
            GraphComparison.Of(new([], chain.Select(edge => new GraphEdge(edge.To, edge.From))), new([], chain));
        Assert.Equal((999, 999_000L), (comparison.Shd, comparison.Sid));
    }

    [Fact]
    public void Adjacencies_and_directions_are_scored_apart()
    {
        var comparison = GraphComparison.Of(Sketch("a>b c>b c-d a>e"), Sketch("a>b b>c c>d d>e b>e"));
        Assert.Equal(5, comparison.Shd);
        Assert.Equal(
            (0.75, 0.6, 6.0 / 9),
            (comparison.Adjacencies.Precision, comparison.Adjacencies.Recall, comparison.Adjacencies.F1));
        Assert.Equal(
            (1.0 / 3, 0.2, 0.25),
            (comparison.Directions.Precision, comparison.Directions.Recall, comparison.Directions.F1));
    }

    [Theory]
    [InlineData("a-b b>c a>c", "undirected")]
    [InlineData("a>b b>c c>a", "cycle")]
    [InlineData("a>b b>a b>c a>c", "cycle")]
    public void Sid_needs_two_dags(string edges, string reason)
    {
        var comparison = GraphComparison.Of(Sketch(edges), Sketch("a>b b>c a>c"));
        Assert.Equal((1, null), (comparison.Shd, comparison.Sid));
        Assert.Contains(reason, Assert.Single(comparison.Warnings));
    }

    [Fact]
    public void A_variable_that_one_graph_lacks_is_named_and_has_no_edges_there()
    {
        var comparison = GraphComparison.Of(Sketch("a>b"), Sketch("a>b b>c"));
        Assert.Equal(1, comparison.Shd);
        Assert.Contains("Only the truth has 'c'", Assert.Single(comparison.Warnings));
        Assert.Throws<InvalidInputException>(() => GraphComparison.Of(Sketch("a>b"), Sketch("A>B")));
    }

    [Fact]
    public void An_empty_graph_matches_only_an_empty_truth()
    {
        var empty = new CausalGraph(["a", "b"], []);
        Assert.Equal(1, GraphComparison.Of(empty, empty).Directions.F1);
        Assert.Equal(0, GraphComparison.Of(empty, Sketch("a>b")).Directions.F1);
    }

    private static Matrix<double> RandomWeights(int size, Random random)
    {
        int[] rank = [.. Enumerable.Range(0, size)];
        random.Shuffle(rank);
        double density = random.NextDouble();
        return Matrix<double>.Build.Dense(size, size, (from, to) =>
            rank[from] < rank[to] && random.NextDouble() < density ? 0.4 + random.NextDouble() / 2 : 0);
    }

    private static CausalGraph FromWeights(Matrix<double> weights) => new(
        Enumerable.Range(0, weights.RowCount).Select(i => $"x{i}"),
        weights.EnumerateIndexed()
            .Where(cell => cell.Item3 != 0)
            .Select(cell => new GraphEdge($"x{cell.Item1}", $"x{cell.Item2}")));
}
