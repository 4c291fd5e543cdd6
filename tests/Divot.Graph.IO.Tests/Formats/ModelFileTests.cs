using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Files that hold a whole model, of which the graph is read.</summary>
public class ModelFileTests
{
    private const string Bif = """
        // variable ghost { }
        network my net { property "author = probability ( x | y ) {"; }
        variable smoke { type discrete [ 2 ] { <5, 5+/day }; }
        variable age { type discrete[2] { young, old }; }
        variable lung-cancer { type discrete [ 2 ] { yes, no }; }
        /* the tables */
        probability ( age ) { table 0.5, 0.5; }
        probability(smoke|age) { (young) 0.2, 0.8; (old) 0.1, 0.9; }
        probability ( lung-cancer | smoke, age ) { default 0.5, 0.5; }
        """;

    private const string OldBif = """
        network "n" { } variable "smoke" { } variable "age" { } variable "lung-cancer" { }
        probability ( "age" ) { } probability ( "smoke" "age" ) { } probability ( "lung-cancer" "smoke" "age" ) { }
        """;

    private const string XmlBif = """
        <?xml version="1.0"?><!-- <graph> --><!DOCTYPE BIF [<!ELEMENT BIF ( NETWORK )*>]>
        <BIF VERSION="0.3"><NETWORK><NAME>n</NAME><VARIABLE><NAME>smoke</NAME></VARIABLE>
        <VARIABLE><NAME>age</NAME></VARIABLE><VARIABLE><NAME> lung-cancer </NAME></VARIABLE>
        <DEFINITION><FOR>age</FOR></DEFINITION><DEFINITION><FOR>smoke</FOR><GIVEN>age</GIVEN></DEFINITION>
        <DEFINITION><FOR>lung-cancer</FOR><GIVEN>smoke</GIVEN><GIVEN>age</GIVEN></DEFINITION></NETWORK></BIF>
        """;

    [Theory]
    [InlineData(Bif)]
    [InlineData(OldBif)]
    [InlineData(XmlBif)]
    public void A_Bayesian_network_gives_its_structure(string text)
    {
        var graph = GraphFile.Parse(text);

        Assert.Equal(["smoke", "age", "lung-cancer"], graph.Variables);
        Assert.Equal("age>lung-cancer age>smoke smoke>lung-cancer", Edges(graph));
        RoundTripTests.SurvivesDamage(text);
    }

    [Fact]
    public void A_network_that_is_cut_off_is_never_a_sparser_graph() =>
        Assert.All(Enumerable.Range(Bif.IndexOf("variable smoke", StringComparison.Ordinal) + 1, 270), length =>
            Assert.Throws<InvalidInputException>(() => GraphFile.Parse(Bif[..length])));

    [Fact]
    public void Lavaan_gives_regressions_and_factors()
    {
        var graph =
            GraphFile.Parse("# a model\nf =~ 1*p + q\ny + z ~ b1*x +\n  0*p # fixed\n + start(0.5)*q\nk := b1*2");

        Assert.Equal("q>y q>z x>y x>z", Edges(graph));
        Assert.Equal(["p", "q"], Assert.Single(graph.HiddenCauses).Effects);
    }

    [Theory]
    [InlineData("network n { }\nvariable a { }\nprobability ( a | b ) { }", "Line 3: an edge names 'b'")]
    [InlineData("graph [ node [ id 0 ]\nedge [ source 0 target 1 ] ]", "Line 2: an edge's target is '1'")]
    [InlineData("graph [ node [ id 0 label \"a\" ] node [ id 1 label \"a\" ] ]", "'a' is listed twice")]
    [InlineData("graph [ node [ id 0 ]", "expected ']', but the text ends")]
    [InlineData("y ~ a\ny ~ a:b", "Line 2: expected a formula")]
    public void Is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => GraphFile.Parse(text)).Message);

    [Theory]
    [InlineData("network,variable\na,b", "a>b")]
    [InlineData("x~1,y\na,b", "a>b")]
    [InlineData("graph node\na b", "a>b")]
    [InlineData("graph [ node [ id 0 label \"&auml;\" ] node [ id 1 ] edge [ source 0 target 1 ] ]", "1-ä")]
    public void The_content_tells_the_format(string text, string edges) =>
        Assert.Equal(edges, Edges(GraphFile.Parse(text)));
}
