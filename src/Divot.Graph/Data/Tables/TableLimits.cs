using Divot.Graph.Diagnostics;

namespace Divot.Graph.Tables;

/// <summary>
/// The largest table that is taken. Each limit is well above real use, and is checked before memory is spent.
/// </summary>
internal static class TableLimits
{
    /// <summary>The search keeps several bytes for each pair of columns.</summary>
    public const int Columns = 10_000;

    /// <summary>Thousands of times the rows that an analysis samples.</summary>
    public const int Rows = 50_000_000;

    /// <summary>Three times what a spreadsheet cell holds; a longer cell is nearly always an unclosed quote.</summary>
    public const int CellLength = 100_000;

    /// <summary>Each level costs a parameter in every fit and test that its column enters.</summary>
    public const int Levels = 100;

    /// <summary>A cell takes eight bytes, and up to three times that while its column grows.</summary>
    private const int BytesPerCell = 24;

    /// <summary>Four gigabytes of numbers.</summary>
    private const long MostCells = 500_000_000;

    /// <summary>The most cells, given the memory that this process may use.</summary>
    public static long Cells { get; } =
        Math.Min(MostCells, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerCell);

    /// <summary>Refuses a table of this size if it passes a limit.</summary>
    /// <param name="source">What the message calls the table.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="rows">The number of rows so far.</param>
    public static void Check(string source, int columns, long rows)
    {
        if (columns > Columns)
        {
            throw new InvalidInputException(
                Wording.Invariant($"{source} has more than the limit of {Columns:N0} columns."));
        }

        if (rows > Rows)
        {
            throw new InvalidInputException(
                Wording.Invariant($"{source} has more than the limit of {Rows:N0} rows. Use a sample of them."));
        }

        if (columns * rows > Cells)
        {
            throw new InvalidInputException(Wording.Invariant(
                $"{source} has more than {Cells:N0} cells, the limit for the memory at hand. Use fewer columns"
                + $" (--columns) or a sample of the rows."));
        }
    }
}
