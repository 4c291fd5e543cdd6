using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Divot.Graph.IO.Formats;

/// <summary>Loads XML safely, and finds its elements whatever their namespace.</summary>
internal static partial class XmlInput
{
    /// <summary>
    /// Drawing tools nest about ten deep. The time to load a document grows with the square of its depth.
    /// </summary>
    private const int MaxDepth = 100;

    /// <summary>The name of the first element, in lower case. Null if the text is no XML.</summary>
    public static string? RootName(string text) => text.AsSpan().TrimStart() is ['<', ..]
        ? Opening().Matches(text).FirstOrDefault(tag => tag.Groups["name"].Success)?.Groups["name"].Value
            .ToLowerInvariant() ?? ""
        : null;

    public static XElement Load(string text)
    {
        // Without a DTD there are no entities, which could fetch files or blow up.
        XmlReader Open() => XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore });
        try
        {
            using XmlReader scout = Open(), reader = Open();
            while (scout.Read())
            {
                if (scout.Depth > MaxDepth)
                {
                    throw GraphBuilder.Fault(
                        ((IXmlLineInfo)scout).LineNumber, $"elements are nested more than {MaxDepth} deep.");
                }
            }

            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (Exception fault) when (fault is XmlException or ArgumentException)
        {
            throw new InvalidInputException($"The XML is malformed. {fault.Message}", fault);
        }
    }

    public static IEnumerable<XElement> Children(this XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    /// <summary>The elements of this name at any depth.</summary>
    public static IEnumerable<XElement> Within(this XElement parent, string name) =>
        parent.Descendants().Where(child => child.Name.LocalName == name);

    public static string TextOf(this XElement parent, string child) =>
        parent.Children(child).FirstOrDefault()?.Value.Trim()
            ?? throw GraphBuilder.Fault(parent.Line(), $"<{parent.Name.LocalName}> lacks its <{child}>.");

    public static string Required(this XElement element, string attribute) =>
        (string?)element.Attribute(attribute) ?? throw GraphBuilder.Fault(
            element.Line(), $"<{element.Name.LocalName}> lacks its attribute '{attribute}'.");

    public static int Line(this XElement element) => ((IXmlLineInfo)element).LineNumber;

    [GeneratedRegex(@"<!--(?s:.*?)(-->|\z)|<(?<name>\w+)")]
    private static partial Regex Opening();
}
