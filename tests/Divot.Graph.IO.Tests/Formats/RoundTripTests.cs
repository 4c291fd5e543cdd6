using System.Globalization;
using Divot.Graph.IO.Formats;
using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Formats;

public class RoundTripTests
{
    public static TheoryData<GraphFormat> Formats => [.. Readable];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_graph_comes_back_whole_or_a_warning_says_what_changed(GraphFormat format) =>
        Assert.All(Enumerable.Range(0, 500), seed =>
        {
            var graph =
                RandomGraph(new(seed), [.. AwkwardNames, .. UnprintableNames], mixed: format != GraphFormat.Bnlearn);
            var (text, warnings) = Written(graph, format);
            var back = GraphFile.Parse(text);
            Assert.Equal(Edges(back), Edges(GraphFile.Parse(text, format)));

            if (warnings.Any(warning => warning.Contains("characters in names", StringComparison.Ordinal)))
            {
                Assert.DoesNotContain(
                    format, new[] { GraphFormat.Dot, GraphFormat.Json, GraphFormat.Csv, GraphFormat.Matrix });
                var original = back.Variables.Zip(graph.Variables).ToDictionary();
                back = new(
                    back.Variables.Select(name => original[name]),
                    back.Edges.Select(edge => edge with { From = original[edge.From], To = original[edge.To] }));
            }

            Assert.Equal(Edges(graph), Edges(back));
            if (format == GraphFormat.Csv)
                Assert.Equal(back.Variables.Count < graph.Variables.Count, warnings.Count > 0);
            else
                Assert.Equal(graph.Variables, back.Variables);
        });

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_result_comes_back_as_its_graph_without_the_legend(GraphFormat format)
    {
        var back = GraphFile.Parse(Text(Discovered, format));
        Assert.Equal(Edges(Discovered.ToGraph()), Edges(back));
        Assert.Empty(back.Variables.Except(Discovered.Variables));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Any_damage_gives_a_graph_or_a_named_error(GraphFormat format) =>
        Assert.All(Enumerable.Range(0, 1000), seed =>
        {
            var random = new Random(seed);
            string text = Damage(
                Text(
                    RandomGraph(random, seed % 2 == 0 ? AwkwardNames : [.. "abcdef".Select(c => $"{c}")], mixed: true),
                    format),
                random);
            var fault = Record.Exception(() =>
                GraphFile.Parse(
                    text, seed % 3 == 0 ? null : seed % 3 == 1 ? format : Readable[random.Next(Readable.Length)]));
            Assert.True(fault is null or InvalidInputException, $"{text}\n{fault}");
        });

    [Theory]
    [InlineData("digraph ", "{")]
    [InlineData("dag { a -> ", "{ b -> ")]
    [InlineData("{\"edges\":", "[")]
    [InlineData("<graphml>", "<graph>")]
    [InlineData("graph [", " a [")]
    [InlineData("network n ", "{")]
    public void Deep_nesting_is_refused(string start, string repeated) =>
        Assert.Throws<InvalidInputException>(() =>
            GraphFile.Parse(start + string.Concat(Enumerable.Repeat(repeated, 200_000))));

    [Theory]
    [InlineData(GraphFormat.Matrix)]
    [InlineData(GraphFormat.Tetrad)]
    [InlineData(GraphFormat.Dagitty)]
    [InlineData(GraphFormat.Bnlearn)]
    public void A_format_without_marks_names_the_edges_that_lose_theirs(GraphFormat format)
    {
        var warnings = Written(Awkward, format).Warnings;
        Assert.Contains(warnings, warning =>
            warning.Contains(
                "undecided edges, so these look like any other arrow: 'dose[mg]' ->", StringComparison.Ordinal));
        Assert.Contains(warnings, warning => warning.Contains("poorly fitting", StringComparison.Ordinal));
    }

    [Fact]
    public void Renamings_are_stated_and_never_clash()
    {
        var (text, warnings) = Written(new CausalGraph([], [new("a b", "a_b")]), GraphFormat.Tetrad);
        Assert.Equal("Graph Nodes:\na_b_2;a_b\n\nGraph Edges:\n1. a_b_2 --> a_b\n", text);
        Assert.Contains("'a b' as 'a_b_2'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("pdag { a -- b }", GraphFormat.Bnlearn, "undirected edges")]
    [InlineData("dag { a -> b -> c -> a }", GraphFormat.Bnlearn, "cycle")]
    [InlineData("dag { a -> b -> a }", GraphFormat.Matrix, "both ways")]
    [InlineData("pdag { a -> b -- c }", GraphFormat.GraphMl, "mixes")]
    [InlineData("pdag { a -> b -- c }", GraphFormat.Gml, "mixes")]
    public void What_a_format_cannot_hold_gets_a_warning(string graph, GraphFormat format, string words) =>
        Assert.Contains(words, Assert.Single(Written(GraphFile.Parse(graph), format).Warnings));

    [Fact]
    public void The_edge_list_holds_the_findings_and_no_formula()
    {
        string[] lines = Text(Awkward, GraphFormat.Csv).Split('\n');
        Assert.Equal(
            "cause,effect,status,pValue,adjustedPValue,margin,poorFit,strength,shape,undecidedReason"
                + ",hiddenCauseRuledOut,confidence,evidence",
            lines[0]);
        Assert.Equal("\"'=1+1\",\"<b>\",undecided,0.25,,,false,0.5,non-monotone,,false,,", lines[6]);
        Assert.DoesNotMatch("(?m)(^|,)\"?[-=+@]", Text(Awkward, GraphFormat.Csv) + Text(Awkward, GraphFormat.Matrix));
    }

    [Fact]
    public void No_output_depends_on_the_locale()
    {
        string[] Outputs() =>
            [.. Enum.GetValues<GraphFormat>().Where(GraphFormats.IsWritten).Select(format => Text(Discovered, format))];
        string[] plain = Outputs();
        var before = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat =
            new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−", PercentSymbol = "٪" };
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(plain, Outputs());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    internal static void SurvivesDamage(string whole) => Assert.All(Enumerable.Range(0, 500), seed =>
    {
        string text = Damage(whole, new Random(seed));
        var fault = Record.Exception(() => GraphFile.Parse(text));
        Assert.True(fault is null or InvalidInputException, $"{text}\n{fault}");
    });

    internal static string Damage(string text, Random random)
    {
        string[] pieces =
        [
            .. "{}[]\"\\,;:|<>-=#/*@ \t\r\n01a\0\uD800".Select(c => $"{c}"), "\\ud800", "1e999", "null", "->",
            "subgraph",
        ];
        for (int cuts = random.Next(1, 4); cuts > 0; cuts--)
        {
            int start = random.Next(text.Length + 1);
            int end =
                Math.Min(text.Length, start + (random.Next(8) == 0 ? random.Next(text.Length + 1) : random.Next(3)));
            text = text[..start] + (random.Next(4) == 0 ? "" : pieces[random.Next(pieces.Length)]) + text[end..];
        }

        return text;
    }
}
