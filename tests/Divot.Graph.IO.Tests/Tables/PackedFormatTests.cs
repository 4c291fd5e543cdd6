using System.IO.Compression;
using Divot.Graph.Execution;
using MiniExcelLibs;
using Parquet.Serialization;
using static Divot.Graph.IO.Tests.Tables.Reading;

namespace Divot.Graph.IO.Tests.Tables;

public class PackedFormatTests
{
    private static readonly object[][] Trial =
    [
        ["Trial results", null, null, null],
        [null, null, null, null],
        ["dose", "site", "ok", "seen"],
        [1.234, "north", true, new DateTime(2024, 3, 1)],
        ["2.5", "south", false, new DateTime(2024, 3, 2)],
        ["#N/A", null, true, null],
    ];

    [Fact]
    public void A_sheet_is_read_by_the_rules_of_text()
    {
        var table = TableFile.Read(new Pipe(Workbook(("Trial", Trial)), 100), "t");
        Assert.Equal(
            "dose=1.234 2.5 NaN; site=[north] [south] []; ok=[true] [false] [true]", table.Exclude("seen").Show());
        Assert.StartsWith("2024-03-01", table.Columns[3].Text[0]);
    }

    [Fact]
    public void Sheets_are_chosen_by_name_or_number()
    {
        byte[] book = Workbook(("Trial", Trial), ("Other", [["a", "b"], [1, 2], [3, "oops"], [4, 5]]));

        Assert.Contains(Read(book).Notes, note => note.Contains("'Trial' was read"));
        Assert.Equal("a=1 3 4", Read(book, new() { Sheet = "other", Exclude = ["b"] }).Show());
        Assert.Contains(
            "'oops' in t, sheet 'Other', row 3", Read(book, new() { Sheet = "2" }).Columns[1].Flaw.Reason);
        Assert.Contains("It has 'Trial' and 'Other'", Refusal(book, new() { Sheet = "3" }));
    }

    [Fact]
    public void A_cover_sheet_is_passed_over()
    {
        object[][] data = [["a", "b"], .. Enumerable.Range(0, 12).Select(i => new object[] { i, 0.5 })];
        Assert.Equal(
            12, Read(Workbook(("Notes", [["About"], ["See the next sheet"]]), ("Empty", []), ("Data", data))).RowCount);
    }

    [Fact]
    public void A_sheet_with_too_many_columns_is_refused()
    {
        var book = new MemoryStream();
        book.Write(Workbook(("Trial", Trial)));
        using (var archive = new ZipArchive(book, ZipArchiveMode.Update))
        {
            using var sheet = archive.GetEntry("xl/worksheets/sheet1.xml").Open();
            sheet.SetLength(0);
            sheet.Write("<worksheet><sheetData><row><c r='XFD1'><v>1</v></c></row></sheetData></worksheet>"u8);
        }

        Assert.Contains("limit of 10,000 columns", Refusal(book.ToArray()));
    }

    [Fact]
    public void Other_archives_are_named()
    {
        var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
            archive.CreateEntry("data.csv");

        Assert.Contains("no .xlsx workbook", Refusal(zip.ToArray()));
        Assert.Contains("(.xls)", Refusal([0xD0, 0xCF, 0x11, 0xE0, 0xA1]));
        Assert.Contains("zstd", Refusal([0x28, 0xB5, 0x2F, 0xFD, 0]));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        // The unpacked size stands 24 bytes into an entry of the archive's directory.
        byte[] book = Workbook(("Trial", Trial));
        BitConverter.GetBytes(0xF000_0000u).CopyTo(book, book.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        Assert.Contains("when unpacked", Refusal(book));
    }

    [Fact]
    public async Task Parquet_columns_keep_their_values_across_row_groups()
    {
        var table = Read(await Parquet());

        Assert.Equal(
            "Dose=1.234 NaN 3; Count=1 2 3; Price=0.5 1 2; Site=[north] [] [south]; Ok=[true] [false] [false];"
                + " List=NaN NaN NaN",
            table.Show());
        Assert.Contains("holds lists", table.Columns[^1].Flaw.Reason);
        Assert.Equal("Count=1 2 3", Read(Gzip(await Parquet()), new() { Columns = ["Count"] }).Show());
    }

    [Fact]
    public async Task A_damaged_file_gives_a_table_or_a_named_error()
    {
        var random = new RandomStream(5);
        foreach (byte[] whole in new[] { Workbook(("Trial", Trial)), await Parquet() })
        {
            Assert.Contains("damaged", Refusal(whole[..^30]));
            for (int trial = 0; trial < 60; trial++)
            {
                byte[] bytes = [.. whole];
                bytes[random.NextIndex(bytes.Length)] ^= (byte)(1 << random.NextIndex(7));
                Assert.True(Record.Exception(() => Read(bytes)) is null or InvalidInputException);
            }
        }
    }

    private static byte[] Workbook(params (string Name, object[][] Rows)[] sheets)
    {
        var content = sheets.ToDictionary(sheet => sheet.Name, object (sheet) =>
            sheet.Rows.Select(row => row.Index().ToDictionary(cell => $"c{cell.Index}", cell => cell.Item)).ToList());
        var stream = new MemoryStream();
        stream.SaveAs(content, printHeader: false);
        return stream.ToArray();
    }

    private static async Task<byte[]> Parquet()
    {
        Visit[] visits =
        [
            new() { Dose = 1.234, Count = 1, Price = 0.5m, Site = "north", Ok = true },
            new() { Count = 2, Price = 1 },
            new() { Dose = 3, Count = 3, Price = 2, Site = "south" },
        ];
        var stream = new MemoryStream();
        await ParquetSerializer.SerializeAsync(visits, stream, new Parquet.ParquetOptions { RowGroupSize = 2 });
        return stream.ToArray();
    }

    public sealed class Visit
    {
        public double? Dose { get; set; }

        public long Count { get; set; }

        public decimal Price { get; set; }

        public string Site { get; set; }

        public bool Ok { get; set; }

        public List<int> List { get; set; } = [1, 2];
    }
}
