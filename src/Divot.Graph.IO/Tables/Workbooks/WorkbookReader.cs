using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Columns;
using Divot.Graph.IO.Tables.Layouts;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Screening;
using Divot.Graph.Tables;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Divot.Graph.IO.Tables.Workbooks;

/// <summary>Reads one sheet of an .xlsx workbook, by the same rules of layout as text.</summary>
internal static class WorkbookReader
{
    public static Table Read(Stream stream, ReadJob job)
    {
        string file = job.Name;
        try
        {
            WorkbookArchive.CheckSize(stream, file);
            string sheet = ChooseSheet(stream, job);
            job.Name = $"{file}, sheet {Wording.Quote(sheet)}";
            using var rows = Rows(stream, sheet, job).GetEnumerator();
            var sample = new List<Row>();
            while (sample.Count < LayoutDetector.SampleRows && rows.MoveNext())
                sample.Add(rows.Current.Copy());

            var assembler = new TableAssembler(LayoutDetector.Detect(sample, job), job, delimiter: null);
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

    private static string ChooseSheet(Stream stream, ReadJob job)
    {
        var sheets = stream.GetSheetInformations();
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        if (job.Options.Sheet is { } wanted)
        {
            return Array.Find(names, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number)
                    ? names.ElementAtOrDefault(number - 1)
                    : null)
                ?? throw new InvalidInputException(
                    $"{job.Name} has no sheet {Wording.Quote(wanted)} (--sheet). It has {Wording.Names(names)}.");
        }

        string[] visible = [.. sheets.Where(sheet => sheet.State == SheetState.Visible).Select(sheet => sheet.Name)];
        if (visible is [string only])
            return only;

        // A cover sheet or a page of notes often comes before the data.
        string first = Array.Find(visible, name =>
            Rows(stream, name, job).Where(row => row.Filled > 1).Skip(TableScreening.MinimumRows - 1).Any())
            ?? Array.Find(visible, name => Rows(stream, name, job).Any())
            ?? throw new InvalidInputException($"{job.Name} is empty: no visible sheet holds anything.");
        job.Notes.Add(
            $"{job.Name} has the sheets {Wording.Names(visible)}; {Wording.Quote(first)} was read."
            + " Choose another with --sheet.");
        return first;
    }

    /// <summary>The rows that are not blank, each valid until the next.</summary>
    private static IEnumerable<Row> Rows(Stream stream, string sheet, ReadJob job)
    {
        WorkbookArchive.CheckWidth(stream, sheet, job.Name);

        // The cache would write the workbook's text to temporary files.
        var configuration = new OpenXmlConfiguration
        {
            EnableSharedStringCache = false,
            MaxSynthesizedCells = TableLimits.Cells,
        };
        var row = new Row();
        int line = 0;
        foreach (IDictionary<string, object?> cells in stream.Query(
            useHeaderRow: false, sheet, ExcelType.XLSX, configuration: configuration)
            .Cast<IDictionary<string, object?>>())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            TableLimits.Check(job.Name, cells.Count, ++line);
            if (line <= job.Options.SkipLines)
                continue;

            row.Start(line);
            foreach (object? value in cells.Values)
            {
                row.Append(ColumnBuilder.TextOf(value).AsSpan().Trim());
                if (row.OpenLength > TableLimits.CellLength)
                    throw new InvalidInputException($"{job.Place(line)}: {FileLimits.CellTooLong(row.Count)}");
                row.EndCell(quoted: value is string, value is double number ? number : double.NaN);
            }

            if (!row.IsBlank)
                yield return row;
        }
    }
}
