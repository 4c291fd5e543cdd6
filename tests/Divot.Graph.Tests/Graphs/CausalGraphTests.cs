using static Divot.Graph.Tests.Comparison.GraphComparisonTests;

namespace Divot.Graph.Tests.Graphs;

public class CausalGraphTests
{
    [Theory]
    [InlineData("a>b a>b", "a>b")]
    [InlineData("a-b b-a", "a-b")]
    [InlineData("a-b b>a", "b>a")]
    [InlineData("a>b b>a", "a>b b>a")]
    public void Repeats_count_once_and_cycles_stay(string given, string kept) =>
        Assert.Equal(
            kept,
            string.Join(' ', Sketch(given).Edges.Select(edge => $"{edge.From}{(edge.Directed ? '>' : '-')}{edge.To}")));

    [Fact]
    public void Variables_keep_their_order_and_gain_the_ends_of_edges() =>
        Assert.Equal(["z", "b", "a"], new CausalGraph(["z", "b", "z"], [new("a", "b")]).Variables);

    [Fact]
    public void Self_loops_and_missing_names_are_refused()
    {
        Assert.Contains("'a' to itself", Assert.Throws<InvalidInputException>(() => Sketch("a>a")).Message);
        Assert.Throws<InvalidInputException>(() => new CausalGraph([""], []));
        Assert.Throws<InvalidInputException>(() => new CausalGraph(["a"], [default]));
    }
}
