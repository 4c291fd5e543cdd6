using Divot.Graph.Cli.Tests.Support;

namespace Divot.Graph.Cli.Tests;

public sealed class ShardTests : Workspace
{
    private static readonly string Table = Sheet.Chain(150).Csv();

    [Fact]
    public void Merged_shards_are_the_result_of_one_run() =>
        Assert.Equal(
            Discover(Table, "--stability", "7").Succeeded().Output,
            Divot("merge", Shard(3), Shard(1, "--threads", "1"), Shard(2), "--format", "json").Output);

    [Fact]
    public void A_missing_shard_is_named_and_nothing_is_written()
    {
        Divot("merge", Shard(1), Shard(3), "-o", PathOf("result.json")).Refused("rerun", "2/3");

        Assert.Equal(["1.json", "3.json"], FileNames);
    }

    [Fact]
    public void A_repeated_shard_is_named() =>
        Divot("merge", Shard(1), Shard(2), Shard(3), PathOf("2.json")).Refused("more than once", "2/3");

    [Fact]
    public void Every_cut_off_shard_is_named()
    {
        string[] shards = [Shard(1), Shard(2), Shard(3)];
        Save("1.json", Load("1.json")[..200]);
        Save("3.json", "");

        Divot(["merge", .. shards]).Refused("1.json", "cut off", "3.json", "1/3", "3/3");
    }

    [Fact]
    public void A_shard_with_other_options_is_named() =>
        Divot("merge", Shard(1, "--seed", "5"), Shard(2), Shard(3)).Refused("1/3", "seed");

    [Fact]
    public void A_shard_of_other_data_is_named() =>
        Divot("merge", Shard(1), Shard(2), Shard(3, "--exclude", "c")).Refused("3/3", "other data");

    [Fact]
    public void Merging_never_overwrites_a_shard() =>
        Divot("merge", Shard(1), Shard(2), Shard(3), "-o", PathOf("2.json")).Refused("overwrite");

    [Fact]
    public void A_shard_is_JSON_only() =>
        Discover(Table, "--stability", "7", "--shard", "1/3", "-o", PathOf("shard.dot")).Refused("shard.dot", "json");

    private string Shard(int index, params string[] more)
    {
        string path = PathOf($"{index}.json");
        Discover(Table, ["--stability", "7", "--shard", $"{index}/3", "-o", path, .. more]).Succeeded();
        return path;
    }
}
