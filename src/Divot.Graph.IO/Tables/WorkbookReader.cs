using System.Globalization;
using System.IO.Compression;
using Divot.Graph.Data;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Divot.Graph.IO.Tables;

/// <summary>Reads one sheet of an .xlsx workbook, by the same rules of layout as text.</summary>
internal static class WorkbookReader
{
    public static Table Read(Stream stream, ReadJob job)
    {
        string file = job.Name;
        try
        {
            CheckArchive(stream, file);
            string sheet = ChooseSheet(stream, job);
            job.Name = $"{file}, sheet {Wording.Quote(sheet)}";
            var sample = Rows(stream, sheet, job).Take(LayoutDetector.SampleRows).Select(row => row.Copy()).ToList();
            var assembler = new TableAssembler(LayoutDetector.Detect(sample, job), job, delimiter: null);
            foreach (var row in Rows(stream, sheet, job))
                assembler.Add(row);
            return assembler.Finish();
        }
        catch (Exception fault) when (ReadJob.IsLibraryFault(fault))
        {
            throw new InvalidInputException($"{file} is a damaged workbook: {fault.Message}", fault);
        }
    }

    private static void CheckArchive(Stream stream, string name)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.GetEntry("xl/workbook.xml") is null)
            throw new InvalidInputException($"{name} is a zip archive, but no .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.");
        if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.PackedBytes)
            throw FileLimits.TooLarge(name, FileLimits.PackedBytes);
    }

    private static string ChooseSheet(Stream stream, ReadJob job)
    {
        var sheets = stream.GetSheetInformations();
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        if (job.Options.Sheet is { } wanted)
        {
            return Array.Find(names, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) ? names.ElementAtOrDefault(number - 1) : null)
                ?? throw new InvalidInputException($"{job.Name} has no sheet {Wording.Quote(wanted)} (--sheet). It has {Wording.Names(names)}.");
        }

        string[] visible = [.. sheets.Where(sheet => sheet.State == SheetState.Visible).Select(sheet => sheet.Name)];
        string first = Array.Find(visible, name => Rows(stream, name, job).Any()) ?? throw new InvalidInputException($"{job.Name} is empty: no visible sheet holds anything.");
        if (visible.Length > 1)
            job.Notes.Add($"{job.Name} has the sheets {Wording.Names(visible)}; {Wording.Quote(first)} was read. Choose another with --sheet.");
        return first;
    }

    /// <summary>The rows that are not blank, each valid until the next.</summary>
    private static IEnumerable<Row> Rows(Stream stream, string sheet, ReadJob job)
    {
        // The cache would write the workbook's text to temporary files.
        var configuration = new OpenXmlConfiguration { EnableSharedStringCache = false };
        var row = new Row();
        int line = 0;
        foreach (IDictionary<string, object?> cells in stream.Query(useHeaderRow: false, sheet, ExcelType.XLSX, configuration: configuration).Cast<IDictionary<string, object?>>())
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
                    throw new InvalidInputException(FileLimits.CellTooLong(job.Place(line), row.Count));
                row.EndCell(quoted: value is string, value is double number ? number : double.NaN);
            }

            if (!row.IsBlank)
                yield return row;
        }
    }
}
