using System.Net;
using System.Text.Json;
using Divot.Graph.Cli.Review;
using Divot.Graph.Cli.Tests.Support;
using Divot.Graph.IO;
using Divot.Graph.IO.Tests.Formats;

namespace Divot.Graph.Cli.Tests;

/// <summary>Every request here goes to the test's own review, on the loopback address.</summary>
public sealed class ReviewTests : Workspace
{
    [Fact]
    public void A_revision_prints_what_changed_and_keeps_the_earlier_settings_and_knowledge()
    {
        string data = Save("chain.csv", Sheet.Chain().Caused("d", "c").Caused("e").Csv());
        Divot("discover", data, "--exclude", "e", "--seed", "7", "--exogenous", "a", "-o", PathOf("1.json"))
            .Succeeded();

        var run = Divot(
            "discover", data, "--revise", PathOf("1.json"), "--drop", "c,d", "--seed", "8", "-o", PathOf("2.json"));

        Assert.Matches("removed +c -> d +your knowledge", run.Warned("--seed has no effect").Output);
        var revised = ResultJson.ReadResult(Load("2.json"));
        Assert.Equal((7, 4, true), (revised.Settings.Seed, revised.Variables.Count, revised.Edges[0].FixedByKnowledge));
        Assert.Equal(3, revised.Knowledge.Forbidden.Count);
        Assert.Matches("c -> d +only in the second", Divot("compare", PathOf("2.json"), PathOf("1.json")).Output);
        Divot("discover", data, "--revise", data).Refused("not a result");
    }

    [Theory]
    [MemberData(nameof(ReleaseTests.Releases), MemberType = typeof(ReleaseTests))]
    public void A_released_result_can_be_revised(string release)
    {
        string folder = Repository.PathOf($"tests/Divot.Graph.Cli.Tests/Released/{release}");
        var edge = ResultJson.ReadResult(File.ReadAllText($"{folder}/result.json")).Edges[0];

        var run = Divot(
            "discover", $"{folder}/table.csv", "--revise", $"{folder}/result.json",
            "--require", $"{edge.Effect},{edge.Cause}", "--format", "json");

        Assert.Contains($"{edge.Effect}>{edge.Cause}", run.Edges);
    }

    [Needs(nameof(OutsideTools.Chromium))]
    public void The_graph_follows_in_a_browser_and_is_saved()
    {
        JsonElement seen;
        using (var review = Start())
            seen = OutsideTools.InBrowser("review.js", review.Address, review.Address);
        string Shown(string step, string part) => string.Join(' ', seen.GetProperty(step).GetProperty(part).Texts());
        string Status(string step) => seen.GetProperty(step).GetProperty("status").GetString();

        Assert.Contains("409", Assert.Single(seen.GetProperty("faults").Texts()));
        Assert.Equal(("ab bc cd", 3),
            (Shown("answered", "edges"), seen.GetProperty("answered").GetProperty("moved").GetInt32()));
        Assert.Contains("nothing may change 'a'. Nothing was changed.", Status("refused"));
        Assert.Equal(["ab bc cd", "ab bc", "ab bc", "ab bc cd"],
            new[] { "refused", "removed", "reloaded", "undone" }.Select(step => Shown(step, "edges")));
        Assert.All(
            ["answered", "removed", "undone"], step => Assert.Equal(Shown("opened", "places"), Shown(step, "places")));
        Assert.StartsWith("Saved", Status("saved"));
        Assert.Equal(["chain.csv", "out.json", "out.knowledge.txt", "out.svg"], FileNames);
        Assert.All(ResultJson.ReadResult(Load("out.json")).Edges, edge => Assert.True(edge.Decided));
        Assert.Equal([new GraphEdge("*", "a")], KnowledgeFile.Read(PathOf("out.knowledge.txt")).Forbidden);
    }

    [Fact]
    public void Only_its_own_page_is_served_and_obeyed()
    {
        using var review = Start();
        string origin = new Uri(review.Address).GetLeftPart(UriPartial.Authority);
        const string Drop = """[["drop","a","b"]]""";

        Assert.StartsWith("http://127.0.0.1:", origin);
        Assert.Equal(HttpStatusCode.OK, review.Send("").Status);
        Assert.Equal(HttpStatusCode.Forbidden, review.Send("/").Status);
        Assert.Equal(HttpStatusCode.Forbidden, review.Send($"/{new string('0', 32)}/").Status);
        Assert.NotEqual(HttpStatusCode.OK, review.Send("", host: $"other.invalid:{new Uri(origin).Port}").Status);
        Assert.Equal(HttpStatusCode.Forbidden, review.Send("corrections", Drop).Status);
        Assert.Equal(HttpStatusCode.Forbidden, review.Send("corrections", Drop, "http://other.invalid").Status);
        Assert.Equal(HttpStatusCode.NotFound, review.Send("chain.csv").Status);
        Assert.Equal(HttpStatusCode.NotFound, review.Send("save").Status);
        Assert.All(["{", "[[1]]", """[["drop","a"]]""", """[["sink","z"]]"""], body =>
            Assert.Equal(HttpStatusCode.Conflict, review.Send("corrections", body, origin).Status));
        Assert.Contains("data-corrections=\"[]\"", review.Send("").Text);
    }

    [Fact]
    public void A_failed_save_changes_no_file_and_loses_no_correction()
    {
        using var review = Start();
        string origin = new Uri(review.Address).GetLeftPart(UriPartial.Authority);
        review.Send("corrections", """[["drop","a","b"],["sink","d"]]""", origin);
        Save("out.json", "earlier");
        Directory.CreateDirectory(PathOf("out.svg"));

        Assert.Contains("Could not save", review.Send("save", "", origin).Text);

        Assert.Equal(["chain.csv", "out.json", "out.svg"], FileNames);
        Assert.Equal("earlier", Load("out.json"));
        Assert.Contains("add: --drop a,b --sink d", review.Stop());
    }

    [Fact]
    public void The_files_are_named_after_the_input() => Assert.Equal(
        ["sales.reviewed.json", "sales.reviewed.knowledge.txt", "sales.reviewed.svg"],
        ReviewFiles.After(PathOf("sales.csv.gz")).Paths);

    /// <summary>A review of a linear Gaussian chain, in which the data decides no arrow.</summary>
    private RunningReview Start()
    {
        var sheet = new Sheet(600);
        double Normal() => Enumerable.Range(0, 12).Sum(_ => sheet.Noise());
        sheet.With("a", _ => Normal());
        foreach (var (cause, effect) in new[] { ("a", "b"), ("b", "c"), ("c", "d") })
            sheet.With(effect, row => 0.8 * sheet[cause, row] + Normal());
        return new RunningReview(Save("chain.csv", sheet.Csv()), "-o", PathOf("out.json"));
    }
}
