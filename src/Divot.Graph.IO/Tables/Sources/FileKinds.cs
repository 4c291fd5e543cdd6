namespace Divot.Graph.IO.Tables.Sources;

internal enum FileKind
{
    Text,
    Workbook,
    Parquet,
    Arrow,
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
        _ when start.StartsWith("ARROW1\0"u8) || start is [0xFF, 0xFF, 0xFF, 0xFF, _, _, _, 0, ..] => FileKind.Arrow,
        _ when start.StartsWith("FEA1\0"u8) =>
            throw Convertible(name, "a Feather file of the first version", "arrow::read_feather"),
        _ when start.StartsWith("<stata_dta>"u8) || start is [>= 0x6E and <= 0x73, 1 or 2, 1, 0, ..] =>
            throw Convertible(name, "a Stata file", "haven::read_dta"),
        _ when start.StartsWith("$FL2"u8) || start.StartsWith("$FL3"u8) =>
            throw Convertible(name, "an SPSS file", "haven::read_sav"),
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81, 0x60, ..] =>
            throw Convertible(name, "a SAS file", "haven::read_sas"),
        _ when start.StartsWith("HEADER RECORD***"u8) =>
            throw Convertible(name, "a SAS transport file", "haven::read_xpt"),
        _ when start.StartsWith("X\n\0\0\0"u8) => throw Convertible(name, "an R object", "readRDS"),
        [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] =>
            throw Convertible(name, "an R workspace", "(\\(f) get(load(f)))"),
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            throw Unsupported(name, "an old (.xls) or password-protected workbook. Save it as a plain .xlsx or as CSV"),
        [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] =>
            throw Unsupported(name, "packed with xz, zstd or bzip2. Unpack it first; only gzip is read directly"),
        _ => FileKind.Text,
    };

    private static InvalidInputException Convertible(string name, string what, string reader) =>
        Unsupported(name,
            $"{what}. Save it as CSV there, or in R: write.csv({reader}(\"FILE\"), \"data.csv\", row.names = FALSE)");

    private static InvalidInputException Unsupported(string name, string what) => new($"{name} is {what}.");
}
