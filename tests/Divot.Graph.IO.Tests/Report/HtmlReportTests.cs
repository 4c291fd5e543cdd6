using System.Text.Json;
using System.Xml.Linq;
using Divot.Graph.Export;
using Divot.Graph.IO.Report;
using Divot.Graph.IO.Tests.Formats;
using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Report;

public class HtmlReportTests
{
    [Needs(nameof(OutsideTools.Chromium))]
    public void The_report_works_by_keyboard_without_errors_or_requests()
    {
        string[] pages =
        [
            Text(Discovered, GraphFormat.Html),
            Text(Awkward, GraphFormat.Html),
            Text(Awkward.ToGraph(), GraphFormat.Html),
            Text(new DiscoveryResult(), GraphFormat.Html),
        ];
        var seen = OutsideTools.InBrowser("report.js", JsonSerializer.Serialize(pages));
        Assert.Empty(seen.GetProperty("faults").Texts());

        var reports = seen.GetProperty("reports");
        string[] Texts(int report, string name) => reports[report].GetProperty(name).Texts();
        Assert.Equal(AwkwardNames, Texts(1, "nodes"));
        Assert.Equal(AwkwardNames, Texts(2, "nodes"));
        Assert.Equal(AwkwardNames[..2], Texts(1, "first"));
        Assert.Equal(AwkwardNames[2..4], Texts(1, "next"));
        Assert.Equal(3, reports[0].GetProperty("plots").GetInt32());

        CausalEdge[] byStrength = [.. Discovered.Edges.OrderByDescending(edge => edge.Strength)];
        Assert.Equal(byStrength.Select(edge => Html.Percent(edge.Strength).Html), Texts(0, "strengths"));
        Assert.Equal([byStrength[0].Cause, byStrength[0].Effect], Texts(0, "chosen"));
        Assert.Equal(0, reports[0].GetProperty("filtered").GetInt32());
        Assert.True(
            reports[0].GetProperty("panelFocused").GetBoolean() && reports[0].GetProperty("returned").GetBoolean());
    }

    [Needs(nameof(OutsideTools.Chromium))]
    public void A_dense_report_opens_on_its_strong_edges_and_lets_the_reader_choose()
    {
        CausalEdge[] edges =
        [
            .. Enumerable.Range(0, 20).Select(i =>
                new CausalEdge { Cause = "noise", Effect = $"w{i}", Decided = true, Strength = 0.01 }),
            new() { Cause = "a", Effect = "b", Strength = 0.6 },
            new() { Cause = "b", Effect = "c", Decided = true, Strength = 0.1 },
            new() { Cause = "c", Effect = "d", Decided = true, Strength = 0.3 },
            new() { Cause = "noise", Effect = "b", Decided = true, Strength = 0.02 },
        ];

        var seen = OutsideTools.InBrowser("views.js", Text(new DiscoveryResult { Edges = edges }, GraphFormat.Html));

        string View(string step, string part) => string.Join(' ', seen.GetProperty(step).GetProperty(part).Texts());
        Assert.Empty(seen.GetProperty("faults").Texts());
        Assert.Equal(("cd bc ab", "c d"), (View("opened", "rows"), View("opened", "selected")));
        Assert.Equal("Showing 3 of 24 edges.", View("opened", "tally"));
        Assert.Equal("cd bc", View("decided", "rows"));
        Assert.Equal(("bc", "b c"), (View("around", "rows"), View("around", "nodes")));
        Assert.Equal("b c", View("around", "selected"));
        Assert.Equal(("bc noiseb", "b c noise"), (View("withWeak", "rows"), View("withWeak", "nodes")));
        Assert.Equal(View("around", "rows"), View("reloaded", "rows"));
        Assert.Equal("Showing 11 of 24 edges.", View("found", "rowTally"));
        Assert.Equal(24, seen.GetProperty("all").GetProperty("rows").GetArrayLength());
        Assert.All(["opened", "decided", "around", "withWeak", "all"], step => Assert.Equal(
            seen.GetProperty(step).GetProperty("rows").GetArrayLength(),
            seen.GetProperty(step).GetProperty("drawn").GetInt32()));
    }

