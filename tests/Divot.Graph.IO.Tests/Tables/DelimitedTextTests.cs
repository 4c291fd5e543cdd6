using System.Globalization;
using System.Text;
using static Divot.Graph.IO.Tests.Tables.Reading;

namespace Divot.Graph.IO.Tests.Tables;

public class DelimitedTextTests
{
    private const string Clean = "x,é,g\n1.5,1200,a\n-2.25,30,b\n3,NA,a\n";
    private const string Expected = "x=1.5 -2.25 3; é=1200 30 NaN; g=[a] [b] [a]";

    [Theory]
    [InlineData(Clean)]
    [InlineData("x\té\tg\r\n1.5\t1200\ta\r\n-2.25\t30\tb\r\n3\t\ta")]
    [InlineData("x;é;g\r1,5;1.200;a\r-2,25;30;b\r3;#N/A;a\r")]
    [InlineData("sep=;\nx;é;g\n1,5;1 200 €;a\n−2,25;30 €;b\n3;?;a\n")]
    [InlineData("x|é|g\n1.5|$1,200|a\n(2.25)|$30|b\n+3|null|a\n\u001A")]
    [InlineData("| x | é | g |\n|---|---:|:--|\n| 1.5 | 1'200 | a |\n| 2.25- | 30 | b |\n| 3 | - | a |\n")]
    [InlineData("    x     é g\n  1.5  1200 a\n-2.25 \t  30 b  \n  3e0     * a\n")]
    [InlineData("x é g\n1,5 1200 a\n-2,25 30 b\n3 Inf a\n")]
    [InlineData("\"x\",\"é\",\"g\"\n\"1,5\",\"1200\",\"a\"\n\"-2,25\",\"30\",\"b\"\n\"3\",\"\",\"a\"\n")]
    [InlineData("x, é, g\n1.5%, \"1,200\", a\n-2.25%, 30, b\n3 %, NaN, a\n")]
    [InlineData("\n# made by \"us, today\nx,é,g\n\n1.5,1200,a\n,,\n# a remark\n-2.25,30,b\n#9,9,a\n3,NA,a\n\n")]
    [InlineData("Trial results\nSite 4, 2024\n\n" + Clean)]
    [InlineData("Trial results,,\nExported:,today,\n,,\n" + Clean + ",,\nSource: the lab,,\n")]
    [InlineData(Clean + "Total,1230,\n")]
    [InlineData("# x,é,g\n1.5,1200,a\n-2.25,30,b\n3,NA,a\n")]
    [InlineData("\"x\" \"é\" \"g\"\n\"1\" 1.5 1200 \"a\"\n\"2\" -2.25 30 \"b\"\n\"3\" 3 NA \"a\"\n")]
    [InlineData("x\té\tg\nann\t1.5\t1200\ta\nbob\t-2.25\t30\tb\ncy\t3\tNA\ta\n")]
    [InlineData(",x,é,g\n0,1.5,1200,a\n1,-2.25,30,b\n7,3,,a\n")]
    [InlineData("Unnamed: 0,x,é,g\n0,1.5,1200,a\n1,-2.25,30,b\n7,3,,a\n")]
    [InlineData("x,é,g\n1.5,1200,a,\n-2.25,30,b,\n3,NA,a,\n")]
    [InlineData("x,é,g,,\n1.5,1200,a\n-2.25,30,b\n3,NA,a\n")]
    public void Every_way_of_saving_a_table_gives_the_clean_one_in_any_locale(string text)
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        commas.NumberFormat.NegativeSign = "~";
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(Expected, Read(text).Show());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_are_detected_plain_or_gzipped(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)];

        Assert.Equal(Expected, Read(bytes).Show());
        Assert.Equal(Expected, TableFile.Read(new Pipe(Gzip(bytes), 1), "t").Show());
        Assert.Equal(name == "latin1", Read(bytes).Notes.Any(note => note.Contains("--encoding")));
    }

    [Theory]
    [InlineData("windows-1251", "доза")]
    [InlineData("cp932", "温度")]
    public void A_named_code_page_is_used(string encoding, string name)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(encoding == "cp932" ? 932 : 1251)
            .GetBytes($"{name},b\n1,2\n");
        Assert.Equal(name, Read(bytes, new() { Encoding = encoding }).ColumnNames[0]);
    }

    [Theory]
    [InlineData("1.5,2\n3,4\n", "V1=1.5 3; V2=2 4")]
    [InlineData("Title\n1.5,2,a\n3,4,a\n5,6,b\n", "V1=1.5 3 5; V2=2 4 6; V3=[a] [a] [b]")]
    [InlineData("NA,2\n3,4\n", "V1=NaN 3; V2=2 4")]
    [InlineData("a,u\nb,v\na,u\n", "V1=[a] [b] [a]; V2=[u] [v] [u]")]
    [InlineData("p,q\nb,v\na,u\n", "p=[b] [a]; q=[v] [u]")]
    [InlineData("0,1\n0.5,1.5\n2.5,3.5\n4.5,5.5\n", "0=0.5 2.5 4.5; 1=1.5 3.5 5.5")]
    [InlineData("Na,K\n1,2\n3,4\n", "Na=1 3; K=2 4")]
    [InlineData("#,b\n1,2\n3,4\n", "#=1 3; b=2 4")]
    [InlineData("# of kids,b\n1,2\n3,4\n", "of kids=1 3; b=2 4")]
    [InlineData("a,b\n#N/A,1\n2,3\n", "a=NaN 2; b=1 3")]
    [InlineData("a,b\n#f00,1\nred,3\n", "a=[#f00] [red]; b=1 3")]
    [InlineData("a,b\n\"x,\"\"y\"\"\r\nz\",1\n5\" pipe,3\n", "a=[x,\"y\"\nz] [5\" pipe]; b=1 3")]
    [InlineData("a,b\nSum,1\nx,2\nSum,3\n", "a=[Sum] [x] [Sum]; b=1 2 3")]
    [InlineData("a,b\n1.234,5.678\n2,1.000\n", "a=1.234 2; b=5.678 1")]
    [InlineData("a;b\n1,234;0,5\n2,000;1.234.567\n", "a=1.234 2; b=0.5 1234567")]
    [InlineData("a\tb\n1,23,456.5\t01.02.2024\n1E-3\t02.02.2024\n", "a=123456.5 0.001; b=[01.02.2024] [02.02.2024]")]
    [InlineData(
        "a,b\n135,None\n136,mild\n136A,mild\n136A,-\n", "a=[135] [136] [136A] [136A]; b=[None] [mild] [mild] [-]")]
    public void Unusual_tables_are_read_as_meant(string text, string expected) =>
        Assert.Equal(expected, Read(text).Show());

    [Theory]
    [InlineData("", "t is empty")]
    [InlineData("a,b\n", "no rows")]
    [InlineData("a,b\n1,2\n\0\0", "binary file")]
    [InlineData("a,b,a\n1,2,3\n", "columns 1 and 3 are both named 'a'")]
    [InlineData("a,b\n1,2\n\n3\n4,5\n", "line 4: the row has 1 cell, but the table has 2 columns")]
    [InlineData("a,b\n1,2\n3,4\n5,6,7\n", "line 4: the row has 3 cells")]
    [InlineData("a,b,c\n1,2,3\n4,5,6\n7,8", "line 4: the row has 2 cells")]
    [InlineData("a,b\n1.5,2,3\n4.5,5,6\n", "line 2: the row has 3 cells")]
    [InlineData("a,b\n1,\"x\n2,y\n", "line 2: the quote that opens cell 2 is not closed")]
    [InlineData("a,b\n1,\"x\n2,\"y\"\n", "line 2: the quote")]
    [InlineData(
        "a;b\n1,234;1\n5,678;2\n",
        "line 2: column 'a' holds '1,234', where the comma could mark decimals or thousands. Name the decimal mark:"
            + " --decimal")]
    [InlineData("a\tb\n987\t1\n1.234\t2\n", "line 3: column 'a' holds '1.234', where the point")]
    [InlineData("1.5,oops,2.5\n1,2,3\n4,5,6\n", "--header")]
    [InlineData("land,2019,2020,2021\nx,1,5,3\ny,4,5,9\n", "--header")]
    public void What_is_malformed_or_ambiguous_is_refused_with_its_place(string text, string cause) =>
        Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Options_settle_what_the_file_does_not()
    {
        Assert.Equal("a=1234; b=1", Read("a;b\n1,234;1\n", new() { DecimalSeparator = '.' }).Show());
        Assert.Equal("a=1.234; b=1000", Read("a;b\n1,234;1.000\n", new() { DecimalSeparator = ',' }).Show());
        Assert.Equal(
            "1=3; 2=4", Read("x:y\n1:2\n3:4\n", new() { Delimiter = ':', SkipLines = 1, HasHeader = true }).Show());
        Assert.Equal("V1=[a] [c]; V2=[b] [d]", Read("a,b\nc,d\n", new() { HasHeader = false }).Show());
        Assert.Equal(
            "a=NaN 1; b=2 NaN", Read("a,b\n-999.0,2\n1,lost\n", new() { MissingValues = ["-999", "lost"] }).Show());
        Assert.Equal(
            "a=[01] [2] [3+]",
            Read(
                "a\n01\n2\n3+\n",
                new() { ColumnTypes = new Dictionary<string, ColumnType> { ["a"] = ColumnType.Categorical } })
                .Show());
    }

    [Fact]
    public void Columns_that_are_not_read_may_hold_anything()
    {
        const string Text = "a;bad;c;bad\n1;1,5;2;1\n3;oops;4;1\n5;2.5;6;1\n";
        Assert.Equal("a=1 3 5; c=2 4 6", Read(Text, new() { Exclude = ["bad"] }).Show());
        Assert.Equal("c=2 4 6; a=1 3 5", Read(Text, new() { Columns = ["c", "a"] }).Show());
    }

    [Fact]
    public void Options_that_cannot_apply_are_refused_or_noted()
    {
        Assert.Contains("The nearest is 'g'", Refusal(Clean, new() { Exclude = ["G"] }));
        Assert.Contains("twice", Refusal(Clean, new() { Columns = ["x", "x"] }));
        Assert.Contains("--encoding", Refusal(Clean, new() { Encoding = "klingon" }));
        Assert.Contains("--delimiter", Refusal(Clean, new() { Delimiter = '"' }));
        Assert.Contains("'1.5', which does not fit", Refusal(Clean, new() { DecimalSeparator = ',' }));
        Assert.Contains("--sheet has no effect", Assert.Single(Read(Clean, new() { Sheet = "1" }).Notes));
    }

    [Theory]
    [InlineData("Title\n" + Clean, "line 1: 1 line above the table skipped")]
    [InlineData(Clean + "Total,1,\n", "line 5: 1 line under the table skipped")]
    [InlineData(Clean + "#1,2,a\n", "line 5: 1 row starting with # skipped")]
    [InlineData("1.5,2\n3,4\n", "no header")]
    [InlineData("0,1\n0.5,1.5\n2.5,3.5\n4.5,5.5\n", "taken for the header")]
    [InlineData(",a\n0,4\n1,5\n", "row labels")]
    public void Whatever_is_skipped_or_assumed_is_noted(string text, string note) =>
        Assert.Contains(note, Assert.Single(Read(text).Notes));

    [Fact]
    public void A_clean_file_needs_no_note() => Assert.Empty(Read(Clean).Notes);

    [Fact]
    public void Faults_far_down_a_file_are_found_with_their_line()
    {
        string rows = string.Concat(Enumerable.Repeat("1.5,2\r\n", 30_000));
        Assert.Contains("'oops' in t, line 30002", Assert.Single(Read($"a,b\r\n{rows}1,oops\r\n{rows}").Notes));
        Assert.Contains(
            "line 30002, has bytes that are not UTF-8",
            Refusal([.. Encoding.UTF8.GetBytes($"é,b\r\n{rows}"), 0xE9, (byte)'\n']));
    }

    [Fact]
    public void A_gzip_file_cut_short_is_never_taken_for_a_whole_one()
    {
        byte[] packed = Gzip(
            Encoding.UTF8.GetBytes("a,b\n" + string.Concat(Enumerable.Range(0, 300).Select(i => $"{i},{i * i}\n"))));
        for (int length = 2; length < packed.Length - 1; length++)
            Assert.Contains("cut short", Refusal(packed[..length]));
        Assert.Equal(301, Read([.. packed, .. Gzip([.. "1,2\n"u8])]).RowCount);
    }

    [Fact]
    public void An_endless_line_is_refused()
    {
        var pipe = new Pipe(Encoding.UTF8.GetBytes(new string('x', 10_000)), int.MaxValue, endless: true);
        Assert.Contains(
            "the line is longer than the limit",
            Assert.Throws<InvalidInputException>(() => TableFile.Read(pipe, "t")).Message);
    }

    [Fact]
    public void Long_cells_and_wide_rows_are_refused()
    {
        Assert.Contains(
            "line 2: cell 2 is longer than the limit of 100,000", Refusal($"a,b\n1,{new string('x', 100_001)}\n"));
        Assert.Contains(
            "limit of 10,000 columns",
            Refusal(string.Join(',', Enumerable.Range(0, 20_000).Select(i => $"c{i}")) + "\n"));
    }

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            TableFile.Read(new MemoryStream([1]), "t", null, new CancellationToken(canceled: true)));

    [Fact]
    public void A_path_that_is_no_file_is_named()
    {
        Assert.Contains(
            "no-such.csv: the file does not exist",
            Assert.Throws<InvalidInputException>(() => TableFile.Read("no-such.csv")).Message);
    }
}
