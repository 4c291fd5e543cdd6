using System.Globalization;
using System.Text;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.IO;

/// <summary>Reads Tetrad's knowledge format, with quotes allowed around names that hold spaces.</summary>
public static class KnowledgeFile
{
    private const string Tiers = "addtemporal", Forbid = "forbiddirect", Require = "requiredirect";

    /// <summary>Reads a knowledge file. Its names are checked against a table when the knowledge is used.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="InvalidInputException">The file is unreadable or malformed.</exception>
    public static Knowledge Read(string path) => Parse(TextFile.ReadAll(path), path);

    /// <summary>Reads the text of a knowledge file.</summary>
    /// <param name="text">The text.</param>
    /// <exception cref="InvalidInputException">The text is malformed.</exception>
    public static Knowledge Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(text, "The knowledge");
    }

    private static Knowledge Parse(string text, string source)
    {
        var tiers = new SortedDictionary<int, Knowledge.Tier>();
        List<GraphEdge> required = [], forbidden = [];
        string? section = null;
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string place = $"{source}, line {number}";
            var words = Split(line.TrimEnd('\u001A'), place);
            if (words.Count == 0)
                continue;

            string? keyword = words.Count == 1 ? words[0].ToLowerInvariant() : null;
            if (keyword is Tiers or Forbid or Require or "/knowledge")
            {
                section = keyword;
            }
            else if (section == Tiers)
            {
                AddTier(tiers, words, place);
            }
            else if (section is not (Forbid or Require))
            {
                throw new InvalidInputException(
                    $"{place}: expected {Tiers}, {Forbid} or {Require}, but found {Wording.Quote(line.Trim())}.");
            }
            else if (words.Count == 2)
            {
                (section == Forbid ? forbidden : required).Add(new GraphEdge(words[0], words[1]));
            }
            else
            {
                throw new InvalidInputException(
                    $"{place}: expected a cause and an effect, but found {Wording.Quote(line.Trim())}."
                    + " Put quotes around a name that holds spaces.");
            }
        }

        return section is null
            ? throw new InvalidInputException($"{source} is empty: it has no {Tiers}, {Forbid} or {Require} section.")
            : new Knowledge([.. tiers.Values], required, forbidden);
    }

    private static void AddTier(SortedDictionary<int, Knowledge.Tier> tiers, List<string> words, string place)
    {
        bool forbidWithin = words[0].EndsWith('*');
        if (!int.TryParse(
            forbidWithin ? words[0][..^1] : words[0], NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            throw new InvalidInputException(
                $"{place}: expected a tier's number, such as 1 or 2*, or a section's name,"
                + $" but found {Wording.Quote(words[0])}.");
        }

        // A tier may go on over several lines.
        var earlier = tiers.GetValueOrDefault(number);
        tiers[number] = new Knowledge.Tier(
            [.. earlier?.Variables ?? [], .. words.Skip(1)], forbidWithin || earlier is { ForbidWithin: true }, number);
    }

    /// <summary>The words of a line, up to its comment.</summary>
    private static List<string> Split(ReadOnlySpan<char> line, string place)
    {
        var words = new List<string>();
        for (line = line.TrimStart(); !line.IsEmpty && !line.StartsWith("//"); line = line.TrimStart())
        {
            int end = 0;
            if (line[0] is '"' or '“')
            {
                words.Add(Unquote(line, place, out end));
            }
            else
            {
                while (end < line.Length && !char.IsWhiteSpace(line[end]))
                    end++;
                words.Add(line[..end].ToString());
            }

            line = line[end..];
        }

        return words;
    }

    /// <summary>Reads a quoted name, in which a quote is doubled or follows a backslash.</summary>
    private static string Unquote(ReadOnlySpan<char> line, string place, out int end)
    {
        char closing = line[0] == '"' ? '"' : '”';
        var name = new StringBuilder();
        for (end = 1; end < line.Length; end++)
        {
            if (line[end..] is ['\\', '"' or '\\', ..] or ['"', '"', ..])
            {
                end++;
            }
            else if (line[end] == closing)
            {
                end++;
                return string.IsNullOrWhiteSpace(name.ToString())
                    ? throw new InvalidInputException($"{place}: a quoted name is empty.")
                    : name.ToString();
            }

            name.Append(line[end]);
        }

        throw new InvalidInputException($"{place}: a quote is not closed.");
    }
}
