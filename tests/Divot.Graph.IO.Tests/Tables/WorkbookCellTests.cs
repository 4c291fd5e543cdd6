using System.IO.Compression;
using System.Text;
using static Divot.Graph.IO.Tests.Tables.Reading;

namespace Divot.Graph.IO.Tests.Tables;

/// <summary>Workbooks in forms that the standard allows, written out by hand.</summary>
public class WorkbookCellTests
{
    private static readonly string Header = $"<row>{Text("a")}{Text("b")}{Text("c")}</row>";

    [Fact]
    public void A_cell_or_row_without_a_reference_follows_the_one_before()
    {
        string rows = $"<row>{Number(1)}<c r='C2'><v>3</v></c></row>"
            + $"<row r='5'><c r='B5'><v>5</v></c>{Number(6)}</row>"
            + $"<row>{Number(7)}<c/>{Number(9)}<c r='Z6' s='0'/></row>";

        Assert.Equal("a=1 NaN 7; b=NaN 5 NaN; c=3 6 9", Read(Book(Header + rows)).Show());
    }

    [Fact]
    public void A_merged_range_fills_its_rows_and_a_merged_title_stays_a_title()
    {
        string rows = $"<row>{Text("Trial")}</row>{Header}<row>{Number(5)}{Number(1)}{Number(2)}</row>"
            + $"<row><c/>{Number(3)}{Number(4)}</row><row><c/>{Number(8)}</row>";

        var table = Read(Book(rows, merged: ["A1:C1", "A3:A4", "B5:C5"]));

        Assert.Equal("a=5 5 NaN; b=1 3 8; c=2 4 NaN", table.Show());
        Assert.Contains(table.Notes, note => note.Contains("2 ranges of merged cells") && note.Contains("as missing"));
    }

    [Theory]
    [InlineData(46, null, 1.5, "129600")]
    [InlineData(45, null, 0.0025, "216")]
    [InlineData(164, "[h]:mm", 1.5, "129600")]
    [InlineData(164, "mm:ss.0", 0.0025, "216")]
    [InlineData(20, null, 0.75, "[18:00:00.0000000]")]
    [InlineData(14, null, 45352, "[2024-03-01T00:00:00.0000000]")]
    [InlineData(164, "[$-409]mmm\\-yy", 45352, "[2024-03-01T00:00:00.0000000]")]
    [InlineData(164, "0.0 &quot;days&quot;;[Red]0\\m", 2.5, "2.5")]
    [InlineData(164, "General", 2.5, "2.5")]
    [InlineData(11, null, 2.5, "2.5")]
    public void A_number_format_tells_durations_and_dates_from_numbers(int id, string? code, double value, string read)
    {
        string styles = (code is null ? "" : $"<numFmts><numFmt numFmtId='{id}' formatCode='{code}'/></numFmts>")
            + $"<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='{id}'/></cellXfs>";
        string row = FormattableString.Invariant($"<row><c s='1'><v>{value}</v></c>{Number(1)}{Number(2)}</row>");

        Assert.Equal($"a={read}; b=1; c=2", Read(Book(Header + row, styles)).Show());
    }

    [Fact]
    public void Dates_may_count_from_1904()
    {
        byte[] book = Book(
            $"{Header}<row><c s='1'><v>43890</v></c>{Number(1)}{Number(2)}</row>",
            "<cellXfs><xf/><xf numFmtId='14'/></cellXfs>",
            properties: "<workbookPr date1904='1'/>");
        Assert.StartsWith("2024-03-01", Read(book).Columns[0].Text[0]);
    }

    [Fact]
    public void Text_is_joined_from_its_runs_without_formulas_and_reading_aids()
    {
        string row = "<row><c t='inlineStr'><is><r><t>no</t></r><r><t>rth_x0021_</t></r><rPh><t>x</t></rPh></is></c>"
            + "<c><f>1+1</f><v>2</v></c><c t='e'><v>#DIV/0!</v></c></row>";
        Assert.Equal("a=[north!]; b=2; c=NaN", Read(Book(Header + row)).Show());
    }

    [Fact]
    public void The_workbook_may_lie_wherever_the_package_says() => Assert.Equal(
        "a=1; b=2; c=3", Read(Book($"{Header}<row>{Number(1)}{Number(2)}{Number(3)}</row>", folder: "")).Show());

    private static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    private static string Number(int value) => $"<c><v>{value}</v></c>";

    private static byte[] Book(
        string rows, string styles = "", string[] merged = null, string properties = "", string folder = "xl/")
    {
        string ranges = string.Concat((merged ?? []).Select(range => $"<mergeCell ref='{range}'/>"));
        Dictionary<string, string> parts = new()
        {
            ["_rels/.rels"] =
                $"<Relationships><Relationship Type='r/officeDocument' Target='{folder}workbook.xml'/></Relationships>",
            [$"{folder}workbook.xml"] =
                $"<workbook xmlns:r='r'>{properties}<sheets><sheet name='S' r:id='s'/></sheets></workbook>",
            [$"{folder}_rels/workbook.xml.rels"] =
                "<Relationships><Relationship Id='s' Target='s.xml'/></Relationships>",
            [$"{folder}styles.xml"] = $"<styleSheet>{styles}</styleSheet>",
            [$"{folder}s.xml"] = $"<worksheet><dimension ref='A1'/><sheetData>{rows}</sheetData>{ranges}</worksheet>",
        };
        var book = new MemoryStream();
        using (var archive = new ZipArchive(book, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return book.ToArray();
    }
}
