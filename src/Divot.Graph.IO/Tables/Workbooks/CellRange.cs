using System.Globalization;

namespace Divot.Graph.IO.Tables.Workbooks;

/// <summary>A block of a sheet, such as <c>B2:B6</c>. Rows count from one and columns from zero.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right, string Text)
{
    public static CellRange Parse(string text)
    {
        string[] ends = text.Replace("$", "", StringComparison.Ordinal).Split(':');
        return new CellRange(RowOf(ends[0]), ColumnOf(ends[0]), RowOf(ends[^1]), ColumnOf(ends[^1]), text);
    }

    /// <summary>The column of a reference such as <c>AB12</c>.</summary>
    public static int ColumnOf(string reference)
    {
        int number = 0;
        for (int i = 0; i < reference.Length && char.IsAsciiLetter(reference[i]); i++)
            number = checked(26 * number + char.ToUpperInvariant(reference[i]) - 'A' + 1);
        return number - 1;
    }

    private static int RowOf(string reference) =>
        int.TryParse(string.Concat(reference.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out int row)
            ? row
            : 0;
}
