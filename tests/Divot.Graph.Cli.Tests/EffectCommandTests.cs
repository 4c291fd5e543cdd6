using System.Globalization;
using Divot.Graph.Cli.Tests.Support;

namespace Divot.Graph.Cli.Tests;

public sealed class EffectCommandTests : Workspace
{
    private static readonly string[] Lines = [.. Enumerable.Range(0, 200).Select(row => string.Create(
        CultureInfo.InvariantCulture,
        $"{row:D6},1080154460397154{row % 90 + 10},\"a,"
            + $" b\",{(row % 2 == 0 ? "<=50K" : ">50K")},{row * 37 % 101 / 50.0:F3},"
            + $"{row % 2 + row * 37 % 101 / 50.0 + row * 53 % 97 / 90.0:F3}"))];

    private string Data => Save("data.csv", string.Join('\n', Lines.Prepend("id,order,note,t,x,y")));

    [Fact]
    public void Whatif_writes_untouched_cells_and_excluded_columns_as_they_were_read()
    {
        string[] rows = Divot("whatif", Data, "--graph", Save("g.dot", "digraph { t -> y; x -> y }"), "--set",
            "t=<=50K", "--exclude", "id,order")
            .Succeeded().Output.Split('\n')[1..^1];

        Assert.Equal(Lines.Where((_, row) => row % 2 == 0), rows.Where((_, row) => row % 2 == 0));
        Assert.Equal(Lines.Select(line => line[..line.LastIndexOf(',')].Replace(">50K", "<=50K")),
            rows.Select(row => row[..row.LastIndexOf(',')]));
        Assert.NotEqual(Lines[1][^5..], rows[1][^5..]);
    }

    [Fact]
    public void A_stated_set_needs_no_graph_and_the_answer_opens_with_its_sentence_everywhere()
    {
        string[] asked = ["effect", Data, "--treatment", "t", "--outcome", "y", "--adjust", "x", "--by", "x"];

        var json = Divot([.. asked, "--format", "json"]).Json;
        string summary = json.GetProperty("summary").GetString(), page = Divot([.. asked, "--format", "html"]).Output;

        Assert.StartsWith("Setting t from <=50K to >50K raises y by ", summary);
        Assert.StartsWith(summary, Divot(asked).Output);
        Assert.Equal(("adjustment", 4),
            (json.GetProperty("method").GetString(), json.GetProperty("subgroups").GetArrayLength()));
        Assert.InRange(json.GetProperty("sensitivity").GetProperty("robustnessValue").GetDouble(), 0.5, 1);
        Assert.Contains($"<h1>{summary}</h1>", System.Net.WebUtility.HtmlDecode(page));
        Assert.DoesNotContain("<=50K", page);
        Assert.All(
            ["subgroups", "balance", "sensitivity"], (string id) => Assert.Contains($"<section id=\"{id}\">", page));
    }
}
