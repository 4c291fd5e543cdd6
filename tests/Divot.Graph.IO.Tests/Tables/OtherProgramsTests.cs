using System.Text;
using Divot.Graph.IO.Tests.Formats;
using static Divot.Graph.IO.Tests.Tables.Reading;

namespace Divot.Graph.IO.Tests.Tables;

/// <summary>Files of other programs. Those in Samples hold the same rows, and come from Samples/write.py.</summary>
public class OtherProgramsTests
{
    [Theory]
    [InlineData("rows.feather")]
    [InlineData("rows.arrows")]
    [InlineData("rows.parquet")]
    public void A_typed_file_keeps_its_text_its_nulls_and_its_wide_decimals(string name)
    {
        var table = Read(Sample(name));

        Assert.Equal(
            Enumerable.Range(0, 40).Select(i => i % 10 == 3 ? double.NaN : i * i % 17), table.Columns[0].Numbers);
        Assert.Equal(Enumerable.Range(0, 40).Select(i => 1 + i * 7 % 11 / 8.0), table.Columns[1].Numbers);
        Assert.Equal(["EU", "NA", "AS"], table.Columns[2].Text.Distinct());
        Assert.Equal(["01", "1"], table.Columns[3].Text.Distinct());
    }

    [Fact]
    public void An_Arrow_file_that_is_cut_short_is_refused()
    {
        byte[] whole = Sample("rows.feather");
        Assert.All(
            [10, whole.Length / 2, whole.Length - 1], length => Assert.Contains("Arrow", Refusal(whole[..length])));
    }

    [Fact]
    public void A_workbook_with_two_rows_of_names_and_a_row_of_totals_has_neither_as_data()
    {
        var table = Read(Sample("rows.xlsx"));

        Assert.Equal(["Before x", "Before y", "After x", "After y"], table.ColumnNames);
        Assert.Equal(40, table.RowCount);
    }

    [Theory]
    [InlineData("<stata_dta><header>", "Stata", "read_dta")]
    [InlineData("$FL2@(#) SPSS", "SPSS", "read_sav")]
    [InlineData("HEADER RECORD*******LIBRARY", "SAS", "read_xpt")]
    [InlineData("X\n\0\0\0\u0003", "R object", "readRDS")]
    [InlineData("RDX3\nX\n", "R workspace", "load")]
    public void A_file_of_a_statistics_program_is_named_with_the_way_to_convert_it(
        string start, string kind, string call)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(start + new string('\0', 80));
        Assert.All([bytes, Gzip(bytes)], file => Assert.Matches($"{kind}.*write.csv.*{call}", Refusal(file)));
    }

    private static byte[] Sample(string name) =>
        File.ReadAllBytes(Path.Combine(OutsideTools.TestsFolder(), "Divot.Graph.IO.Tests/Tables/Samples", name));
}
