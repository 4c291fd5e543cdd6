using Parquet.Meta;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>
/// Decodes a column of Booleans. The library reads run-length encoded ones as all false, and does not tell which
/// encoding a page has.
/// </summary>
internal static class BooleanPages
{
    public static object?[] Read(Stream stream, ColumnMetaData chunk, bool isOptional, int rows)
    {
        using var file = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = chunk.DataPageOffset;
        object?[] values = new object?[rows];
        object yes = true, no = false;
        for (int row = 0; row < rows;)
        {
            var page = Pages.ReadNext(file, chunk, isOptional);
            if (page.Rows > rows - row)
                throw new InvalidDataException("A page has more rows than its group.");

            bool[] present = isOptional ? Runs(page.Levels, page.Rows) : [.. Enumerable.Repeat(true, page.Rows)];
            bool[] flags = Decode(page, present.AsSpan().Count(true));
            int next = 0;
            foreach (bool isPresent in present)
                values[row++] = !isPresent ? null : flags[next++] ? yes : no;
        }

        return values;
    }

    private static bool[] Decode(Page page, int count) => page.Encoding switch
    {
        _ when count == 0 => [],
        Encoding.PLAIN => [.. Enumerable.Range(0, count).Select(place => Bit(page.Values[place / 8], place % 8))],
        Encoding.RLE => Runs(page.Values[sizeof(int)..], count),
        _ => throw new NotSupportedException($"Booleans are encoded as {page.Encoding}."),
    };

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
