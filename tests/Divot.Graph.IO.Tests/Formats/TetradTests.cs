using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Every kind of file in which Tetrad saves a graph.</summary>
public class TetradTests
{
    private const string Text = """
        ==== The log of a search ====
        alpha: 0.01

        Graph Nodes:
        a;b;c;d

        Graph Edges:
        1. a --> b [a --> b dd nl]:0.9000;[no edge]:0.1000;[edge]:0.9000 dd nl
        2. c <-- b
        3. a ... c [no edge]:0.8000;[a --> c]:0.2000;[edge]:0.2000
        4. c <-> d

        Graph Node Attributes:
        Score: [a: 1.5;b: 2]

        Ambiguous triples (i.e. list of triples for which there is ambiguous data):
        <a, b, c>
        """;

    private const string Xml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <graph><variables><variable>a</variable><variable>b</variable><variable>c</variable><variable>d</variable>
        </variables><edges><edge>a --&gt; b</edge><edge>b --&gt; c pd pl</edge><edge>c &lt;-&gt; d</edge></edges>
        <underlines><underline>a, b, c</underline></underlines></graph>
        """;

    private const string Json = """
        {"graph": {"nodes": [{"name": "a"}, {"name": "b", "nodeType": "MEASURED"}, {"name": "c"}, {"name": "d"},
          {"name": "L", "nodeType": {"ordinal": 1}}],
        "edgesSet": [
          {"node1": {"name": "a"}, "node2": {"name": "b"}, "endpoint1": "TAIL", "endpoint2": "ARROW"},
          {"node1": {"name": "c"}, "node2": {"name": "b"}, "endpoint1": {"ordinal": 1}, "endpoint2": {"ordinal": 0}},
          {"node1": {"name": "a"}, "node2": {"name": "c"}, "endpoint1": "NULL", "endpoint2": "NULL"},
          {"node1": {"name": "L"}, "node2": {"name": "c"}, "endpoint1": "TAIL", "endpoint2": "ARROW"},
          {"node1": {"name": "L"}, "node2": {"name": "d"}, "endpoint1": "TAIL", "endpoint2": "ARROW"}]}}
        """;

    private const string Lavaan = "a ~ 1\nb ~ 1\nc ~ 1\nd ~ 1\n\nb ~ a\nc ~ b\n\nc ~~ d\n\na ~~ a\nb ~~ b\n";

    private const string Dot = """
        digraph g { "a" -> "b" [arrowtail=none, arrowhead=normal]; "b" -> "c" [arrowtail=none, arrowhead=normal];
        "c" -> "d" [dir=both, arrowtail=normal, arrowhead=normal]; }
        """;

    private const string Pag =
        "\"a\" \"b\" \"c\" \"d\" \n\"a\" 0 2 0 0 \n\"b\" 3 0 2 0 \n\"c\" 0 3 0 2 \n\"d\" 0 0 2 0 \n";

    public static TheoryData<string> Files => [Text, Xml, Json, Lavaan, Dot, Pag];

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_kind_of_file_gives_the_same_graph(string text)
    {
        var graph = GraphFile.Parse(text);

        Assert.Equal(["a", "b", "c", "d"], graph.Variables);
        Assert.Equal("a>b b>c", Edges(graph));
        Assert.Equal(["c", "d"], Assert.Single(graph.HiddenCauses).Effects);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Any_damage_gives_a_graph_or_a_named_error(string text) => RoundTripTests.SurvivesDamage(text);

    [Theory]
    [InlineData("\ta\tb\tc\n1\t0\t-1\t0\n2\t1\t0\t-1\n3\t0\t1\t0\n", "a>b b>c")]
    [InlineData("Graph Nodes:\nx;x:1\n\nGraph Edges:\n1. x:1 --> x\n\n[x]", "x:1>x")]
    [InlineData("Graph Nodes:\nbody;body mass;age, y\n\nGraph Edges:\n1. age, y --> body mass dd", "age, y>body mass")]
    public void Is_read(string text, string edges) => Assert.Equal(edges, Edges(GraphFile.Parse(text)));

    [Fact]
    public void A_variable_in_brackets_is_not_written_as_a_kind_of_node()
    {
        var (text, warnings) = Written(new CausalGraph(["[Na]", "(K)"], []), GraphFormat.Tetrad);

        Assert.Equal(["[Na]_2", "(K)_2"], GraphFile.Parse(text).Variables);
        Assert.Single(warnings);
    }

    [Fact]
    public void A_selection_node_is_left_out_with_a_warning()
    {
        var graph = GraphFile.Parse("Graph Nodes:\na;b;[S]\n\nGraph Edges:\n1. a --> S\n2. b --> S\n3. a --> b");

        Assert.Equal(["a", "b"], graph.Variables);
        Assert.Equal("a>b", Edges(graph));
        Assert.Contains("Selection nodes are left out with their edges: 'S'", Assert.Single(graph.Warnings));
    }
}
