using Divot.Graph.Cli.Summaries;
using Divot.Graph.Cli.Terminal;

namespace Divot.Graph.Cli.Tests;

public sealed class SummaryTests
{
    [Fact]
    public void Every_status_has_its_own_mark_and_a_line_in_the_legend()
    {
        string text = Text(new DiscoveryResult
        {
            Variables = ["a", "b", "c", "d", "alone"],
            Edges =
            [
                new()
                {
                    Cause = "a",
                    Effect = "b",
                    Decided = true,
                    AdjustedPValue = 0.0005,
                    Strength = 0.5,
                    Shape = EdgeShape.NonMonotone,
                },
                new() { Cause = "b", Effect = "c", AdjustedPValue = 0.4, PoorFit = true },
                new() { Cause = "c", Effect = "d", Decided = true, FixedByKnowledge = true },
            ],
            Data = new() { Rows = 2000, RowsUsed = 1500, LeftOut = [new() { Name = "id", Reason = "a row number" }] },
        });

        Assert.StartsWith(
            "3 edges among 5 variables: 1 decided, 1 undecided, 1 fixed by knowledge, 1 with a poor fit.", text);
        Assert.Matches(@"a +--> +b +<0.001 +50% +non-monotone\n", text);
        Assert.Matches(@"c +==> +d +0% .*\s+b +-\?> +c +0.400 .*! poor fit", text);
        Assert.Matches(@"(?s)--> decided .*-\?> undecided .*==> fixed .*! poor fit ", text);
        Assert.Contains("Linked to nothing: alone", text);
        Assert.Contains("not proven best", text);
        Assert.Matches(@"Used 1,500 of 2,000 rows.*\s+left out: +id \(a row number\)", text);
    }

    [Fact]
    public void What_can_be_believed_leads_and_the_faint_links_are_counted()
    {
        static CausalEdge Edge(string cause, double confidence, double strength) => new()
        {
            Cause = cause,
            Effect = "y",
            Confidence = confidence,
            Evidence = ArrowEvidence.Design,
            Strength = strength,
        };
        var result = new DiscoveryResult
        {
            Edges =
            [
                Edge("faint", 0.99, 0.04), Edge("unsure", 0.699, 0.6), Edge("likely", 0.899, 0.6),
                Edge("second", 0.9, 0.049), Edge("first", 1, 0.2),
            ],
        };

        string text = Text(result, showsFaint: false);

        Assert.Matches(
            @"Believable.*\s+first .* 99% +cause looks designed .*\s+second .* 90% .* 5% .*\s+"
                + @"Likely.*\s+likely .* 89% .*\s+Unsure.*\s+unsure .* 69% .*\s+1 faint link .*faint -\?> y.*--faint",
            text);
        Assert.Matches(@"Faint.*\s+faint .* 99% ", Text(result));
    }

    [Fact]
    public void Stability_shows_frequent_edges_that_the_graph_lacks()
    {
        string text = Text(new DiscoveryResult
        {
            Edges = [new() { Cause = "a", Effect = "b", Presence = 0.9, Agreement = 0.75 }],
            Stability = new()
            {
                Replicates = 20,
                Edges =
                [
                    new() { Cause = "a", Effect = "b", Presence = 0.9 },
                    new() { Cause = "b", Effect = "c", Presence = 0.4, Agreement = 1 },
                    new() { Cause = "rare", Presence = 0.05 },
                ],
            },
        });

        Assert.Matches("b .* 90% +75%", text);
        Assert.Matches(@"Not in the graph.*\s+cause.*\s+b +c +40% +100%", text);
        Assert.DoesNotContain("rare", text);
    }

    [Fact]
    public void Control_characters_are_spelt_out_wherever_a_name_stands()
    {
        const string Name = "x\u001b[2J\r\n\u009b\u202e[red]";
        string text = Text(new DiscoveryResult
        {
            Variables = [Name, "b", Name + "2"],
            Edges = [new() { Cause = Name, Effect = "b" }],
            Data = new()
            {
                Columns = [new() { Name = Name, Type = ColumnType.Binary }],
                LeftOut = [new() { Name = Name }],
            },
        });

        Assert.Equal(4, text.Split(@"x\u001B[2J\u000D\u000A\u009B\u202E[red]").Length - 1);
        Assert.DoesNotContain(text, c => c != '\n' && char.IsControl(c));
    }

    [Fact]
    public void Wide_letters_keep_the_columns_aligned()
    {
        using var writer = new StringWriter { NewLine = "\n" };
        var table = new TextTable("", "", "");
        table.Add("温度", "", "1");
        table.Add("abcde", "", "2");
        table.Write(writer);

        Assert.Equal("  温度   1\n  abcde  2\n", writer.ToString());
    }

    [Theory]
    [InlineData(1, 0.001, "")]
    [InlineData(60, 0, "")]
    [InlineData(10, 0.25, "about 30 s left")]
    [InlineData(60, 0.2, "about 4 min left")]
    [InlineData(10, 0.001, "about 3 h left")]
    public void The_time_left_follows_from_the_pace_so_far(int seconds, double fraction, string expected) =>
        Assert.Equal(expected, new TimeLeft().At(TimeSpan.FromSeconds(seconds), fraction));

    [Theory]
    [InlineData(0.6, "about 40 s left")]
    [InlineData(0.5, "about 80 s left")]
    public void A_quick_start_does_not_shorten_the_time_left(double fraction, string expected)
    {
        var estimate = new TimeLeft();
        estimate.Record(TimeSpan.FromSeconds(10), 0.5);
        estimate.Record(TimeSpan.FromSeconds(20), fraction);

        Assert.Equal(expected, estimate.At(TimeSpan.FromSeconds(20), fraction));
    }

    private static string Text(DiscoveryResult result, bool showsFaint = true)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        DiscoveryText.Write(result, writer, showsFaint);
        return writer.ToString();
    }
}
