using System.Text.Json;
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
        Assert.Equal(3, reports[1].GetProperty("plots").GetInt32());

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
        Assert.Equal(24, seen.GetProperty("all").GetProperty("rows").GetArrayLength());
        Assert.All(["opened", "decided", "around", "withWeak", "all"], step => Assert.Equal(
            seen.GetProperty(step).GetProperty("rows").GetArrayLength(),
            seen.GetProperty(step).GetProperty("drawn").GetInt32()));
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
