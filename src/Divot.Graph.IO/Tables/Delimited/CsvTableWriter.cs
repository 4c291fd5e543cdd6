using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Delimited;

/// <summary>Writes a table as CSV that reads back the same.</summary>
internal static class CsvTableWriter
{
    /// <summary>A row of empty cells would be skipped as blank.</summary>
    private const string Missing = "NA";

    public static void Write(Table table, TextWriter writer)
    {
        writer.Write(string.Join(',', table.ColumnNames.Select(Escape)));
        writer.Write('\n');
        for (int row = 0; row < table.RowCount; row++)
        {
            for (int i = 0; i < table.Columns.Count; i++)
            {
                if (i > 0)
                    writer.Write(',');
                writer.Write(Cell(table.Columns[i], row));
            }

            writer.Write('\n');
        }
    }

    private static string Cell(Column column, int row)
    {
        if (column.Numbers is { } numbers)
            return double.IsFinite(numbers[row]) ? Wording.Number(numbers[row]) : Missing;
        if (column.IsVerbatim && column.Text![row] is { } cell && cell.AsSpan().IndexOfAny(",\"\r\n") < 0
            && (Formulas.Disarm(cell) == cell || CellText.TryParseNumber(cell, out _)))
        {
            return cell;
        }

        return string.IsNullOrEmpty(column.Text![row]) ? Missing : Escape(column.Text[row]!);
    }

    /// <summary>Quotes all but plain words, so that no name passes for a number, a comment or a delimiter.</summary>
    private static string Escape(string text)
    {
        bool plain = char.IsLetter(text[0]) && text.All(c => char.IsLetterOrDigit(c) || c is '_' or '.')
            && !CellText.IsMissing(text) && !CellText.IsMissingAmongNumbers(text);
        return plain ? text : $"\"{Formulas.Disarm(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
