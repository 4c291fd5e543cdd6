using Divot.Graph.Cli.Tests.Support;
using Divot.Graph.IO.Formats;

namespace Divot.Graph.Cli.Tests;

public sealed class GraphInputTests : Workspace
{
    private const string ColumnIsCause = "a,b,c\n0,0,0\n1,0,0\n0,1,0\n";

    [Fact]
    public void A_matrix_is_read_by_row_with_a_warning_that_offers_the_flag() =>
        DivotWithInput(ColumnIsCause, "convert", "-").Warned("'b' -> 'a'", "--matrix-cause column");

    [Fact]
    public void The_flag_turns_only_the_matrix_whose_corner_does_not_tell()
    {
        string ours = Save("ours.csv", "row=cause,a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n");

        var run = DivotWithInput(ColumnIsCause, "compare", ours, "-", "--matrix-cause", "column", "--format", "json");

        Assert.Equal(0, run.Json.GetProperty("shd").GetInt32());
        Assert.Empty(run.Error);
    }

    [Fact]
    public void A_checked_graph_takes_the_flag() => Assert.Equal(
        Sheet.ChainEdges,
        DivotWithInput(
            Sheet.Chain().Csv(), "check", "-", "--graph", Save("graph.csv", ColumnIsCause), "--matrix-cause", "column",
            "--format", "json").Edges);

    [Fact]
    public void The_flag_draws_a_warning_where_it_does_nothing() =>
        DivotWithInput("digraph { a -> b }", "convert", "-", "--matrix-cause", "column").Warned("has no effect");

    [Fact]
    public void A_format_that_is_only_read_is_refused_as_output() =>
        DivotWithInput("digraph { a -> b }", "convert", "-", "--format", "bif").Refused("--format", "gml");

    [Fact]
    public void Targets_in_one_column_are_told_what_they_lack() =>
        Discover(Sheet.Chain().Csv(), "--experiment", "c", "--targets", Save("targets.csv", "target\na\n"))
            .Refused("two columns", "experiment,target");

    [Fact]
    public void Targets_may_stand_beside_an_empty_column() =>
        Assert.Equal([new Intervention("k", "a")], TargetsFile.Parse(",Trial 3,\n,experiment,target\n,k,a\n"));

    [LinuxFact]
    public void The_merge_job_points_at_the_logs_when_every_shard_failed() =>
        Bash($"mkdir run; bash '{Repository.PathOf("examples/slurm/merge.sbatch")}' run").Refused("run/shard-*.log");
}