    [Needs(nameof(OutsideTools.Chromium))]
    public void A_saved_page_collects_corrections_and_fits_a_phone_and_paper()
    {
        var result = Awkward with
        {
            Knowledge = Knowledge.None.AddTier(["t 1"]).Require("x", "y"),
            Warnings = [.. Enumerable.Repeat("A warning that takes more than one line on a phone.", 12)],
        };

        var seen = OutsideTools.InBrowser("saved.js", Text(result, GraphFormat.Html));

        Assert.Empty(seen.GetProperty("faults").Texts());
        string[] ends = seen.GetProperty("ends").Texts();
        Assert.Equal(
            KnowledgeFile.Write(result.Knowledge.Require(ends[1], ends[0]).Exogenous(AwkwardNames[2])),
            KnowledgeFile.Write(KnowledgeFile.Parse(seen.GetProperty("knowledge").GetString())));
        string[] labels = [.. XDocument.Parse(seen.GetProperty("picture").GetString()).Descendants()
            .Where(element => element.Name.LocalName == "text").Select(element => element.Value)];
        Assert.All([.. ends, "direction decided"], label => Assert.Contains(label, labels));
        Assert.Empty(seen.GetProperty("phone").Texts());
        Assert.True(seen.GetProperty("legendWidth").GetDouble() > 280);
        Assert.Empty(seen.GetProperty("print").Texts());
        Assert.Equal(["avoid"], seen.GetProperty("breaks").Texts().Distinct());
    }

    [Theory]
    [InlineData(0, "How much better this way fits")]
    [InlineData(1, "A study fills the levels")]
    [InlineData(2, "Outcomes tend to have finer values")]
    [InlineData(3, "How well the other columns predict each")]
    [InlineData(4, "The other arrows at its ends")]
    public void An_edge_is_shown_with_the_plot_of_what_counted_most(int piece, string caption)
    {
        double[] parts = [.. Enumerable.Range(0, 5).Select(i => i == piece ? 0.31 : -0.02)];
        var edge = Discovered.Edges[0] with { Decided = false, Weighing = new(parts, 1, 0.1, [0.4, 1], [0.2, 0.7]) };

        string figures = EvidenceFigures.Write(edge, Discovered, stride: 1);

        Assert.Contains(caption, figures);
        Assert.Equal((2, 1, 4), (figures.Split("<figure>").Length - 1, Count("+31"), Count("−2")));
        int Count(string figure) => figures.Split($">{figure}</td></tr>").Length - 1;
    }

    [Fact]
    public void A_picture_draws_each_column_from_its_closest_hidden_cause_alone()
    {
        string[] items = [.. Enumerable.Range(0, 12).Select(i => $"i{i}")];
        HiddenCause Factor(string name, int half) =>
            new() { Name = name, Effects = items, Loadings = [.. items.Select((_, i) => i / 6 == half ? -0.8 : 0.2)] };
        var result = new DiscoveryResult { Variables = items, HiddenCauses = [Factor("H1", 0), Factor("H2", 1)] };

        var drawn = new MarkedGraph(result).Overview().Links.Select(link => link.Edge.From);

        Assert.Equal([.. Enumerable.Repeat("H1", 6), .. Enumerable.Repeat("H2", 6)], drawn);
        Assert.Contains("−0.80", Text(result, GraphFormat.Html));
    }

    [Fact]
    public void Names_never_become_markup()
    {
        string html = Text(Awkward, GraphFormat.Html);
        Assert.DoesNotContain("<img", html);
        Assert.DoesNotContain("<!--", html);
    }

    [Fact]
    public void A_result_from_JSON_says_why_it_has_no_plots()
    {
        string fresh = Text(Discovered, GraphFormat.Html);
        string stored = Text(ResultJson.ReadResult(ResultJson.Write(Discovered)), GraphFormat.Html);
        Assert.Contains("Fitted mechanism", fresh);
        Assert.DoesNotContain("NaN", fresh);
        Assert.Contains("half-samples have this edge", stored);
        Assert.Contains("No plots", stored);
        Assert.DoesNotContain("Fitted mechanism", stored);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e9, 1e-3)]
    [InlineData(0, 1e200)]
    [InlineData(0, 1e-200)]
    public void An_axis_suits_any_units_and_ignores_a_wild_value(double offset, double unit)
    {
        var axis = new Axis("x", Enumerable.Range(0, 100).Append(100_000_000).Select(i => offset + i * unit));
        Assert.InRange(axis.Share(offset + 99 * unit) - axis.Share(offset), 0.9, 1);
        Assert.InRange(axis.Ticks.DistinctBy(tick => tick.Label).Count(), 2, 7);
    }
}
