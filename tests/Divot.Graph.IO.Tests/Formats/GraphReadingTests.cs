using System.Text;
using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Formats;

/// <summary>Graphs as people and other tools write them.</summary>
public class GraphReadingTests
{
    [Theory]
    [InlineData("a,b\nx,y\ny,z", "x>y y>z")]
    [InlineData("a,b\na,b\nb,c", "a>b b>c")]
    [InlineData("a,b\n0,1\n1,2", "0>1 1>2")]
    [InlineData("Effect;weight;Cause\r\nx;0,5;y\r\n\r\n;;\r\n", "y>x")]
    [InlineData("sep=;\nfrom;to\nx;y", "x>y")]
    [InlineData("My edges,,\n# drawn in May, 2020\nfrom,to,\n x , y z ,\n", "x>y z")]
    [InlineData("\"\",\"from\",\"to\"\n\"1\",\"x\",\"y\"", "x>y")]
    [InlineData("\"from\" \"to\"\n\"1\" \"x\" \"y\"\n\"2\" \"y\" \"z\"", "x>y y>z")]
    [InlineData(",0,1\n0,x,y\n1,y,z", "x>y y>z")]
    [InlineData("source\ttarget\nx, y\tz", "x, y>z")]
    [InlineData(",a,,b\n,x,,y", "x>y")]
    [InlineData(",,\n,My edges,\n,cause,effect\n,x,y", "x>y")]
    [InlineData("My edges;;\n;cause;effect\n;x;y", "x>y")]
    [InlineData(",,a,b\n,a,0,1\n,b,0,0", "a>b")]
    [InlineData("from   to\nx      y", "x>y")]
    [InlineData("from,to,directed\nx,y,FALSE", "x-y")]
    [InlineData(",a,b\na,0,1\nb,0,0", "a>b")]
    [InlineData("a,b\n0,1\n0,0", "a>b")]
    [InlineData("a,b,c\n0,0.7,0\n0,0,1\n0,1,0", "a>b b-c")]
    [InlineData("\"a\" \"b\"\n\"a\" FALSE TRUE\n\"b\" FALSE FALSE", "a>b")]
    [InlineData("column = cause;a;b\nb;-0,5;0\na;0;0", "a>b")]
    [InlineData("/* x */ strict digraph G { rankdir=LR; node [shape=box] a -> b -> c [color=red]; // y\n }", "a>b b>c")]
    [InlineData("graph { a -- {b c} }", "a-b a-c")]
    [InlineData(
        "digraph { subgraph s { edge [dir=none] a -> b } b:n -> c:p:s; c -> d [dir=back] d -> e [style=invis] }",
        "a-b b>c d>c")]
    [InlineData("digraph { 0 [label=x] 1 [label=y] 0 -> 1 [dir=both, arrowtail=normal, arrowhead=none] }", "y>x")]
    [InlineData("digraph { a [label=x] b [label=y] \"a\" + \"\" -> b, <c> }", "a>b a>c")]
    [InlineData(
        "dag {\nbb=\"0,0,1,1\"\nx [exposure,pos=\"0.1,0.2\"]\n{x y} -> z <- \"w \\\"1\\\"\" }", "w \"1\">z x>z y>z")]
    [InlineData("pdag{a--b;node->1.x}", "a-b node>1.x")]
    [InlineData("[C|A:B] [A]\n[B|A]", "A>B A>C B>C")]
    [InlineData(
        "Graph Nodes:\r\nA,B,C\r\n\r\nGraph Edges:\r\n1. A --> B dd nl\r\nC --- B\r\n\r\nGraph Attributes:\r\nBIC: 3",
        "A>B B-C")]
    [InlineData("{\"edges\": [{\"cause\": \"a\", \"effect\": \"b\"}]}", "a>b")]
    [InlineData("""
        <graphml><key id="k" for="node" attr.name="name"/><graph edgedefault="undirected">
        <edge source="n0" target="n1" directed="true"/>
        <node id="n0"><data key="k">x</data></node><node id="n1"><data key="k">y</data></node></graph></graphml>
        """, "x>y")]
    public void Is_read(string text, string edges) => Assert.Equal(edges, Edges(GraphFile.Parse(text)));

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("hello", "none of the graph formats")]
    [InlineData("x,y\ny,z", "Line 1: 'y' is also a variable below")]
    [InlineData("from,to\nx,y\nz", "Line 3: an edge needs two variables")]
    [InlineData("from,to\nx,y\ny,z,w", "Line 3: the row has 3 cells")]
    [InlineData("from,to\nx,y\n\"y,z", "Line 3: the quote that opens cell 1 is not closed")]
    [InlineData("from,to\nx,y\n\"y\"z,w", "Line 3: 'z' follows a closing quote")]
    [InlineData("from,to\nx,x", "Line 2: an edge joins 'x' to itself")]
    [InlineData("from,to\nx,\u00e9\ne\u0301,y", "Line 3: 'e\u0301' is spelt in two ways")]
    [InlineData("Edges, May\nfrom,to\nx,y", "header, on line 2")]
    [InlineData("a,b,c\n1,2,3", "neither an edge list")]
    [InlineData(",a,b\na,0,1\nc,0,0", "Line 3: the row's label 'c'")]
    [InlineData(",a,b\na,0,0.5\nb,1,0", "differ")]
    [InlineData(",a,b\na,0,yes\nb,0,0", "Line 2: 'yes' is not a number")]
    [InlineData("row=cause,a,b,c\na,0,1,0\nb,0,0,1", "one row for each")]
    [InlineData("digraph {\n a -> \n}", "Line 3: expected a name")]
    [InlineData("digraph { a -> b", "the text ends")]
    [InlineData("digraph { a } digraph { b }", "nothing after the graph")]
    [InlineData("Graph Nodes:\nA;B\n\nGraph Edges:\n1. A x-> B", "Line 5: expected an edge")]
    [InlineData("Graph Nodes:\nA;B\n\nGraph Edges:\n1. A --> C", "'C', which is not among the listed variables.")]
    [InlineData("[A][B|C]", "'C', which is not among the listed variables.")]
    [InlineData("[A][A]", "listed twice")]
    [InlineData("{\"edges\": [{\"from\": 1}]}", "'edges[0].from' must be text")]
    [InlineData("<!DOCTYPE g [<!ENTITY e \"x\">]><graphml><graph><node id=\"&e;\"/></graph></graphml>", "malformed")]
    [InlineData("flowchart TD\n a --> b", "written but not read")]
    public void Is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => GraphFile.Parse(text)).Message);

    [Fact]
    public void A_file_may_be_UTF16_and_its_faults_name_it()
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "cause\teffect\r\n温度\tb\r\n", Encoding.Unicode);
            Assert.Equal("温度>b", Edges(GraphFile.Read(path)));
            Assert.StartsWith(
                $"{path}: Line 1",
                Assert.Throws<InvalidInputException>(() => GraphFile.Read(path, GraphFormat.Dot)).Message);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
