using System.Globalization;
using System.Text.Json;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Json;

namespace Divot.Graph.Cli.Flags;

/// <summary>The word given to a flag, read alike in every locale. A refusal names the flag and what it takes.</summary>
internal sealed record FlagValue(string Flag, string Text)
{
    public static string Alternatives(IReadOnlyList<string> words) =>
        words.Count == 1 ? words[0] : $"{string.Join(", ", words.Take(words.Count - 1))} or {words[^1]}";

    /// <summary>The help text for a choice among the members of an enum.</summary>
    public static string Choices(Enum byDefault) =>
        $"{Alternatives(Spellings(byDefault.GetType()))}. Default: {Kebab.Of(byDefault)}.";

    public static string[] Spellings(Type enumType) =>
        Array.ConvertAll(Enum.GetNames(enumType), JsonNamingPolicy.KebabCaseLower.ConvertName);

    public int Integer(string expected = "a whole number up to 2147483647") =>
        int.TryParse(Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Refusal(expected);

    public double Number() =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw Refusal("a number such as 0.05");

    public string OneOf(IReadOnlyList<string> words) =>
        words.FirstOrDefault(word => word.Equals(Text, StringComparison.OrdinalIgnoreCase))
            ?? throw Refusal(Alternatives(words));

    public T Choice<T>()
        where T : struct, Enum =>
            Enum.Parse<T>(OneOf(Spellings(typeof(T))).Replace("-", "", StringComparison.Ordinal), ignoreCase: true);

    public char Character() => Text.ToUpperInvariant() switch
    {
        "TAB" or @"\T" => '\t',
        "SPACE" => ' ',
        "COMMA" => ',',
        "SEMICOLON" => ';',
        "PIPE" => '|',
        "POINT" => '.',
        _ =>
            Text.Length == 1 ? Text[0] : throw Refusal("one character, or tab, space, comma, semicolon, pipe or point"),
    };

    /// <summary>
    /// Names joined by commas. As in CSV, one that holds a comma stands in double quotes, with its own quotes doubled.
    /// </summary>
    public IReadOnlyList<string> Names()
    {
        List<string> names = [];
        for (int at = 0; at <= Text.Length; at++)
        {
            while (at < Text.Length && Text[at] == ' ')
                at++;
            bool quoted = at < Text.Length && Text[at] == '"';
            int end = quoted ? EndOfQuoted(at) : Text.IndexOf(',', at) is >= 0 and var comma ? comma : Text.Length;
            names.Add(
                quoted
                    ? Text[(at + 1)..(end - 1)].Replace("\"\"", "\"", StringComparison.Ordinal)
                    : Text[at..end].TrimEnd(' '));
            at = end;
        }

        return names.Contains("") ? throw Refusal("names joined by commas, none of them empty") : names;
    }

    public (string Cause, string Effect) Edge() =>
        Names() is [var cause, var effect] ? (cause, effect) : throw Refusal("two names, as CAUSE,EFFECT");

    /// <summary>
    /// A name and a level may both hold an equals sign. The name is the longest of the given ones that fits, or else
    /// ends at the first sign; without such names, it ends at the last.
    /// </summary>
    public (string Name, FlagValue Value) Assignment(string form, IEnumerable<string>? names = null)
    {
        int at = names is null
            ? Text.LastIndexOf('=')
            : names.Where(name => Text.StartsWith($"{name}=", StringComparison.Ordinal)).Max(name => (int?)name.Length)
                ?? Text.IndexOf('=', 1);
        return at > 0 ? (Text[..at], this with { Text = Text[(at + 1)..] }) : throw Refusal(form);
    }

    public (int Index, int Count) Share() =>
        Text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count
            ? (index, count)
            : throw Refusal("I/K with I from 1 to K, such as 3/10");

    private int EndOfQuoted(int start)
    {
        int end = start;
        while (end < Text.Length && Text[end] == '"' && Text.IndexOf('"', end + 1) is > 0 and var closing)
            end = closing + 1;
        return end > start && (end == Text.Length || Text[end] == ',')
            ? end
            : throw Refusal("names joined by commas, with every quote closed before the next comma");
    }

    private InvalidInputException Refusal(string expected) =>
        new($"{Flag} takes {expected}, not {Wording.Quote(Text)}.");
}
