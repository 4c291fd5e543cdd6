using Divot.Graph.Execution;
using ParquetSharp;
using static Divot.Graph.IO.Tests.Tables.Reading;
using ArrowColumn = ParquetSharp.Column;

namespace Divot.Graph.IO.Tests.Tables;

/// <summary>Files from Arrow's own writer, which shares no code with the reader.</summary>
public sealed class ParquetEncodingTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    [Theory]
    [InlineData(Encoding.Rle, true, Compression.Snappy)]
    [InlineData(Encoding.Rle, true, Compression.Uncompressed)]
    [InlineData(Encoding.Rle, false, Compression.Zstd)]
    [InlineData(Encoding.Rle, true, Compression.Lz4)]
    [InlineData(Encoding.Plain, true, Compression.Gzip)]
    [InlineData(Encoding.Plain, false, Compression.Brotli)]
    public void Booleans_keep_their_values_in_every_kind_of_page(Encoding encoding, bool isV2, Compression codec)
    {
        var random = new RandomStream(3);
        bool[] flags = [.. Enumerable.Range(0, 2001).Select(row => row is > 500 and < 900 || random.NextIndex(3) == 0)];
        bool?[] holed = [.. flags.Select((flag, row) => row > 1500 || random.NextIndex(5) == 0 ? null : (bool?)flag)];
        static string Word(bool? flag) => flag?.ToString().ToLowerInvariant();

        Assert.Equal(flags.Select(flag => Word(flag)), Read(Write(flags, encoding, isV2, codec)).Columns[0].Text);
        Assert.Equal(holed.Select(Word), Read(Write(holed, encoding, isV2, codec)).Columns[0].Text);
    }

    [Theory]
    [InlineData(Encoding.DeltaBinaryPacked)]
    [InlineData(Encoding.Plain)]
    public void Integers_are_read_as_what_they_stand_for(Encoding encoding)
    {
        string Shown<T>(T value, LogicalType type = null) => Read(Write([value], encoding, type: type)).Show();

        Assert.Equal("x=-12.34", Shown(-1234L, LogicalType.Decimal(12, 2)));
        Assert.Equal("x=200", Shown((byte)200));
        Assert.Equal("x=-7", Shown((sbyte)-7));
        Assert.Equal("x=[14:30:00.0000000]", Shown(new TimeSpan(14, 30, 0)));
        Assert.StartsWith("x=[2024-03-01T00:00", Shown(new Date(2024, 3, 1)));
        Assert.StartsWith("x=[2024-03-01T14:30", Shown(new DateTime(2024, 3, 1, 14, 30, 0)));
    }

    [Fact]
    public void Text_that_shares_its_start_with_the_row_before_keeps_its_accents() => Assert.Equal(
        "x=[été 1] [été 2] [ète]", Read(Write(["été 1", "été 2", "ète"], Encoding.DeltaByteArray)).Show());

    [Fact]
    public void Differences_that_overflow_their_integers_wrap_round()
    {
        int[] values = [.. Enumerable.Range(0, 300).Select(i => i % 7 == 0 ? int.MinValue : i * i * 7_654_321)];
        Assert.Equal(
            values.Select(value => (double)value), Read(Write(values, Encoding.DeltaBinaryPacked)).Columns[0].Numbers);
    }

    [Fact]
    public void Half_precision_is_read() => Assert.Equal("x=1.5", Read(Write([(Half)1.5], Encoding.Plain)).Show());

    [Fact]
    public void Hadoop_frames_are_never_taken_for_data() => Assert.Contains(
        "Hadoop",
        Read(Write([1L, 1, 2, 2], Encoding.Plain, isV2: false, Compression.Lz4Hadoop)).Columns[0].Flaw.Reason);

    [Fact]
    public void A_folder_of_parts_is_one_table_with_its_partitions_as_columns()
    {
        Save("site=a%20b/part-10.parquet", Write([3.0], Encoding.Plain));
        Save("site=a%20b/part-2.parquet", Write([1.0, 2], Encoding.Plain));
        Save("site=z/000000_0", Write([4], Encoding.Plain));
        Save("_temporary/part-0.parquet", Write([9.0], Encoding.Plain));
        Save("_SUCCESS", []);

        var table = TableFile.Read(_folder.FullName);

        Assert.Equal("x=1 2 3 4; site=[a b] [a b] [a b] [z]", table.Show());
        Assert.Empty(table.Notes);
    }

    [Fact]
    public void A_folder_that_is_no_one_table_is_refused()
    {
        string Refused() => Assert.Throws<InvalidInputException>(() => TableFile.Read(_folder.FullName)).Message;

        Save("notes.txt", "a,b"u8.ToArray());
        Assert.Contains("is a folder, and holds no Parquet files", Refused());
        Save("a.parquet", Write([1.0], Encoding.Plain));
        Save("year=2024/b.parquet", Write([1.0], Encoding.Plain));
        Assert.Contains("only one of them has the column 'year'", Refused());
        Save("_delta_log/0.json", []);
        Assert.Contains("Delta table", Refused());
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static byte[] Write<T>(
        T[] values, Encoding encoding, bool isV2 = true, Compression codec = default, LogicalType type = null)
    {
        using var builder = new WriterPropertiesBuilder();
        using var properties = builder.DisableDictionary().Encoding(encoding).Compression(codec)
            .DataPagesize(16).WriteBatchSize(301)
            .DataPageVersion(isV2 ? ParquetDataPageVersion.V2 : ParquetDataPageVersion.V1).Build();
        var bytes = new MemoryStream();
        ArrowColumn[] columns = [new Column<T>("x", type)];
        using (var output = new ParquetSharp.IO.ManagedOutputStream(bytes, leaveOpen: true))
        using (var file = new ParquetFileWriter(output, columns, properties))
        {
            using var group = file.AppendRowGroup();
            using var column = group.NextColumn();
            if (values is long[] stored)
                ((ColumnWriter<long>)column).WriteBatch(stored);
            else
                column.LogicalWriter<T>().WriteBatch(values);
            file.Close();
        }

        return bytes.ToArray();
    }

    private void Save(string name, byte[] bytes)
    {
        string path = Path.Combine(_folder.FullName, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
    }
}
