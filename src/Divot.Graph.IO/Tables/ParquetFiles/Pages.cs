using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>A page's rows, the runs that say which of them have a value, and those values.</summary>
internal sealed record Page(int Rows, byte[] Levels, Encoding Encoding, byte[] Values);

/// <summary>Opens a column's pages where the library misreads them. The fields are those of parquet.thrift.</summary>
internal static class Pages
{
    // PageHeader
    private const int UnpackedSize = 2, PackedSize = 3, HeaderV1 = 5, HeaderV2 = 8;

    // DataPageHeader and DataPageHeaderV2
    private const int RowCount = 1, EncodingV1 = 2, LevelEncodingV1 = 3;
    private const int EncodingV2 = 4, LevelBytesV2 = 5, RepetitionBytesV2 = 6, IsPackedV2 = 7;

    /// <summary>
    /// Hadoop puts a length before each block, which the library unpacks as data. Its first byte is zero, and that of
    /// a bare block never is.
    /// </summary>
    public static bool HaveHadoopFrames(Stream stream, ColumnMetaData chunk)
    {
        using var file = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = chunk.DataPageOffset;
        var header = ThriftStruct.Read(file);
        var second = header.Struct(HeaderV2);
        int levels = second is null ? 0 : second.Number(RepetitionBytesV2) + second.Number(LevelBytesV2);
        stream.Position += levels;
        return second?.IsFalse(IsPackedV2) != true && header.Number(PackedSize) - levels > sizeof(long)
            && file.ReadByte() == 0;
    }

    public static Page ReadNext(BinaryReader file, ColumnMetaData chunk, bool isOptional)
    {
        var header = ThriftStruct.Read(file);
        int packed = header.Number(PackedSize), unpacked = header.Number(UnpackedSize);
        if (packed > file.BaseStream.Length || unpacked > chunk.TotalUncompressedSize)
            throw new InvalidDataException("A page is larger than its column.");

        byte[] bytes = file.ReadBytes(packed);
        if (header.Struct(HeaderV2) is { } second)
        {
            int start = second.Number(RepetitionBytesV2), end = start + second.Number(LevelBytesV2);
            byte[] values =
                second.IsFalse(IsPackedV2) ? bytes[end..] : Unpack(bytes[end..], unpacked - end, chunk.Codec);
            return new Page(second.Number(RowCount), bytes[start..end], (Encoding)second.Number(EncodingV2), values);
        }

        if (header.Struct(HeaderV1) is not { } first
            || (isOptional && (Encoding)first.Number(LevelEncodingV1) != Encoding.RLE))
        {
            throw new NotSupportedException("A page is of an unknown kind.");
        }

        bytes = Unpack(bytes, unpacked, chunk.Codec);
        int levelsEnd = isOptional ? sizeof(int) + BitConverter.ToInt32(bytes) : 0;
        byte[] levels = isOptional ? bytes[sizeof(int)..levelsEnd] : [];
        return new Page(first.Number(RowCount), levels, (Encoding)first.Number(EncodingV1), bytes[levelsEnd..]);
    }

    private static byte[] Unpack(byte[] packed, int length, CompressionCodec codec)
    {
        if (codec == CompressionCodec.UNCOMPRESSED || packed.Length == 0)
            return packed;

        byte[] bytes = new byte[length];
        int written = codec switch
        {
            CompressionCodec.SNAPPY => Snappier.Snappy.Decompress(packed, bytes),
            CompressionCodec.LZ4_RAW or CompressionCodec.LZ4 => LZ4Codec.Decode(packed, bytes),
            CompressionCodec.GZIP => Fill(new GZipStream(new MemoryStream(packed), CompressionMode.Decompress)),
            CompressionCodec.BROTLI => Fill(new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress)),
            CompressionCodec.ZSTD => Fill(new ZstdSharp.DecompressionStream(new MemoryStream(packed))),
            _ => throw new NotSupportedException($"Pages are packed with {codec}."),
        };
        return written == length ? bytes : throw new InvalidDataException("A page cannot be unpacked.");

        int Fill(Stream source)
        {
            using (source)
                return source.ReadAtLeast(bytes, length, throwOnEndOfStream: false);
        }
    }
}
