namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Files as other tools write them must be read as those tools mean them, or not in silence.</summary>
public class OtherToolsTests
{
    private const string Yed =
        "<graphml xmlns:y='y'><graph edgedefault='directed'><node id='a'/><node id='b'/><node id='c'/>"
        + "<edge source='b' target='a'><y:Arrows source='delta' target='none'/></edge>"
        + "<edge source='b' target='c'><y:Arrows source='none' target='none'/></edge></graph></graphml>";

    private const string YedWithGroup = """
        <graphml xmlns:y='y'><graph edgedefault='directed'>
        <node id='n0' yfiles.foldertype='group'><y:NodeLabel>Inputs</y:NodeLabel><graph edgedefault='directed'>
          <node id='n0::n0'><y:NodeLabel/><y:NodeLabel>a</y:NodeLabel></node>
          <node id='n0::n1'><y:NodeLabel>b</y:NodeLabel></node></graph></node>
        <node id='n1'><y:NodeLabel>c</y:NodeLabel></node>
        <edge source='n0::n0' target='n0::n1'><y:Arrows source='none' target='standard'/></edge>
        <edge source='n0::n1' target='n1'><y:Arrows source='none' target='none'/></edge></graph></graphml>
        """;

    private const string YedGml = """
        Creator "yFiles" Version "2.22" graph [ hierarchic 1 label "" directed 1
        node [ id 0 label "a" graphics [ x -1.5 fill "#FFCC00" ] ] node [ id 1 label "b" ] node [ id 2 label "c" ]
        node [ id 3 label "Inputs" isGroup 1 ]
        edge [ source 1 target 0 graphics [ sourceArrow "delta" ] ] edge [ source 1 target 2 graphics [ width 2 ] ] ]
        """;

    private const string IgraphGml = """
        # written by igraph
        Creator "igraph" Version 1 graph
        [ directed 1 edge [ source 0 target 1 ] edge [ source 1 target 2 directed 0 ]
        node [ id 0 name "a" label "first" ] node [ id 1 name "b" ] node [ id 2 name "c" ] ]
        """;

    [Theory]
    [InlineData(Yed)]
    [InlineData(YedWithGroup)]
    [InlineData(YedGml)]
    [InlineData(IgraphGml)]
    [InlineData("digraph { 0 [label=x, label=a] 1 [label=b] 2 [label=c] 0 -> 1; 1 -> 2 [arrowhead=none] }")]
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
    [InlineData(",a,b\na,0,0\nb,0.7,0", "row as the cause (row=cause), as in 'b' -> 'a'")]
    [InlineData("a,b\n0,2\n3,0", "as in pcalg")]
    [InlineData("digraph { 0 [label=x] 1 [label=x] 2 [label=y] 0 -> 1 }", "no label of their own: '0' and '1'")]
    [InlineData("pdag { u [latent] u -> a u -> b u -- c }", "undirected edges of unmeasured nodes: 'u' -- 'c'")]
    public void A_guess_comes_with_a_warning(string text, string words) =>
        Assert.Contains(words, Assert.Single(GraphFile.Parse(text).Warnings));

    [Theory]
    [InlineData(MatrixCause.Row, "", "b>a")]
    [InlineData(MatrixCause.Column, "", "a>b")]
    [InlineData(MatrixCause.Column, "row=cause", "b>a")]
    public void A_matrix_is_read_the_way_that_its_corner_or_else_the_caller_says(
        MatrixCause cause, string corner, string edges)
    {
        string path = Path.GetTempFileName();
        File.WriteAllText(path, $"{corner},a,b\na,0,0\nb,0.7,0");
        var graph = GraphFile.ReadMatrix(path, cause);
        File.Delete(path);

        Assert.Equal(edges, Samples.Edges(graph));
        Assert.Empty(graph.Warnings);
    }

    [Fact]
    public void A_symmetric_matrix_needs_no_guess() => Assert.Empty(GraphFile.Parse("a,b\n0,1\n1,0").Warnings);

    [Theory]
    [InlineData("digraph { u [observed=no] u -> a; u -> b }")]
    [InlineData("""
        graph[directed 1 node[id "u" label "u" observed "no"] node[id a] node[id "b" label "b"]
        edge[source "u" target a] edge[source "u" target "b"]]
        """)]
    public void What_DoWhy_calls_unobserved_is_a_hidden_cause(string text) =>
        Assert.Equal(["a", "b"], Assert.Single(GraphFile.Parse(text).HiddenCauses).Effects);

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
