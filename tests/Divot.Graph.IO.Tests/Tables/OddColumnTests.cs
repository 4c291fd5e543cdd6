using static Divot.Graph.IO.Tests.Tables.Reading;

namespace Divot.Graph.IO.Tests.Tables;

public class OddColumnTests
{
    [Theory]
    [InlineData("a,b\n1,2\n3,oops\n4,5\n", "holds numbers, but also 'oops' in t, line 3")]
    [InlineData("a,b\n1,2\n3,12x\n4,5\n", "holds numbers, but also '12x' in t, line 3")]
    [InlineData("a,b\n1,3101\n3,PC 17\n4,5524\n5,A/5 21\n", "'PC 17' (and 1 more cell with text) in t, line 3")]
    [InlineData("a;b\n1;1,5\n2;2.5\n", "line 2 holds '1,5' with a decimal comma, but line 3 holds '2.5'")]
    [InlineData("a,b\n1,12%\n2,0.5\n", "line 3 holds '0.5', but line 2 holds '12%'")]
    [InlineData("a,b\n1,$12\n2,€5\n", "line 3 holds '€5', but line 2 holds '$12'")]
    public void An_odd_column_is_flawed_alone_unless_it_was_asked_for(string text, string cause)
    {
        var table = Read(text);

        Assert.Null(table.Columns[0].Flaw);
        Assert.Contains(cause, table.Columns[1].Flaw.Reason);
        Assert.Contains(cause, Refusal(text, new() { Columns = ["a", "b"] }));
        Assert.Contains(
            cause, Refusal(text, new() { ColumnTypes = new Dictionary<string, ColumnType> { ["b"] = default } }));
    }

    [Fact]
    public void A_word_among_a_few_levels_is_one_more_level()
    {
        var table = Read("a,b\n1,4\n2,6\n3,4\n4,rotary\n5,6\n6,4\n7,6\n");

        Assert.Equal("b=[4] [6] [4] [rotary] [6] [4] [6]", table.Select("b").Show());
        Assert.Null(table.Columns[1].Flaw);
        Assert.Contains("'rotary' in t, line 5", Assert.Single(table.Notes));
    }

    [Fact]
    public void Open_ended_cells_are_no_flaw_and_leave_thousands_right()
    {
        var table = Read("a;b\n1,5;<500\n2,5;<500\n3,5;1.200\n");

        Assert.Equal("b=[<500] [<500] [1200]", table.Select("b").Show());
        Assert.Null(table.Columns[1].Flaw);
    }

    [Theory]
    [InlineData("b=0", "a=0 1; b=NaN 2; c=d=0 3", null)]
    [InlineData("c=d=0.0", "a=0 1; b=0 2; c=d=NaN 3", null)]
    [InlineData("0", "a=NaN 1; b=NaN 2; c=d=NaN 3", null)]
    [InlineData("a=2", "a=0 1; b=0 2; c=d=0 3", "'a=2' has no effect: it matches no cell of t.")]
    [InlineData("bb=0", "a=0 1; b=0 2; c=d=0 3", "No column is named 'bb'; the nearest is 'b'.")]
    [InlineData("-999", "a=0 1; b=0 2; c=d=0 3", "'-999' has no effect: it matches no cell of t.")]
    public void A_mark_may_name_its_column_and_must_match_a_cell(string mark, string expected, string? warning)
    {
        var table = Read("a,b,c=d\n0,0,0\n1,2,3\n", new() { MissingValues = [mark] });

        Assert.Equal(expected, table.Show());
        Assert.Equal(warning is null ? 0 : 1, table.Notes.Count);
        Assert.All(table.Notes, note => Assert.EndsWith(warning, note));
    }

    [Fact]
    public void A_triangle_of_covariances_is_refused_by_name() =>
        Assert.Contains("covariance matrix", Refusal("500\na\tb\tc\td\n1\n.5\t1\n.2\t.4\t1\n.1\t.3\t.6\t1\n"));
}
