using System.Globalization;
using System.Xml;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Workbooks;

/// <summary>
/// Puts the cells of one sheet in their places. A row or cell that names none follows the one before.
/// </summary>
internal sealed class SheetCells
{
    private readonly WorkbookArchive _archive;
    private readonly string _part;
    private readonly ReadJob _job;
    private readonly int _width;

    /// <summary>Surveys the sheet, since its stated size may be wrong and its merged ranges come last.</summary>
    public SheetCells(WorkbookArchive archive, SheetEntry sheet, ReadJob job)
    {
        (_archive, _part, _job) = (archive, sheet.Part, job);
        int column = -1;
        foreach (var xml in archive.Elements(_part, "row", "c", "mergeCell"))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (xml.LocalName == "mergeCell")
                Merged.Add(CellRange.Parse(xml["ref"] ?? ""));
            column = xml.LocalName == "c" ? ColumnOf(xml, column) : -1;
            _width = xml.IsEmptyElement ? _width : Math.Max(_width, column + 1);
        }

        if (_width > TableLimits.Columns)
        {
            throw new InvalidInputException(Wording.Invariant(
                $"{job.Name} uses more than the limit of {TableLimits.Columns:N0} columns. Delete the cells to the"
                + $" right of the table."));
        }
    }

    public List<CellRange> Merged { get; } = [];

    /// <summary>
    /// The rows that are not blank, each valid until the next. A merged range gives its value to each of its rows, in
    /// its first column only, so that a title across the table stays one cell.
    /// </summary>
    public IEnumerable<Row> Rows(CellValues values)
    {
        var starting = Merged.Where(range => range.Left < _width).ToLookup(range => range.Top);
        var above = new (object? Value, int Bottom)[_width];
        object?[] cells = new object?[_width];
        var row = new Row();
        int line = 0, count = 0;
        foreach (var xml in _archive.Elements(_part, "row"))
        {
            _job.Cancellation.ThrowIfCancellationRequested();
            TableLimits.Check(_job.Name, _width, ++count);
            line = xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1;
            ReadRow(xml, values, cells);
            foreach (var range in starting[line])
                above[range.Left] = (cells[range.Left], range.Bottom);
            if (line <= _job.Options.SkipLines)
                continue;

            row.Start(line);
            for (int i = 0; i < _width; i++)
                Append(row, cells[i] ?? (line <= above[i].Bottom ? above[i].Value : null));
            if (!row.IsBlank)
                yield return row;
        }
    }

    private static void ReadRow(XmlReader xml, CellValues values, object?[] cells)
    {
        Array.Clear(cells);
        if (xml.IsEmptyElement)
            return;
        for (int depth = xml.Depth, column = -1; xml.Read() && xml.Depth > depth;)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                continue;
            column = ColumnOf(xml, column);
            if (values.Read(xml) is { } value)
                cells[column] = value;
        }
    }

    private static int ColumnOf(XmlReader cell, int before) =>
        cell["r"] is { Length: > 0 } reference ? CellRange.ColumnOf(reference) : before + 1;

    private void Append(Row row, object? value)
    {
        row.Append(ColumnBuilder.TextOf(value).AsSpan().Trim());
        if (row.OpenLength > TableLimits.CellLength)
            throw new InvalidInputException($"{_job.Place(row.Line)}: {FileLimits.CellTooLong(row.Count)}");
        row.EndCell(quoted: value is string, value is double number ? number : double.NaN);
    }
}
