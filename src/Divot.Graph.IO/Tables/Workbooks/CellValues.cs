using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Divot.Graph.IO.Tables.Workbooks;

/// <summary>Gives a workbook's cells their values, by its shared strings and its number formats.</summary>
internal sealed partial class CellValues(WorkbookArchive archive)
{
    /// <summary>The days from the usual day zero to that of the 1904 system.</summary>
    private const int DaysTo1904 = 1462;

    /// <summary>The day after the year 9999, where dates end.</summary>
    private const int DaysTo10000 = 2_958_466;

    private readonly string[] _strings = [.. archive.Elements(archive.PartOf("sharedStrings"), "si").Select(TextIn)];
    private readonly List<Shown> _styles = Styles(archive);

    private enum Shown
    {
        Number,
        Date,
        TimeOfDay,
        Duration,
    }

    /// <summary>The value of the cell on which the reader stands; a duration is in seconds.</summary>
    public object? Read(XmlReader cell)
    {
        string? type = cell["t"], style = cell["s"];
        string text = TextIn(cell);
        if (text.Length == 0)
            return null;
        return type switch
        {
            "s" => _strings[Whole(text)],
            "b" => text is "1" or "true",
            null or "n" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                => As(_styles.ElementAtOrDefault(Whole(style)), number),
            _ => text,
        };
    }

    private object As(Shown shown, double days)
    {
        double seconds = Math.Round(days * TimeSpan.SecondsPerDay, 3);
        if (shown == Shown.Duration)
            return seconds;
        if (shown == Shown.Number || !(Math.Abs(days) < DaysTo10000 - DaysTo1904) || days < 0)
            return days;
        var date = DateTime.FromOADate(days + (archive.CountsFrom1904 ? DaysTo1904 : 0));
        return shown == Shown.TimeOfDay && days < 1 ? TimeOnly.FromDateTime(date) : date;
    }

    /// <summary>The value or the runs of text in an element, without its formula and its phonetic guides.</summary>
    private static string TextIn(XmlReader xml)
    {
        string first = "", element = "";
        StringBuilder? joined = null;
        bool isGuide = false, isEmpty = xml.IsEmptyElement;
        for (int depth = xml.Depth; !isEmpty && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                element = opens ? xml.LocalName : "";
                isGuide = xml.LocalName == "rPh" ? opens : isGuide;
            }
            else if (element is "v" or "t" && !isGuide && xml.NodeType != XmlNodeType.Comment)
            {
                if (first.Length == 0)
                    first = xml.Value;
                else
                    (joined ??= new StringBuilder(first)).Append(xml.Value);
            }
        }

        return Escape().Replace(
            joined?.ToString() ?? first, escape => $"{(char)Convert.ToUInt16(escape.Groups[1].Value, 16)}");
    }

    private static List<Shown> Styles(WorkbookArchive archive)
    {
        Dictionary<int, Shown> custom = [];
        List<Shown> styles = [];
        string list = "";
        foreach (var xml in archive.Elements(
            archive.PartOf("styles"), "numFmts", "cellStyleXfs", "cellXfs", "dxfs", "numFmt", "xf"))
        {
            int id = Whole(xml["numFmtId"]);
            if (xml.LocalName is not ("numFmt" or "xf"))
                list = xml.LocalName;
            else if (list == "numFmts")
                custom[id] = OfCode(xml["formatCode"] ?? "");
            else if (list == "cellXfs")
                styles.Add(custom.TryGetValue(id, out var shown) ? shown : BuiltIn(id));
        }

        return styles;
    }

    /// <summary>The formats of ECMA-376, part 1, 18.8.30, with those for East Asian and Thai dates.</summary>
    private static Shown BuiltIn(int id) => id switch
    {
        (>= 45 and <= 47) or (>= 78 and <= 80) => Shown.Duration,
        (>= 18 and <= 21) or 32 or 33 or 75 or 76 => Shown.TimeOfDay,
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => Shown.Date,
        _ => Shown.Number,
    };

    private static Shown OfCode(string code)
    {
        string letters = Literal().Replace(code, "").ToUpperInvariant();
        bool Has(string any) => letters.AsSpan().ContainsAny(any);
        if (Has("["))
            return Shown.Duration;
        if (Has("YD") || (Has("M") && !Has("HS")))
            return Shown.Date;
        if (Has("H"))
            return Shown.TimeOfDay;
        return Has("M") ? Shown.Duration : Shown.Number;
    }

    private static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);

    /// <summary>Quoted text, escaped and padding characters, and all brackets but those of elapsed time.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hHmMsS]+\])[^\]]*\]
        """)]
    private static partial Regex Literal();

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
