using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Columns;
using Divot.Graph.IO.Tables.Layouts;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.Screening;

namespace Divot.Graph.IO.Tables.Workbooks;

/// <summary>Reads one sheet of an .xlsx workbook, by the same rules of layout as text.</summary>
internal static class WorkbookReader
{
    public static Table Read(Stream stream, ReadJob job)
    {
        string file = job.Name;
        try
        {
            using var archive = new WorkbookArchive(stream, file);
            var values = new CellValues(archive);
            var sheet = ChooseSheet(archive.Sheets, other => new SheetCells(archive, other, job).Rows(values), job);
            job.Name = $"{file}, sheet {Wording.Quote(sheet.Name)}";
            var cells = new SheetCells(archive, sheet, job);
            int[] totals = archive.TotalsRows(sheet);
            job.Notes.AddRange(totals.Select(line => $"{job.Place(line)}: the table's totals are skipped."));
            using var rows = cells.Rows(values).Where(row => !totals.Contains(row.Line)).GetEnumerator();
            var sample = new List<Row>();
            while (sample.Count < LayoutDetector.SampleRows && rows.MoveNext())
                sample.Add(rows.Current.Copy());

            var layout = LayoutDetector.Detect(sample, job);
            NoteMerged(cells.Merged.FindAll(range => range.Top > layout.LastHeadLine), job);
            var assembler = new TableAssembler(layout, job, delimiter: null);
            sample.ForEach(assembler.Add);
            while (rows.MoveNext())
                assembler.Add(rows.Current);
            return assembler.Finish();
        }
        catch (Exception fault) when (ReadJob.IsLibraryFault(fault))
        {
            throw new InvalidInputException($"{file} is a damaged workbook: {fault.Message}", fault);
        }
    }

    private static SheetEntry ChooseSheet(SheetEntry[] sheets, Func<SheetEntry, IEnumerable<Row>> rowsOf, ReadJob job)
    {
        if (job.Options.Sheet is { } wanted)
        {
            return Array.Find(sheets, sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number)
                    ? sheets.ElementAtOrDefault(number - 1)
                    : null)
                ?? throw new InvalidInputException(
                    $"{job.Name} has no sheet {Wording.Quote(wanted)} (--sheet). It has {Names(sheets)}.");
        }

        var visible = Array.FindAll(sheets, sheet => sheet.IsVisible);
        if (visible is [var only])
            return only;

        // A cover sheet or a page of notes often comes before the data.
        var first = Array.Find(visible, sheet =>
            rowsOf(sheet).Where(row => row.Filled > 1).Skip(TableScreening.MinimumRows - 1).Any())
            ?? Array.Find(visible, sheet => rowsOf(sheet).Any())
            ?? throw new InvalidInputException($"{job.Name} is empty: no visible sheet holds anything.");
        job.Notes.Add(
            $"{job.Name} has the sheets {Names(visible)}; {Wording.Quote(first.Name)} was read."
            + " Choose another with --sheet.");
        return first;
    }

    private static string Names(SheetEntry[] sheets) => Wording.Names(sheets.Select(sheet => sheet.Name));

    private static void NoteMerged(List<CellRange> merged, ReadJob job)
    {
        if (merged.Count == 0)
            return;
        string across = merged.Exists(range => range.Right > range.Left)
            ? ", in its first column; its other columns count as missing"
            : "";
        job.Notes.Add(
            $"{job.Name} has {Wording.Count(merged.Count, "range")} of merged cells, such as"
            + $" {Wording.Quote(merged[0].Text)}. A range gives its value to each of its rows{across}.");
    }
}
