using System.IO.Compression;
using System.Text;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Tests.Tables;

/// <summary>Reads tables from memory, and shows them in one line.</summary>
internal static class Reading
{
    public static Table Read(string text, TableReadOptions options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static Table Read(byte[] bytes, TableReadOptions options = null) =>
        TableFile.Read(new MemoryStream(bytes), "t", options);

    public static string Refusal(string text, TableReadOptions options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, TableReadOptions options = null) =>
        Assert.Throws<InvalidInputException>(() => Read(bytes, options)).Message;

    /// <summary>As in <c>a=1 2.5 NaN; b=[x] [y] []</c>.</summary>
    public static string Show(this Table table) => string.Join("; ", table.Columns.Select(column =>
        $"{column.Name}="
        + string.Join(' ', column.Numbers?.Select(Wording.Number) ?? column.Text.Select(cell => $"[{cell}]"))));

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>A pipe that gives a few bytes at a time, and can repeat its content for ever.</summary>
    public sealed class Pipe(byte[] bytes, int most, bool endless = false) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer)
        {
            if (endless && Position == Length)
                Position = 0;
            return base.Read(buffer[..Math.Min(most, buffer.Length)]);
        }
    }
}
