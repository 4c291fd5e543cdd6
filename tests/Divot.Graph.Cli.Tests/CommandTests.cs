using System.Text.Json;
using Divot.Graph.Cli.Tests.Support;
using Divot.Graph.IO;
using Json.Schema;

namespace Divot.Graph.Cli.Tests;

public sealed class CommandTests : Workspace
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(ResultJson.Schema);

    [Theory]
    [InlineData("a", "b", "a>b b>c")]
    [InlineData("a", "a", "a>b a>c")]
    [InlineData("", "a b", "a>c b>c")]
    [InlineData("a", "a b", "a>b a>c b>c")]
    public void Chain_fork_collider_and_triangle_come_out_right(string parentsOfB, string parentsOfC, string edges)
    {
        var sheet = new Sheet(600).Caused("a")
            .Caused("b", parentsOfB.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Caused("c", parentsOfC.Split(' '));
        sheet.Columns.Reverse();

        var run = Divot("discover", Save("data.csv", sheet.Csv()), "--format", "json");

        Assert.Equal(edges.Split(' '), run.Edges);
        Assert.True(run.Result.Exact);
        Assert.All(run.Result.Edges, edge => Assert.True(edge.Decided));
    }

    [Fact]
    public void Orient_keeps_the_skeleton_and_ignores_its_directions()
    {
        var run = DivotWithInput(
            "x,y\nb,a\nc,b\nd,a\n",
            "orient",
            Save("data.csv", Sheet.Chain().Caused("d").Csv()),
            "--skeleton",
            "-",
            "--top",
            "3",
            "--format",
            "json");

        Assert.Equal(3, run.Edges.Length);
        Assert.Equal(Sheet.ChainEdges, run.Edges.Where(edge => !edge.Contains('d')));
        Assert.Equal(3, run.Result.Top.Count);
    }

    [Fact]
    public void Skeleton_writes_links_without_directions()
    {
        var run = DivotWithInput(Sheet.Chain().Csv(), "skeleton", "-", "-o", PathOf("links.dot")).Succeeded();

        Assert.Equal([new("a", "b", false), new("b", "c", false)], GraphFile.Read(PathOf("links.dot")).Edges);
        Assert.Contains("a  ---  b", run.Output);
    }

    [Fact]
    public void Pair_answers_in_order_and_a_bad_file_costs_no_other_its_answer()
    {
        string[] paths = [.. Enumerable.Range(0, 6)
            .Select(i => Save($"{i}.csv", new Sheet(700 - 100 * i, seed: i).Caused("x").Caused("y", "x").Csv()))];
        Save("2.csv", "");

        var run = Divot(["pair", .. paths, "--format", "json", "--threads", "3"]).Refused("2.csv");

        var lines = run.Output.TrimEnd().Split('\n').Select(line => JsonElement.Parse(line)).ToList();
        Assert.Equal(paths.Except([paths[2]]), lines.Select(line => line.GetProperty("file").GetString()));
        Assert.All(lines, line => Assert.Equal("x", line.GetProperty("cause").GetString()));
    }

    [Theory]
    [InlineData("b,a", "a +--> +b +directed")]
    [InlineData("a,d", "-/- +[ad] +independent")]
    public void Pair_takes_two_columns_of_a_wider_table(string columns, string verdict) =>
        Assert.Matches(
            verdict,
            DivotWithInput(Sheet.Chain().Caused("d").Csv(), "pair", "-", "--columns", columns).Succeeded().Output);

    [Fact]
    public void Check_finds_a_reversed_edge_and_a_missing_one()
    {
        string output = DivotWithInput(
            "digraph { b -> a; c }", "check", Save("data.csv", Sheet.Chain().Csv()), "--graph", "-")
            .Succeeded().Output;

        Assert.Matches("b +a +! reversed", output);
        Assert.Matches("(?s)an edge may be missing.*b +c +<0.001", output);
    }

    [Fact]
    public void Compare_counts_a_reversed_edge_once()
    {
        string truth = Save("truth.dagitty", "dag { a -> b; {a b} -> c; {a b} -> d; {a b} -> e }");

        string output = DivotWithInput("[b][a|b][c|a:b][d|a:b][e|a:b]", "compare", "-", truth).Succeeded().Output;

        Assert.Matches("SHD +1 .*\n +SID +8 ", output);
        Assert.Matches("directions +0.857 +0.857 +0.857", output);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("dot")]
    [InlineData("csv")]
    [InlineData("mermaid")]
    public void Converting_a_result_keeps_the_status_of_its_edges(string format)
    {
        string[] analysis =
            ["discover", Save("data.csv", Sheet.Chain(150).Csv()), "--require", "a,b", "--level", "1e-300"];
        var result = Divot([.. analysis, "--format", "json"]);
        Assert.Equal(
            [(true, true), (false, false)], result.Result.Edges.Select(edge => (edge.FixedByKnowledge, edge.Decided)));

        Assert.Equal(
            Divot([.. analysis, "--format", format]).Output,
            DivotWithInput(result.Output, "convert", "-", "--format", format).Succeeded().Output);
    }

    [Theory]
    [InlineData("--exogenous", "c", "c", "b")]
    [InlineData("--sink", "a", "b", "a")]
    public void An_exogenous_column_has_no_cause_and_a_sink_no_effect(string flag, string name, string from, string to)
    {
        string data = Save("data.csv", Sheet.Chain(150).Csv());

        var edges = Divot("discover", data, flag, name, "--format", "json").Result.Edges;

        Assert.Contains(edges, edge => (edge.Cause, edge.Effect, edge.FixedByKnowledge) == (from, to, true));
    }

    [Fact]
    public void A_hidden_cause_is_listed_drawn_stored_and_given_its_values()
    {
        string data = PathOf("data.csv");
        Divot("simulate", "--variables", "6", "--mean-degree", "0", "--mechanism", "linear", "--hidden-causes", "1",
            "--hidden-effects", "6", "-o", data).Succeeded();

        var run = Divot(
            "discover", data, "--hidden-values", PathOf("h.csv"), "-o", PathOf("r.json"), "-o", PathOf("r.html"));

        Assert.Contains("x1, x2, x3, x4, x5, x6", run.Succeeded().Output);
        Assert.Equal(run.Output, Divot("convert", PathOf("r.json")).Output);
        Assert.Contains("<title>H1 → x1, loading ", File.ReadAllText(PathOf("r.html")));
        Assert.Equal(("row,H1", 1001),
            (File.ReadLines(PathOf("h.csv")).First(), File.ReadLines(PathOf("h.csv")).Count()));
    }

    [Fact]
    public void A_time_series_is_drawn_with_lags_or_unrolled_and_compared_with_its_truth()
    {
        string data = PathOf("data.csv"), truth = PathOf("truth.dot"), result = PathOf("result.json");
        Divot("simulate", "--variables", "4", "--lags", "1", "--seed", "2", "-o", data, "--truth", truth).Succeeded();

        Assert.Contains("% lag 1<", Divot("discover", data, "--lags", "1", "-o", result, "--format", "svg").Output);
        Assert.Contains(">x1:1<", Divot("discover", data, "--lags", "auto", "--unrolled", "--format", "html").Output);
        Assert.Contains("\"shd\": 0,", Divot("compare", result, truth, "--format", "json").Output);
    }

    [Fact]
    public void An_effect_comes_as_text_JSON_and_a_report_in_which_names_stay_text()
    {
        string data = Save("data.csv", new Sheet().With("<a>", row => row % 17 / 8.0).Caused("b", "<a>").Csv());
        string[] asked = ["effect", data, "--graph", Save("g.csv", "cause,effect\n<a>,b"), "--treatment", "<a>"];

        var run = Divot([.. asked, "--outcome", "b", "-o", PathOf("e.json"), "-o", PathOf("e.html")]).Succeeded();

        Assert.Contains("total effect", run.Output);
        Assert.Contains("\"kind\": \"effect\"", File.ReadAllText(PathOf("e.json")));
        Assert.Contains("class=\"curve\"", File.ReadAllText(PathOf("e.html")));
        Assert.DoesNotContain("<a>", File.ReadAllText(PathOf("e.html")));
    }

    [Theory]
    [InlineData("explain", "The change began in <a>.", "explanation")]
    [InlineData("drivers", "Setting <a> to", "drivers")]
    public void A_question_is_answered_as_text_JSON_and_a_report_in_which_names_stay_text(
        string command, string answer, string kind)
    {
        string data = Save("data.csv", new Sheet().With("<a>", row => row % 17 / 8.0).Caused("b", "<a>").Csv());
        string[] own = command == "explain"
            ? ["--incident", Save("incident.csv", "b,<a>\n50,40")]
            : ["--levers", "<a>", "--goal", "lower"];

        var run = Divot([
            command, data, "--graph", Save("g.csv", "cause,effect\n<a>,b"), "--outcome", "b", .. own,
            "-o", PathOf("r.json"), "-o", PathOf("r.html")]).Succeeded();

        Assert.Contains(answer, run.Output);
        Assert.Contains($"\"kind\": \"{kind}\"", File.ReadAllText(PathOf("r.json")));
        Assert.Contains("&#60;a&#62;", File.ReadAllText(PathOf("r.html")));
        Assert.DoesNotContain("<a>", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void A_fault_in_the_incident_names_its_file()
    {
        string data = Save("data.csv", Sheet.Chain(150).Csv()), incident = Save("incident.csv", "a,c\nhigh,9");

        Divot("explain", data, "--incident", incident, "--outcome", "c").Refused("incident.csv", "'a'", "'high'");
    }

    [Fact]
    public void Convert_passes_on_what_a_format_cannot_hold() =>
        DivotWithInput("digraph { \"a b\" -> c }", "convert", "-", "--from", "dot", "-o", PathOf("graph.tetrad"))
            .Warned("graph.tetrad", "a b");

    [Fact]
    public void A_simulated_table_leads_back_to_its_true_graph()
    {
        string[] simulate =
        [
            "simulate", "--variables", "4", "--graph", "chain", "--mechanism", "linear", "--noise", "uniform", "--seed",
            "3",
        ];
        string table = Divot([.. simulate, "--truth", PathOf("truth.dot")]).Succeeded().Output;

        var comparison =
            DivotWithInput(Discover(table).Output, "compare", "-", PathOf("truth.dot"), "--format", "json").Json;

        Assert.Equal(0, comparison.GetProperty("shd").GetInt32());
        Assert.Equal(table, Divot(simulate).Output);
    }

    [Theory]
    [InlineData("discover - --stability 2 --top 2", "result")]
    [InlineData("orient - --skeleton GRAPH --require a,b", "result")]
    [InlineData("discover - --stability 2 --shard 1/2", "shard")]
    [InlineData("skeleton -", "skeleton")]
    [InlineData("pair - --columns a,b", "pair")]
    [InlineData("check - --graph GRAPH", "check")]
    [InlineData("compare GRAPH GRAPH", "comparison")]
    [InlineData("convert GRAPH", "graph")]
    public void Every_JSON_names_its_kind_and_results_follow_the_published_schema(string command, string kind)
    {
        string graph = Save("graph.csv", "cause,effect\na,b\nb,c\n");

        var json = DivotWithInput(
            Sheet.Chain(150).Csv(),
            [.. command.Split(' ').Select(word => word == "GRAPH" ? graph : word), "--format", "json"]).Json;

        Assert.Equal(kind, json.GetProperty("kind").GetString());
        Assert.Equal(kind == "result", Schema.Evaluate(json).IsValid);
    }
}
