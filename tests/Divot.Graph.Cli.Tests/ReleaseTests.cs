using System.Text.Json.Nodes;
using Divot.Graph.Cli.Tests.Support;
using Divot.Graph.ReleasedClient;

namespace Divot.Graph.Cli.Tests;

/// <summary>
/// The promises to users. The files under Released were written by that release, and are never rewritten.
/// </summary>
public sealed class ReleaseTests : Workspace
{
    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Stored("")).Select(path => Path.GetFileName(path))];

    [Fact]
    public void A_program_against_the_first_release_runs() => Assert.Equal(
        ["a>b b>c", "a>b b>c", "a>b b>c", "a>b Directed", "Supported Supported", "0 2", "50 4"],
        Release1Client.Run(Save("chain.csv", Sheet.Chain(400).Csv())));

    [Theory]
    [MemberData(nameof(Releases))]
    public void Every_released_flag_is_still_offered_with_its_choices(string release)
    {
        string[] lines = File.ReadAllLines(Stored(release, "flags.txt"));
        Assert.NotEmpty(lines);
        foreach (string[] words in lines.Select(line => line.Split(' ')))
        {
            var command = Assert.Single(DivotTool.CreateRoot().Subcommands, command => command.Name == words[0]);
            var flag = Assert.Single(command.Options, flag => flag.Name == words[1] || flag.Aliases.Contains(words[1]));
            bool wasAlwaysRefused = words is ["pair", "--lags", ..]
                or ["effect" or "whatif", "--lags" or "--experiment" or "--targets", ..];
            Assert.True(wasAlwaysRefused || !flag.Hidden, $"{words[1]} no longer acts on {words[0]}.");
            Assert.Equal(words[2] == "value", flag.Arity.MaximumNumberOfValues > 0);
            Assert.All(words[3..], choice => Assert.Contains(choice, flag.Description));
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_released_result_opens_whole(string release) => AssertHolds(
        Divot("convert", Stored(release, "result.json"), "--format", "json"), Stored(release, "result.json"));

    [Theory]
    [MemberData(nameof(Releases))]
    public void Released_shards_merge_into_the_released_result(string release) => AssertHolds(
        Divot(["merge", .. Directory.GetFiles(Stored(release), "shard-*.json"), "--format", "json"]),
        Stored(release, "result.json"));

    [Theory]
    [InlineData("result", "discover {table} --stability 2 --top 2")]
    [InlineData("skeleton", "skeleton {table}")]
    [InlineData("pair", "pair {table} --columns x1,x2")]
    [InlineData("check", "check {table} --graph {result}")]
    [InlineData("comparison", "compare {result} {result}")]
    public void Every_released_field_is_still_written(string kind, string command) =>
        Assert.All<string>(Releases, release =>
        {
            string[] args = Array.ConvertAll(command.Split(' '), word => word switch
            {
                "{table}" => Stored(release, "table.csv"),
                "{result}" => Stored(release, "result.json"),
                _ => word,
            });
            var written = Fields(JsonNode.Parse(Divot([.. args, "--format", "json"]).Succeeded().Output), "");

            Assert.Empty(Fields(JsonNode.Parse(File.ReadAllText(Stored(release, $"{kind}.json"))), "").Except(written));
        });

    private static string Stored(params string[] names) =>
        Path.Combine([Repository.PathOf("tests/Divot.Graph.Cli.Tests/Released"), .. names]);

    private static IEnumerable<string> Fields(JsonNode node, string path) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Fields(field.Value, $"{path}.{field.Key}")).Append(path),
        JsonArray items => items.SelectMany(item => Fields(item, path)).Append(path),
        _ => [path],
    };

    private static void AssertHolds(Outcome outcome, string stored) =>
        AssertHolds(JsonNode.Parse(outcome.Succeeded().Output), JsonNode.Parse(File.ReadAllText(stored)));

    /// <summary>Every stored value is there and unchanged. Fields may have been added.</summary>
    private static void AssertHolds(JsonNode actual, JsonNode stored)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(actual[field.Key], field.Value));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, actual.AsArray().Count);
                Assert.All(items, (item, i) => AssertHolds(actual[i], item));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(actual, stored), $"{actual} is not {stored}");
                break;
        }
    }
}
