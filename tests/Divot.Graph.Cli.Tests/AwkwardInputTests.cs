using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Tests.Support;
using Divot.Graph.Indexing;
using Divot.Graph.IO;

namespace Divot.Graph.Cli.Tests;

/// <summary>The tables that users really bring, as they fare at the command line.</summary>
public sealed class AwkwardInputTests : Workspace
{
    [Fact]
    public void Unusable_columns_are_left_out_with_a_warning_each()
    {
        var sheet = Sheet.Chain()
            .With("constant", _ => 7)
            .With("empty", _ => "")
            .With("row", row => row + 1)
            .With("id", row => $"P{row * 7919 % 10007}")
            .With("note", row => $"seen by the gate on visit {row}")
            .With("day", row => $"{new DateOnly(2020, 1, 1).AddDays(row):O}");
        string[] unusable = ["constant", "empty", "row", "id", "note", "day"];

        var run = Discover(sheet.Csv());

        Assert.Equal(Sheet.ChainEdges, run.Edges);
        Assert.Equal(unusable.Order(), run.Result.Data.LeftOut.Select(column => column.Name).Order());
        Assert.All(unusable, name => run.Warned($"'{name}'"));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 1)]
    public void A_column_made_of_others_is_named_and_the_rest_is_still_found(int timesX, int timesY)
    {
        var sheet = Sheet.Chain().Caused("x").Caused("y");

        var run = Discover(sheet.With("d", row => timesX * sheet["x", row] + timesY * sheet["y", row]).Csv())
            .Warned("'d'", "'x'");

        Assert.Empty(Sheet.ChainEdges.Except(run.Edges));
    }

    [Fact]
    public void Every_mark_for_a_missing_cell_is_counted()
    {
        string[] marks = ["", "NA", "NaN", "null", "*", "?", "#N/A", "Inf", "-Infinity", "-999"];

        var run = Discover(
            Sheet.Chain().Changed("b", (value, row) => row % 40 == 5 ? marks[row / 40] : value).Csv(),
            "--missing",
            "-999");

        Assert.Equal(Sheet.ChainEdges, run.Edges);
        Assert.Equal(
            (400, 1190, 10), (run.Result.Data.RowsUsed, run.Result.Data.CellsUsed, run.Result.Data.CellsMissing));
    }

    [Fact]
    public void A_stray_word_costs_its_column_and_is_named_with_its_place()
    {
        string table = Sheet.Chain().Caused("d").Changed("d", (value, row) => row == 40 ? "oops" : value).Csv();

        Assert.Equal(Sheet.ChainEdges, Discover(table).Warned("line 42", "'d'", "oops").Edges);
        Discover(table, "--columns", "a,b,d").Refused("line 42", "'d'", "oops");
    }

    [Fact]
    public void A_mark_for_one_column_leaves_the_others_alone_and_an_idle_one_draws_a_warning()
    {
        string table = Sheet.Chain()
            .Changed("a", (value, row) => row < 3 ? 0 : value).Changed("b", (value, row) => row < 7 ? 0 : value).Csv();

        var run = Discover(table, "--missing", "b=0", "--missing", "c=0").Warned("'c=0' has no effect");

        Assert.Equal([0, 7, 0], run.Result.Data.Columns.Select(column => column.Missing));
    }

    [Fact]
    public void The_row_numbers_of_a_frequency_table_are_no_variable()
    {
        string table = new Sheet(8).With("line", row => row + 1).With("a", row => row % 2).With("b", row => row / 2)
            .With("Freq", row => 20 + row * 37 % 11).Csv();

        Discover(table).Refused("--weights Freq");
        Assert.Equal(
            ["a", "b"], Discover(table, "--weights", "Freq").Result.Data.Columns.Select(column => column.Name));
    }

    [Fact]
    public void Text_levels_take_the_order_that_is_given()
    {
        var sheet = new Sheet().Caused("a");
        string[] sizes = ["<=5", "\"mid, or so\"", "big"];
        string table = sheet.With("size", _ => sizes[(int)(3 * (sheet.Noise() + 0.5))]).Csv();

        var run = Discover(table, "--order", "size=<=5,\"mid, or so\",big");

        Assert.Equal(ColumnType.Ordinal, run.Result.Data.Columns[1].Type);
        Discover(table, "--order", "size=<=5,big").Refused("'size'", "lacks 'mid, or so'");
        Discover(table, "--order", "size").Refused("NAME=A,B");
        Discover(table, "--order", "size=big,big").Refused("each once");
    }

    [Fact]
    public void A_logged_copy_hides_no_edge()
    {
        var sheet = Sheet.Chain();

        var run = Discover(sheet.With("e", row => Math.Log(Math.Abs(sheet["b", row]))).Csv());

        Assert.Equal(Sheet.ChainEdges, run.Warned("'e'", "logarithm of 'b'").Edges);
    }

    [Fact]
    public void No_arrow_is_decided_within_a_formula_until_the_computed_column_is_excluded()
    {
        var sheet = Sheet.Chain();
        string table = sheet.With("d", row => Math.Round(sheet["a", row] + sheet["b", row], 2)).Csv();

        var tied = Discover(table).Warned("'d'", "the sum of 'a' and 'b'").Result.Edges;

        Assert.Equal([UndecidedReason.ByConstruction, null], tied.Select(edge => edge.UndecidedReason));
        Assert.All(Discover(table, "--exclude", "d").Result.Edges, edge => Assert.True(edge.Decided));
    }

    [Fact]
    public void A_given_graph_keeps_its_computed_columns_and_an_ordered_outcome_has_a_mean()
    {
        var sheet = Sheet.Chain();
        sheet.With("high", row => sheet["a", row] > 1 ? 1 : 0)
            .With("band", row => (sheet["b", row] + sheet.Noise()) switch { < -1 => "<5", < 1 => "5", _ => "6+" });
        var graph = new CausalGraph([], [new("a", "high"), new("high", "band")]);

        var effect = CausalModel.Fit(TableFile.Read(Save("data.csv", sheet.Csv())), graph)
            .Effect(new EffectQuery("high", "band"));

        Assert.Null(effect.OutcomeLevel);
    }

    [Fact]
    public void Dummies_become_one_cause_that_a_model_can_set()
    {
        var sheet = new Sheet().With("arm_a", row => row % 4 == 1 ? 1 : 0).With("arm_b", row => row % 4 == 2 ? 1 : 0);
        sheet.With("y", row => row % 4 % 3 + 3 * sheet.Noise()).Caused("z");
        string table = sheet.Csv(Enumerable.Range(0, 400).OrderBy(row => sheet["z", row] * 1e6 % 1));

        var run = Discover(table).Warned("'arm_a' and 'arm_b' are the dummies");
        var model = CausalModel.Fit(TableFile.Read(Save("arms.csv", table)), new CausalGraph([], [new("arm", "y")]));

        Assert.Equal(["arm", "y", "z"], run.Result.Data.Columns.Select(column => column.Name));
        Assert.Contains("arm", model.Sample(20).ColumnNames);
    }

    [Fact]
    public void Each_type_is_listed_and_can_be_overridden()
    {
        var sheet = new Sheet().Caused("a");
        sheet.With("yes", _ => sheet.Noise() > 0 ? "yes" : "no").With("rating", _ => (int)(5 * (sheet.Noise() + 0.5)))
            .With("level", _ => "xyz"[(int)(3 * (sheet.Noise() + 0.5))])
            .With("coarse", _ => Math.Round(5 * sheet.Noise(), 1))
            .With("rain", _ => Math.Max(0, sheet.Noise()));

        Assert.Equal(
            [
                ColumnType.Continuous, ColumnType.Binary, ColumnType.Ordinal, ColumnType.Categorical,
                ColumnType.Rounded, ColumnType.ZeroHeavy,
            ],
            Discover(sheet.Csv()).Result.Data.Columns.Select(column => column.Type));
        Assert.Equal(
            ColumnType.Categorical, Discover(sheet.Csv(), "--type", "rating=categorical").Result.Data.Columns[2].Type);
    }

    [Fact]
    public void Fewer_rows_than_columns_run_with_a_warning() =>
        Discover(Enumerable.Range(0, 32).Aggregate(new Sheet(30), (sheet, i) => sheet.Caused($"x{i}")).Csv())
            .Warned("rows", "columns");

    [Fact]
    public void Too_few_rows_are_refused_with_the_minimum() =>
        Assert.Matches(@"at least \d+", Discover(Sheet.Chain(4).Csv()).Refused("rows").Error);

    [Theory]
    [InlineData(1e6, 1, 0)]
    [InlineData(1, 1e200, 0)]
    [InlineData(1, 1e-200, 0)]
    [InlineData(1, 1, 1e9)]
    public void An_outlier_a_scale_or_an_offset_leaves_the_graph_alone(double outlier, double scale, double offset) =>
        Assert.Equal(
            Sheet.ChainEdges,
            Discover(
                Sheet.Chain()
                    .Changed("b", (value, row) => (row == 9 ? outlier : 1) * scale * value + offset)
                    .Csv()).Edges);

    [Fact]
    public void Rows_in_time_order_draw_a_warning()
    {
        var sheet = new Sheet();
        double level = 0;

        Discover(sheet.With("a", _ => level = 0.97 * level + sheet.Noise()).Caused("b", "a").Csv())
            .Warned("depends on the one before");
    }

    [Fact]
    public void Many_duplicate_rows_draw_a_warning() =>
        Discover(Sheet.Chain().Csv(Enumerable.Range(0, 400).Select(row => row % 200))).Warned("independent rows");

    [Fact]
    public void Order_names_and_threads_change_nothing()
    {
        var sheet = Sheet.Chain();
        var expected = Discover(sheet.Csv(), "--threads", "1");
        Assert.Equal(expected, Discover(sheet.Csv(), "--threads", "3"));

        sheet.Columns.Reverse();
        var run = Discover(sheet.Csv(Enumerable.Range(0, 400).Select(row => row * 37 % 400), "p", "q", "r"));

        Assert.Equal(["q>p", "r>q"], run.Edges);
        Assert.Equal(expected.Result.PValue, run.Result.PValue);
    }

    [Fact]
    public void Awkward_names_are_kept_in_every_output_or_their_renaming_is_stated()
    {
        string[] names = ["6/4.5", "dose[mg]", "a \"b\"", "node", "温度", "=1+1", "<b>"];
        string table = Sheet.Chain(200).Caused("d", "c").Caused("e").Caused("f", "e").Caused("g", "f").Csv(null, names);
        string result = Discover(table, "--require", "dose[mg],a \"b\"").Succeeded().Output;

        foreach (string format in FormatNames.SummaryAndGraphs)
        {
            var run = DivotWithInput(result, "convert", "-", "--format", format).Succeeded();
            if (format == "text")
                Assert.All(names, name => Assert.Contains(name, run.Output));
            else if (format is "mermaid" or "svg" or "html")
                Assert.DoesNotContain("<b><", run.Output);
            else
                Assert.All(names.Except(GraphFile.Parse(run.Output).Variables), name => run.Warned(name));
        }
    }

    [Theory]
    [InlineData("a,b,a\n1,2,3\n4,5,6\n", "'a'")]
    [InlineData("a,b,c\n1,2,3\n4,5,6\n7,8\n1,3,5\n", "line 4")]
    [InlineData("", "empty")]
    [InlineData("\u007fELF\u0002\u0001\0\0\0\0\0\0\u0003\0>\0\u0001\0\0\0", "binary")]
    public void A_broken_file_is_refused_with_its_cause(string text, string cause) =>
        Divot("discover", Save("data.csv", text)).Refused("data.csv", cause);

    [Fact]
    public void A_required_edge_is_kept_whatever_the_tests_say() =>
        Assert.Contains("d>a", Discover(Sheet.Chain().Caused("d").Csv(), "--require", "d,a").Edges);

    [Fact]
    public void A_forbidden_edge_leaves_its_opposite_possible()
    {
        string table = Sheet.Chain().Csv();

        Assert.Equal(["b>a"], Discover(table, "--columns", "a,b", "--forbid", "a,b").Edges);
        Assert.Empty(Discover(table, "--columns", "a,b", "--forbid", "a,b", "--forbid", "b,a").Edges);
    }

    [Fact]
    public void Tiers_from_flags_follow_those_of_the_file_and_no_edge_runs_backwards()
    {
        var run = Discover(
            Sheet.Chain().Csv(),
            "--knowledge",
            Save("rules.txt", "/knowledge\naddtemporal\n1 c\n"),
            "--tier",
            "b",
            "--tier",
            "a");

        Assert.Contains("c>b", run.Edges);
        Assert.All(run.Result.Edges, edge =>
            Assert.True(edge is { FixedByKnowledge: true, PValue: null } && edge.Cause[0] > edge.Effect[0]));
    }

    [Theory]
    [InlineData("--require a,b --forbid a,b", "forbid")]
    [InlineData("--require a,b --require b,c --require c,a", "cycle")]
    [InlineData("--tier a --tier bb", "'bb'")]
    public void Impossible_knowledge_is_refused_with_its_rules(string flags, string cause) =>
        Discover(Sheet.Chain(50).Csv(), flags.Split(' ')).Refused(cause, "'b'");
}
