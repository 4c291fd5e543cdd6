using System.IO.Compression;
using System.Xml;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Workbooks;

/// <summary>
/// Checks a workbook against the limits from its archive's directory and stated sizes, before any cell is read.
/// </summary>
internal static class WorkbookArchive
{
    private const string Workbook = "xl/workbook.xml";
    private const string Relations = "xl/_rels/workbook.xml.rels";
    private const string RelationSchema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static void CheckSize(Stream stream, string name)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.GetEntry(Workbook) is null)
        {
            throw new InvalidInputException(
                $"{name} is a zip archive, but no .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.");
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.PackedBytes)
            throw FileLimits.TooLarge(name, FileLimits.PackedBytes);
    }

    /// <summary>The cell reader takes seconds over the first row of a sheet that is too wide.</summary>
    public static void CheckWidth(Stream stream, string sheet, string name)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        string? id = Find(archive, Workbook, xml =>
            xml.GetAttribute("name") == sheet ? xml.GetAttribute("id", RelationSchema) : null);
        string? part =
            Find(archive, Relations, xml => xml.GetAttribute("Id") == id ? xml.GetAttribute("Target") : null);
        string? range = Find(archive, part is ['/', .. var rooted] ? rooted : $"xl/{part}", xml => xml.LocalName switch
        {
            "dimension" => xml.GetAttribute("ref"),
            "sheetData" => "",
            _ => null,
        });

        double width = (range ?? "").Split(':')[^1].TakeWhile(char.IsAsciiLetterUpper)
            .Aggregate(0.0, (sum, letter) => 26 * sum + letter - 'A' + 1);
        if (width > TableLimits.Columns)
        {
            throw new InvalidInputException(
                Wording.Invariant(
                    $"{name} uses more than the limit of {TableLimits.Columns:N0} columns."
                    + $" Delete the empty columns to the right of the table."));
        }
    }

    /// <summary>The first value that an element of this part yields.</summary>
    private static string? Find(ZipArchive archive, string part, Func<XmlReader, string?> valueOf)
    {
        if (archive.GetEntry(part) is not { } entry)
            return null;
        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && valueOf(xml) is { } value)
                return value;
        }

        return null;
    }
}
