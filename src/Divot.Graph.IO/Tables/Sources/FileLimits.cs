using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Sources;

/// <summary>The largest files that are read. <see cref="TableLimits"/> bounds what they hold.</summary>
internal static class FileLimits
{
    /// <summary>Delimited text is streamed, so this only has to end an endless stream or a gzip bomb.</summary>
    public const long TextBytes = 16L << 30;

    /// <summary>
    /// Graphs, knowledge and results are held whole; a dense graph of a thousand variables takes a fraction of this.
    /// </summary>
    public const long DocumentBytes = 256L << 20;

    /// <summary>The most columns, each with a long cell.</summary>
    public const int LineLength = 1 << 24;

    /// <summary>
    /// A workbook, a Parquet file or a table's text, each held whole: as much as the most cells take, within what one
    /// array holds.
    /// </summary>
    public static long PackedBytes => Math.Min(Array.MaxLength, TableLimits.Cells * sizeof(double));

    public static InvalidInputException TooLarge(string name, long limit) =>
        new(Wording.Invariant($"{name} is larger than the limit of {limit >> 20:N0} MB when unpacked."));

    public static string CellTooLong(int index) =>
        Wording.Invariant($"cell {index + 1} is longer than the limit of {TableLimits.CellLength:N0} characters.");
}
