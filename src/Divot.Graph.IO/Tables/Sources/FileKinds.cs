namespace Divot.Graph.IO.Tables.Sources;

internal enum FileKind
{
    Text,
    Workbook,
    Parquet,
}

/// <summary>Tells a file's format by its first bytes.</summary>
internal static class FileKinds
{
    /// <summary>PAR1 alone could begin a column's name.</summary>
    private static ReadOnlySpan<byte> ParquetStart => "PAR1\u0015"u8;

    /// <summary>Whether a file starts as Parquet does. Its position moves.</summary>
    public static bool IsParquet(Stream file)
    {
        Span<byte> start = stackalloc byte[ParquetStart.Length];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.SequenceEqual(ParquetStart);
    }

    /// <summary>The format, if it is one that can be read.</summary>
    public static FileKind Of(ReadOnlySpan<byte> start, string name) => start switch
    {
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => FileKind.Workbook,
        _ when start.StartsWith(ParquetStart) => FileKind.Parquet,
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            throw Unsupported(name, "an old (.xls) or password-protected workbook. Save it as a plain .xlsx or as CSV"),
        [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] =>
            throw Unsupported(name, "packed with xz, zstd or bzip2. Unpack it first; only gzip is read directly"),
        _ => FileKind.Text,
    };

    private static InvalidInputException Unsupported(string name, string what) => new($"{name} is {what}.");
}
