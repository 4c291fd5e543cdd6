using System.Globalization;

namespace Divot.Graph.Tables;

/// <summary>What the text of a cell stands for.</summary>
internal static class CellText
{
    private static readonly string[] MissingMarks =
    [
        "", "NA", "N/A", "<NA>", "NaN", "-NaN", "NaT", "null", @"\N", "*", "?", ".",
        "#N/A", "#NV", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!",
        "Inf", "+Inf", "-Inf", "Infinity", "+Infinity", "-Infinity", "∞", "+∞", "-∞",
    ];

    /// <summary>Whether trimmed text is a usual mark for a missing cell.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        foreach (string mark in MissingMarks)
        {
            // Na is sodium.
            if (text.Length == mark.Length && text.Equals(mark, StringComparison.OrdinalIgnoreCase))
                return text is not "Na";
        }

        return false;
    }

    /// <summary>Whether text marks a missing cell among numbers, though among words it could be a level.</summary>
    public static bool IsMissingAmongNumbers(ReadOnlySpan<char> text) =>
        text is "None" or "Na" or "-" or "--" or "–" or "—" or ".." or "n.a.";

    public static bool TryParseNumber(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>
    /// Whether text is a date or a time of day, in any usual order. Ranges such as <c>1-5</c> are not.
    /// </summary>
    public static bool IsDate(string text)
    {
        var rest = text.AsSpan();
        int first = SkipDigits(ref rest);
        if (first is > 0 and <= 4 && rest is ['-' or '/' or '.' or ':', ..])
        {
            char separator = rest[0];
            rest = rest[1..];
            int second = SkipDigits(ref rest);
            bool time = separator == ':' && second == 2;
            bool month = separator != '.' && rest.IsEmpty && ((first, second) is (4, 2) or (2, 4));
            bool day = second is 1 or 2 && rest.StartsWith(separator) && IsDay(text.Split(separator, 3));
            if (time || month || day)
                return true;
        }

        // What is left are the forms with a month's name.
        return text.Count(char.IsAsciiLetter) >= 3 && text.Any(char.IsAsciiDigit)
            && DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out _);
    }

    /// <summary>Whether three parts can be a year, a month and a day, in one of the usual orders.</summary>
    private static bool IsDay(string[] parts)
    {
        parts[2] = string.Concat(parts[2].TakeWhile(char.IsAsciiDigit));
        bool IsYear(int place) => parts[place].Length is 2 or 4;
        bool IsUpTo(int place, int most) =>
            parts[place].Length is 1 or 2 && int.Parse(parts[place], CultureInfo.InvariantCulture) is > 0 and var number
            && number <= most;
        return (IsYear(0) && IsUpTo(1, 12) && IsUpTo(2, 31))
            || (IsYear(2) && ((IsUpTo(0, 31) && IsUpTo(1, 12)) || (IsUpTo(0, 12) && IsUpTo(1, 31))));
    }

    private static int SkipDigits(ref ReadOnlySpan<char> text)
    {
        int count = 0;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
            count++;
        text = text[count..];
        return count;
    }
}
