using System.Globalization;
using System.Text;

namespace Divot.Graph.Diagnostics;

/// <summary>Puts users' text and numbers into messages: short, on one line, and the same in every locale.</summary>
internal static class Wording
{
    /// <summary>Enough to recognise a name or a cell by.</summary>
    private const int LongestQuote = 80;

    /// <summary>A longer list is no longer read.</summary>
    private const int LongestList = 10;

    public static string Invariant(InvariantText text) => text.Finish();

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A number to the digit at which a spread has three, or to four digits if there is no spread.</summary>
    public static string Brief(double value, double spread)
    {
        double digits =
            spread > 0 && value != 0 ? 3 + Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(spread)) : 4;
        string rounded = value.ToString($"G{(int)Math.Clamp(digits, 1, 15)}", CultureInfo.InvariantCulture);
        return Number(double.Parse(rounded, CultureInfo.InvariantCulture));
    }

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>The text in quotes, cut short if long, with its control characters spelled out.</summary>
    public static string Quote(string text)
    {
        int length = text.Length <= LongestQuote
            ? text.Length
            : LongestQuote - (char.IsLowSurrogate(text[LongestQuote]) ? 1 : 0);
        var quoted = new StringBuilder("'");
        foreach (char c in text.AsSpan(0, length))
        {
            if (char.IsControl(c))
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            else
                quoted.Append(c);
        }

        return quoted.Append(length < text.Length ? "...'" : "'").ToString();
    }

    /// <summary>Quoted names, as in <c>'a', 'b' and 'c'</c>.</summary>
    public static string Names(IEnumerable<string> names) => List([.. names.Select(Quote)]);

    public static string List(IReadOnlyList<string> items, int longest = LongestList) => items.Count switch
    {
        <= 1 => string.Concat(items),
        var count when count <= longest => $"{string.Join(", ", items.Take(count - 1))} and {items[^1]}",
        _ => $"{string.Join(", ", items.Take(longest))} and {items.Count - longest} more",
    };
}
