namespace Divot.Graph.IO.Tests.Formats;

public class HiddenCauseFormatTests
{
    private static readonly CausalGraph Confounded =
        new CausalGraph(["a", "b", "c", "H1"], [new GraphEdge("a", "b")]).WithHiddenCause("a", "b", "c");

    [Theory]
    [InlineData(GraphFormat.Json)]
    [InlineData(GraphFormat.Dot)]
    [InlineData(GraphFormat.GraphMl)]
    [InlineData(GraphFormat.Tetrad)]
    [InlineData(GraphFormat.Dagitty)]
    public void A_hidden_cause_comes_back_from_each_format_that_holds_one(GraphFormat format)
    {
        var text = new StringWriter();

        Assert.Empty(GraphFile.Write(Confounded, format, text));

        Assert.Equal("a b c H1 | a>b | H2:abc", Describe(GraphFile.Parse(text.ToString())));
    }

    [Theory]
    [InlineData(GraphFormat.Csv)]
    [InlineData(GraphFormat.Matrix)]
    [InlineData(GraphFormat.Bnlearn)]
    public void The_other_formats_say_that_they_leave_it_out(GraphFormat format) =>
        Assert.Contains(GraphFile.Write(Confounded, format, new StringWriter()), warning => warning.Contains("hidden"));

    [Theory]
    [InlineData("dag { a -> b b <-> c }", false)]
    [InlineData("digraph { a -> b; b -> c [dir=both] }", false)]
    [InlineData("dag { a -> m m -> b H1 -> b H1 -> c m [latent] H1 [latent] }", true)]
    [InlineData("pag { a @-> b b <-> c }", true)]
    [InlineData("Graph Nodes:\na;b;c\n\nGraph Edges:\n1. a o-> b\n2. b <-> c\n3. a ... c", true)]
    [InlineData("Graph Nodes:\na;b;c;(H1)\n\nGraph Edges:\n1. a --> b\n2. H1 --> b\n3. H1 --> c", false)]
    [InlineData(",a,b,c\na,0,-1,0\nb,1,0,1\nc,0,1,0", true)]
    [InlineData(",a,b,c\na,0,2,0\nb,3,0,2\nc,0,2,0", true)]
    public void Other_tools_marks_are_read_and_whatever_is_assumed_is_said(string text, bool warns)
    {
        var graph = GraphFile.Parse(text);

        Assert.Equal("a b c | a>b | H1:bc", Describe(graph));
        Assert.Equal(warns, graph.Warnings.Count > 0);
    }

    [Theory]
    [InlineData(GraphFormat.Json)]
    [InlineData(GraphFormat.Dot)]
    [InlineData(GraphFormat.Csv)]
    [InlineData(GraphFormat.GraphMl)]
    [InlineData(GraphFormat.Tetrad)]
    [InlineData(GraphFormat.Dagitty)]
    [InlineData(GraphFormat.Matrix)]
    public void Lags_come_back_as_the_unrolled_graph(GraphFormat format)
    {
        var table = Simulator.Simulate(new() { Variables = 3, Rows = 300, Lags = 2 }).Table;
        var result = CausalDiscovery.Discover(table, new() { Lags = 2 });
        var text = new StringWriter();

        GraphFile.Write(result, format, text);

        Assert.Contains(result.Edges, edge => edge.Cause == edge.Effect);
        Assert.Equal(result.ToUnrolledGraph().Edges.ToHashSet(), [.. GraphFile.Parse(text.ToString()).Edges]);
    }

    private static string Describe(CausalGraph graph) =>
        $"{string.Join(' ', graph.Variables)} | "
        + $"{string.Join(' ', graph.Edges.Select(edge => $"{edge.From}>{edge.To}"))} | "
        + string.Join(' ', graph.HiddenCauses.Select(cause => $"{cause.Name}:{string.Concat(cause.Effects)}"));
}
