using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Divot.Graph.IO.Drawing;
using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Drawing;

public class SvgTests
{
    [Fact]
    public void Names_stay_text_and_the_kinds_of_edge_differ_without_colour()
    {
        var svg = XElement.Parse(Text(Awkward, GraphFormat.Svg));
        Assert.Equal(AwkwardNames, Groups(svg, "node").Select(node => node.Elements().Last().Value));

        static string Look(XElement edge) =>
            $"{edge.Elements().ElementAt(1).Attribute("stroke-width")}"
                + $" {edge.Elements().ElementAt(1).Attribute("stroke-dasharray")} {edge.Value.EndsWith('!')}";
        Assert.Equal(4, Groups(svg, "edge").Select(Look).Distinct().Count());
        Assert.Equal(6, Groups(svg, "legend").Count());
    }

    [Theory]
    [InlineData(GraphFormat.Svg, @"stroke-width=""([\d.]+)")]
    [InlineData(GraphFormat.Dot, @"penwidth=([\d.]+)")]
    [InlineData(GraphFormat.Mermaid, @"stroke-width:([\d.]+)")]
    public void A_stronger_edge_is_drawn_wider(GraphFormat format, string width)
    {
        double Drawn(double strength)
        {
            var edge = new CausalEdge { Cause = "a", Effect = "b", Decided = true, Strength = strength };
            string text = Text(new DiscoveryResult { Edges = [edge] }, format);
            return double.Parse(Regex.Match(text, width).Groups[1].Value, CultureInfo.InvariantCulture);
        }

        Assert.InRange(Drawn(0.2), 2 * Drawn(0.01), Drawn(0.7) - 1);
    }

    [Theory]
    [InlineData(GraphFormat.Svg)]
    [InlineData(GraphFormat.Dot)]
    [InlineData(GraphFormat.Html)]
    public void A_drawing_gives_each_arrow_its_confidence_and_main_evidence(GraphFormat format)
    {
        var edge = new CausalEdge
        {
            Cause = "dose",
            Effect = "b",
            Confidence = 0.876,
            Evidence = ArrowEvidence.Design,
            Strength = 0.3,
        };

        Assert.Contains(
            "Confidence 87%. Main evidence: the values of dose are",
            Text(new DiscoveryResult { Edges = [edge] }, format));
    }

    [Theory]
    [InlineData(19, 20)]
    [InlineData(20, 1)]
    public void A_large_picture_counts_its_faint_links_and_DOT_keeps_them(int faint, int drawn)
    {
        var result = new DiscoveryResult
        {
            Edges = [.. Enumerable.Range(0, faint + 1).Select(i =>
                new CausalEdge { Cause = "a", Effect = $"x{i}", Strength = i == 0 ? 0.5 : 0.01 })],
        };

        var svg = XElement.Parse(Text(result, GraphFormat.Svg));

        Assert.Equal(drawn, Groups(svg, "edge").Count());
        Assert.Equal(drawn == 1, svg.Value.Contains($"not drawn: {faint} faint links"));
        Assert.Contains($"{faint} faint links", result.ToDot());
        Assert.Equal(faint + 1, GraphFile.Parse(result.ToDot(), GraphFormat.Dot).Edges.Count);
    }

    [Fact]
    public void Any_graph_is_drawn_whole() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        var graph = RandomGraph(new(seed), [.. AwkwardNames, .. UnprintableNames, new string('w', 5000)], mixed: true);
        graph = new(
            graph.Variables,
            graph.Edges.Concat(graph.Edges.Take(seed % 2).Select(edge => new GraphEdge(edge.To, edge.From))));
        string text = Text(graph, GraphFormat.Svg);
        var svg = XElement.Parse(text);
        Assert.Equal(
            (graph.Variables.Count, graph.Edges.Count), (Groups(svg, "node").Count(), Groups(svg, "edge").Count()));
        Assert.DoesNotContain("NaN", text);
    });

    [Theory]
    [InlineData(40, 50)]
    [InlineData(300, 400)]
    public void Variables_never_overlap_or_leave_the_picture(int variables, int edges)
    {
        var random = new Random(1);
        var links = Enumerable.Range(0, edges)
            .Select(_ => random.Next(1, variables))
            .Select(to => new GraphEdge($"x{random.Next(to)}", $"x{to}"));
        var layout = new GraphLayout(new(new CausalGraph(Enumerable.Range(0, variables).Select(i => $"x{i}"), links)));
        var boxes = Enumerable.Range(0, variables).Select(i => layout.BoxOf($"x{i}")).ToList();
        Assert.All(boxes, box =>
        {
            Assert.Single(boxes, other => other.Intersects(box));
            Assert.True(
                box.Left > -1 && box.Bottom > -1 && box.Right < layout.Width + 1 && box.Top < layout.Height + 1);
        });
    }

    private static IEnumerable<XElement> Groups(XElement svg, string name) =>
        svg.Elements().Where(group => (string)group.Attribute("class") == name);
}
