using Parquet.Meta;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>
/// Decodes what the library misreads: run-length encoded Booleans, which it takes for all false, and differences of
/// integers that need more than 32 bits.
/// </summary>
internal static class PageValues
{
    public static object?[] Read(Stream stream, ColumnMetaData chunk, bool isOptional, int rows)
    {
        using var file = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = chunk.DataPageOffset;
        object?[] values = new object?[rows];
        for (int row = 0; row < rows;)
        {
            var page = Pages.ReadNext(file, chunk, isOptional);
            if (page.Rows > rows - row)
                throw new InvalidDataException("A page has more rows than its group.");

            bool[] present = isOptional ? Runs(page.Levels, page.Rows) : [.. Enumerable.Repeat(true, page.Rows)];
            object[] decoded = Decode(page, present.AsSpan().Count(true), chunk.Type == Parquet.Meta.Type.BOOLEAN);
            int next = 0;
            foreach (bool isPresent in present)
                values[row++] = isPresent ? decoded[next++] : null;
        }

        return values;
    }

    private static object[] Decode(Page page, int count, bool areFlags) => page.Encoding switch
    {
        _ when count == 0 => [],
        Encoding.PLAIN when areFlags => [.. Enumerable.Range(0, count).Select(i => Bit(page.Values[i / 8], i % 8))],
        Encoding.PLAIN => [.. Enumerable.Range(0, count).Select(i => BitConverter.ToInt32(page.Values, 4 * i))],
        Encoding.RLE when areFlags => [.. Runs(page.Values[sizeof(int)..], count)],
        Encoding.DELTA_BINARY_PACKED => [.. Differences(page.Values).Take(count)],
        _ => throw new NotSupportedException($"Values are encoded as {page.Encoding}."),
    };

    /// <summary>Blocks of differences above each block's least, in small blocks with a width of bits each.</summary>
    private static IEnumerable<int> Differences(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        long Signed() => reader.Read7BitEncodedInt64() is var zigzag ? (zigzag >>> 1) ^ -(zigzag & 1) : 0;
        int block = reader.Read7BitEncodedInt(), parts = reader.Read7BitEncodedInt(), each = block / parts;
        reader.Read7BitEncodedInt();
        long value = Signed();
        yield return (int)value;
        while (true)
        {
            long least = Signed();
            foreach (int width in reader.ReadBytes(parts))
            {
                byte[] packed = reader.ReadBytes(checked(each * width) / 8);
                for (int i = 0; i < each; i++)
                {
                    value += least;
                    for (int bit = 0, place = i * width; bit < width; bit++, place++)
                        value += Bit(packed[place / 8], place % 8) ? 1L << bit : 0;
                    yield return (int)value;
                }
            }
        }
    }

    /// <summary>Parquet's hybrid of runs and packed bits, at a width of one bit.</summary>
    private static bool[] Runs(byte[] bytes, int count)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        bool[] bits = new bool[count];
        for (int filled = 0; filled < count;)
        {
            int head = reader.Read7BitEncodedInt(), length = head >>> 1;
            bool isRun = head % 2 == 0;
            byte current = isRun ? reader.ReadByte() : default;
            for (int i = 0; i < (isRun ? length : 8L * length) && filled < count; i++)
            {
                current = !isRun && i % 8 == 0 ? reader.ReadByte() : current;
                bits[filled++] = Bit(current, isRun ? 0 : i % 8);
            }
        }

        return bits;
    }

    private static bool Bit(byte bits, int place) => ((bits >> place) & 1) == 1;
}
