using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using Divot.Graph.IO.Json;
using Divot.Graph.IO.Tests.Formats;
using Json.Schema;
using static Divot.Graph.IO.Tests.Formats.Samples;

namespace Divot.Graph.IO.Tests.Json;

public class ResultJsonTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(ResultJson.Schema);

    [Fact]
    public void Every_public_property_is_written()
    {
        var pair =
            CausalDiscovery.OrientPair(Samples.Table.Select([Discovered.Edges[0].Cause, Discovered.Edges[0].Effect]));
        var skeleton = CausalDiscovery.FindSkeleton(Samples.Table);
        var check = CausalDiscovery.Check(Samples.Table, Discovered.ToGraph());
        var comparison = GraphComparison.Of(skeleton.ToGraph(), Discovered.ToGraph());

        AssertHolds(ResultJson.Write(Discovered), Discovered);
        AssertHolds(ResultJson.Write(Awkward), Awkward);
        AssertHolds(ResultJson.Write(pair, "a\nb.csv"), pair);
        AssertHolds(ResultJson.Write(skeleton), skeleton);
        AssertHolds(ResultJson.Write(check), check);
        AssertHolds(ResultJson.Write(comparison), comparison);
        Assert.DoesNotContain('\n', ResultJson.Write(pair, "a\nb.csv"));
        Assert.Equal(Discovered.Data.RowsUsed, (int)JsonNode.Parse(ResultJson.Write(Discovered))["rowsUsed"]);
    }

    [Fact]
    public void Results_come_back_exactly_and_follow_the_schema() =>
        Assert.All(
            [
                Discovered,
                Awkward,
                Awkward with { Score = double.NaN },
                Awkward with { Score = double.NegativeInfinity },
            ],
            result =>
            {
                string json = ResultJson.Write(result);
                Assert.Equal(json, ResultJson.Write(ResultJson.ReadResult(json)));
                Assert.True(Schema.Evaluate(JsonNode.Parse(json)).IsValid);
            });

    [Fact]
    public void The_schema_knows_every_field_and_choice_and_no_other()
    {
        var schema = JsonNode.Parse(ResultJson.Schema);
        string json = ResultJson.Write(Discovered);
        Assert.False(Schema.Evaluate(JsonNode.Parse(json.Replace("\"decided\"", "\"settled\""))).IsValid);
        foreach (var definition in schema["$defs"].AsObject()
            .Select(entry => entry.Value)
            .Append(schema)
            .Where(definition => definition["properties"] is not null))
        {
            definition["additionalProperties"] = false;
        }

        Assert.True(JsonSchema.FromText(schema.ToJsonString()).Evaluate(JsonNode.Parse(json)).IsValid);

        void AssertChoices<T>(string type, string field)
            where T : struct, Enum =>
            Assert.Equal(
                Enum.GetValues<T>().Select(value => Kebab.Of(value)),
                schema["$defs"][type]["properties"][field]["enum"].AsArray().Select(choice => (string)choice));
        AssertChoices<EdgeShape>("causalEdge", "shape");
        AssertChoices<ModuleClass>("moduleSummary", "class");
        AssertChoices<ColumnType>("columnSummary", "type");
    }

    [Fact]
    public void Shards_through_JSON_merge_into_the_bytes_of_one_run()
    {
        var shards = Enumerable.Range(1, 2).Select(index =>
            ResultJson.ReadShard(ResultJson.Write(CausalDiscovery.DiscoverShard(Samples.Table, index, 2, Options))));
        Assert.Equal(ResultJson.Write(Discovered), ResultJson.Write(CausalDiscovery.Merge(shards)));
    }

    [Fact]
    public void Files_of_version_1_open()
    {
        var result = ResultJson.ReadResult(Stored("result-1.json"));
        Assert.Equal(["x1", "x2", "x3"], result.Variables);
        Assert.True(Schema.Evaluate(JsonNode.Parse(Stored("result-1.json"))).IsValid);

        var shard = ResultJson.ReadShard(Stored("shard-1.json").ReplaceLineEndings("\r\n"));
        Assert.Equal((2, 3, 3), (shard.Index, shard.Count, shard.Replicates));
        Assert.Equal(Edges(result.ToGraph()), Edges(shard.Result.ToGraph()));
    }

    [Fact]
    public void A_shard_cut_off_anywhere_is_refused_and_named_once_its_number_is_there()
    {
        string json = Stored("shard-1.json").TrimEnd();
        int named = json.IndexOf("\"schemaVersion", StringComparison.Ordinal);
        for (int length = 0; length < json.Length; length += length < 100 ? 1 : 7)
        {
            Assert.Contains(
                length >= named ? "--shard 2/3" : "Rerun",
                Assert.Throws<InvalidInputException>(() => ResultJson.ReadShard(json[..length])).Message);
        }
    }

    [Fact]
    public void A_changed_digit_in_a_shard_is_noticed()
    {
        string json = Stored("shard-1.json").Replace("\"replicate\": 1", "\"replicate\": 2");
        Assert.Contains(
            "Shard 2 of 3 is cut off or damaged",
            Assert.Throws<InvalidInputException>(() => ResultJson.ReadShard(json)).Message);
    }

    [Fact]
    public void Newer_versions_and_other_kinds_are_refused_as_such()
    {
        static string Newer(string name) => Stored(name).Replace("\"schemaVersion\": 1", "\"schemaVersion\": 2");
        static string Refusal(Func<object> read) => Assert.Throws<InvalidInputException>(read).Message;

        Assert.StartsWith("The JSON has schemaVersion 2", Refusal(() => ResultJson.ReadResult(Newer("result-1.json"))));
        Assert.StartsWith("The JSON has schemaVersion 2", Refusal(() => ResultJson.ReadShard(Newer("shard-1.json"))));
        Assert.StartsWith("The JSON has schemaVersion 2", Refusal(() => GraphFile.Parse(Newer("result-1.json"))));
        Assert.Contains("a result, not a shard", Refusal(() => ResultJson.ReadShard(Stored("result-1.json"))));
        Assert.Contains("divot merge", Refusal(() => GraphFile.Parse(Stored("shard-1.json"))));
    }

    [Fact]
    public void Any_damage_gives_a_result_that_can_be_shown_or_a_named_error()
    {
        string result = Stored("result-1.json"), shard = Stored("shard-1.json");
        Assert.All(Enumerable.Range(0, 600), seed =>
        {
            var fault = Record.Exception(() => seed % 2 == 0
                ? Text(ResultJson.ReadResult(RoundTripTests.Damage(result, new(seed))), GraphFormat.Html)
                : ResultJson.ReadShard(RoundTripTests.Damage(shard, new(seed))));
            Assert.True(fault is null or InvalidInputException, fault?.ToString());
        });
    }

    private static string Stored(string name) =>
        File.ReadAllText(Path.Combine(OutsideTools.TestsFolder(), "Divot.Graph.IO.Tests", "Json", "Stored", name));

    private static void AssertHolds(string json, object value) => AssertHolds(JsonElement.Parse(json), value);

    private static void AssertHolds(JsonElement json, object? value)
    {
        switch (value)
        {
            case null or string or bool or int or long or double:
                Assert.True(
                    JsonElement.DeepEquals(JsonSerializer.SerializeToElement(value), json), $"{json} is not {value}");
                break;
            case Enum choice:
                Assert.Equal(Kebab.Of(choice), json.GetString());
                break;
            case IEnumerable items:
                Assert.Equal(items.Cast<object>().Count(), json.GetArrayLength());
                Assert.All(items.Cast<object>(), (item, i) => AssertHolds(json[i], item));
                break;
            case EdgeChange change:
                AssertHolds(json, change.Edge);
                AssertHolds(json.GetProperty("kind"), change.Kind);
                break;
            case Knowledge:
                Assert.NotEqual(JsonValueKind.Null, json.ValueKind);
                break;
            default:
                // Only a revision has changes.
                var written = value.GetType().GetProperties()
                    .Where(property => property.Name != "Changes" || property.GetValue(value) is not null);
                Assert.All(written, property =>
                    AssertHolds(
                        json.GetProperty(JsonNamingPolicy.CamelCase.ConvertName(property.Name)),
                        property.GetValue(value)));
                break;
        }
    }
}
