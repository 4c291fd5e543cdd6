namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Files as other tools write them must be read as those tools mean them, or not in silence.</summary>
public class OtherToolsTests
{
    private const string Yed =
        "<graphml xmlns:y='y'><graph edgedefault='directed'><node id='a'/><node id='b'/><node id='c'/>"
        + "<edge source='b' target='a'><y:Arrows source='delta' target='none'/></edge>"
        + "<edge source='b' target='c'><y:Arrows source='none' target='none'/></edge></graph></graphml>";

    [Theory]
    [InlineData(Yed)]
    [InlineData("Source,Target,Type\na,b,Directed\nb,c,Undirected")]
    [InlineData("digraph { 0 [name=a] 1 [name=b, label=x] 2 [name=c] 0 -> 1; 1 -> 2 [dir=none] }")]
    [InlineData("pdag { graph [bb=\"0,0,1,1\"] a -> b b -- c }")]
    public void Arrowheads_and_names_are_read_as_drawn(string text)
    {
        var graph = GraphFile.Parse(text);

        Assert.Equal(["a", "b", "c"], graph.Variables);
        Assert.Equal([new("a", "b"), new("b", "c", false)], graph.Edges);
    }

    [Theory]
    [InlineData("a b\nc d\ne d", "'a' and 'b') is taken as the header")]
    [InlineData(",a,b\na,0,0\nb,0.7,0", "row as the cause")]
    public void A_guess_comes_with_a_warning(string text, string words) =>
        Assert.Contains(words, Assert.Single(GraphFile.Parse(text).Warnings));

    [Fact]
    public void A_table_of_arc_strengths_is_refused() => Assert.Contains(
        "not a graph",
        Assert.Throws<InvalidInputException>(() => GraphFile.Parse("from,to,strength,direction\na,b,0,0")).Message);

    [Fact]
    public void Names_that_dagitty_reserves_are_changed_with_a_warning()
    {
        var text = new StringWriter();

        var warnings = GraphFile.Write(new CausalGraph([], [new GraphEdge("node", "b")]), GraphFormat.Dagitty, text);

        Assert.Contains("'node' as 'node_2'", Assert.Single(warnings));
        Assert.Contains("node_2 -> b", text.ToString());
    }
}
