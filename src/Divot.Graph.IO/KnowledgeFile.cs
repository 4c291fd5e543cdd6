using System.Globalization;
using System.Text;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Sources;

namespace Divot.Graph.IO;

/// <summary>Reads and writes Tetrad's knowledge format, with quotes allowed around names that hold spaces.</summary>
public static class KnowledgeFile
{
    private const string Tiers = "addtemporal", Forbid = "forbiddirect", Require = "requiredirect";
    private const string ForbidGroup = "forbiddengroup", RequireGroup = "requiredgroup";
    private const string Sections = $"{Tiers}, {Forbid}, {Require}, {ForbidGroup} or {RequireGroup}";

    /// <summary>Every pair of 1,000 variables. Groups let a short text ask for far more.</summary>
    private const int MaxRules = 1_000_000;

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

    /// <summary>The text of a knowledge file. A line break in a name becomes the wildcard <c>*</c>.</summary>
    /// <param name="knowledge">The knowledge.</param>
    public static string Write(Knowledge knowledge)
    {
        ArgumentNullException.ThrowIfNull(knowledge);
        static string Names(params IEnumerable<string> names) => string.Join(' ', names.Select(Quoted));
        static string TierLine(Knowledge.Tier tier, int place) => Wording.Invariant($"{tier.Number ?? place + 1}")
            + $"{(tier.ForbidWithin ? "*" : "")}{(tier.OnlyCausesNext ? "-" : "")} {Names(tier.Variables)}";

        string[] lines =
        [
            "/knowledge", Tiers, .. knowledge.Tiers.Select(TierLine), "",
            Forbid, .. knowledge.Forbidden.Select(edge => Names(edge.From, edge.To)), "",
            Require, .. knowledge.Required.Select(edge => Names(edge.From, edge.To)), "",
        ];
        return string.Join('\n', lines);
    }

    /// <summary>A name as a file has it. Plain ones go without quotes, which Tetrad does not know.</summary>
    internal static string Quoted(string name) => name.All(c => char.IsLetterOrDigit(c) || "_-.:*".Contains(c))
        ? name
        : $"\"{name.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace('\n', '*').Replace('\r', '*')}\"";

    private static Knowledge Parse(string text, string source)
    {
        var tiers = new SortedDictionary<int, Knowledge.Tier>();
        List<GraphEdge> required = [], forbidden = [];
        string? section = null;
        using var lines = Lines(text, source).GetEnumerator();
        while (lines.MoveNext())
        {
            var line = lines.Current;
            var rules = section is Forbid or ForbidGroup ? forbidden : required;
            if (line.Heading is not null)
                section = line.Heading;
            else if (section == Tiers)
                AddTier(tiers, line);
            else if (section is Forbid or Require)
                rules.Add(Edge(line));
            else if (section is ForbidGroup or RequireGroup)
                AddGroup(rules, line, lines.MoveNext() ? lines.Current : null);
            else
                throw line.Unexpected(Sections);
        }

        return section is null
            ? throw new InvalidInputException($"{source} is empty: it has no {Sections} section.")
            : new Knowledge([.. tiers.Values], required, forbidden);
    }

    private static IEnumerable<Line> Lines(string text, string source)
    {
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string place = $"{source}, line {number}";
            if (Split(line.TrimEnd('\u001A'), place) is [_, ..] words)
                yield return new Line(place, line.Trim(), words);
        }
    }

    private static GraphEdge Edge(Line line) => line.Words is [var cause, var effect]
        ? new GraphEdge(cause, effect)
        : throw line.Unexpected("a cause and an effect", " Put quotes around a name that holds spaces.");

    /// <summary>A group is a line of causes and a line of effects, and covers every pair of them.</summary>
    private static void AddGroup(List<GraphEdge> rules, Line causes, Line? effects)
    {
        if (effects is not { Heading: null })
            throw new InvalidInputException($"{causes.Place}: a group's causes need a line of effects after them.");
        if (rules.Count + (long)causes.Words.Count * effects.Words.Count > MaxRules)
            throw new InvalidInputException($"{causes.Place}: the groups cover more than a million edges.");
        rules.AddRange(
            from cause in causes.Words
            from effect in effects.Words
            where cause != effect || cause.Contains('*')
            select new GraphEdge(cause, effect));
    }

    private static void AddTier(SortedDictionary<int, Knowledge.Tier> tiers, Line line)
    {
        string digits = line.Words[0].TrimEnd('*', '-'), marks = line.Words[0][digits.Length..];
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            throw line.Unexpected("a tier's number, such as 1, 2* or 3*-, or a section's name");

        // A tier may go on over several lines.
        var earlier = tiers.GetValueOrDefault(number) ?? new([], ForbidWithin: false, number);
        tiers[number] = earlier with
        {
            Variables = [.. earlier.Variables, .. line.Words.Skip(1)],
            ForbidWithin = earlier.ForbidWithin || marks.Contains('*'),
            OnlyCausesNext = earlier.OnlyCausesNext || marks.Contains('-'),
        };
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

    private sealed record Line(string Place, string Text, List<string> Words)
    {
        /// <summary>The section that this line opens, if it opens one.</summary>
        public string? Heading => Words is [var word]
            && word.ToLowerInvariant() is (Tiers or Forbid or Require or ForbidGroup or RequireGroup or "/knowledge")
                and var heading
            ? heading
            : null;

        public InvalidInputException Unexpected(string wanted, string advice = "") =>
            new($"{Place}: expected {wanted}, but found {Wording.Quote(Text)}.{advice}");
    }
}
