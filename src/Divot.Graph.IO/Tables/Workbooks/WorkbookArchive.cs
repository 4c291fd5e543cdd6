using System.IO.Compression;
using System.Xml;
using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.IO.Tables.Workbooks;

/// <summary>A sheet's name, and the part of the archive that holds its cells.</summary>
internal sealed record SheetEntry(string Name, string Part, bool IsVisible);

/// <summary>
/// The parts of an .xlsx workbook (ECMA-376). Elements are known by their local names, which its strict and its
/// transitional form share.
/// </summary>
internal sealed class WorkbookArchive : IDisposable
{
    private readonly ZipArchive _archive;
    private readonly string _workbook;
    private readonly List<(string? Id, string Type, string Part)> _relations;

    /// <summary>Checks the stated sizes against the limit before any part is read.</summary>
    public WorkbookArchive(Stream stream, string name)
    {
        _archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (_archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.PackedBytes)
            throw FileLimits.TooLarge(name, FileLimits.PackedBytes);

        _workbook = OfKind(RelationsOf(""), "officeDocument").FirstOrDefault() ?? "xl/workbook.xml";
        if (Entry(_workbook) is null || !_workbook.EndsWith(".xml", StringComparison.Ordinal)
            || !Elements(_workbook, "workbook").Any())
        {
            throw new InvalidInputException(
                $"{name} is a zip archive, but no .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.");
        }

        _relations = RelationsOf(_workbook);
        Sheets = [.. Elements(_workbook, "sheet").Select(SheetAt)];
        CountsFrom1904 = Elements(_workbook, "workbookPr").Any(xml => xml["date1904"] is "1" or "true");
    }

    public SheetEntry[] Sheets { get; }

    /// <summary>Whether day zero is in 1904, as on older Macs, and not at the end of 1899.</summary>
    public bool CountsFrom1904 { get; }

    /// <summary>The part of a kind, such as <c>styles</c>, if the workbook has one.</summary>
    public string? PartOf(string kind)
    {
        string part = OfKind(_relations, kind).FirstOrDefault() ?? $"xl/{kind}.xml";
        return Entry(part) is null ? null : part;
    }

    /// <summary>The rows in which a sheet's tables show their totals.</summary>
    public int[] TotalsRows(SheetEntry sheet) =>
    [
        .. OfKind(RelationsOf(sheet.Part), "table").SelectMany(part => Elements(part, "table"))
            .Where(xml => xml["totalsRowCount"] is not (null or "0"))
            .Select(xml => CellRange.Parse(xml["ref"] ?? "").Bottom),
    ];

    /// <summary>A reader that stands on each element of a part with one of these names, in turn.</summary>
    public IEnumerable<XmlReader> Elements(string? part, params string[] names)
    {
        if (part is null)
            yield break;
        var entry = Entry(part) ?? throw new InvalidDataException($"It lacks the part {part}.");
        using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && Array.IndexOf(names, xml.LocalName) >= 0)
                yield return xml;
        }
    }

    public void Dispose() => _archive.Dispose();

    private static IEnumerable<string> OfKind(List<(string? Id, string Type, string Part)> relations, string kind) =>
        relations.Where(relation => relation.Type.EndsWith($"/{kind}", StringComparison.Ordinal))
            .Select(relation => relation.Part);

    /// <summary>
    /// The parts that one refers to, by paths from its own folder. The archive itself is the part "".
    /// </summary>
    private List<(string? Id, string Type, string Part)> RelationsOf(string part)
    {
        int start = part.LastIndexOf('/') + 1;
        string list = $"{part[..start]}_rels/{part[start..]}.rels";
        string Resolved(string target) =>
            Uri.UnescapeDataString(new Uri(new Uri($"file:///{part}"), target).AbsolutePath[1..]);
        return [.. Elements(Entry(list) is null ? null : list, "Relationship")
            .Where(xml => xml["TargetMode"] != "External")
            .Select(xml => (xml["Id"], xml["Type"] ?? "", Resolved(xml["Target"] ?? "")))];
    }

    private ZipArchiveEntry? Entry(string part) =>
        _archive.Entries.FirstOrDefault(entry => entry.FullName.Equals(part, StringComparison.OrdinalIgnoreCase));

    private SheetEntry SheetAt(XmlReader xml)
    {
        string? name = xml["name"], state = xml["state"], id = null;
        while (xml.MoveToNextAttribute())
            id = xml.LocalName == "id" ? xml.Value : id;
        string part = _relations.Find(relation => relation.Id == id).Part ?? "of a sheet";
        return new SheetEntry(name ?? "", part, state is null or "visible");
    }
}
