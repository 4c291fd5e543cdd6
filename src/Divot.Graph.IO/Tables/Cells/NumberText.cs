using System.Globalization;

namespace Divot.Graph.IO.Tables.Cells;

/// <summary>A number as people write it, in any locale, and what its spelling shows.</summary>
/// <param name="Value">The number as written, so 12% is 12. An open spelling is read as a decimal.</param>
/// <param name="Mark">The decimal mark that the spelling shows or implies; zero if it does not.</param>
/// <param name="IsOpen">Whether the mark could as well separate thousands, as in 1,234.</param>
/// <param name="Unit">Its percent or currency sign, or zero.</param>
internal readonly record struct NumberText(double Value, char Mark, bool IsOpen, char Unit)
{
    /// <summary>
    /// This many digits, and the power of ten that scales them, are exact in a double; so is their quotient's rounding.
    /// </summary>
    private const int ExactDigits = 15;

    /// <summary>Longer than any double written out in full.</summary>
    private const int LongestNumber = 400;

    private const int GroupLength = 3;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>What an open spelling is worth if its mark separates thousands.</summary>
    public static double AsThousands(double asDecimal) => Math.Round(asDecimal * 1000);

    public static bool TryParse(ReadOnlySpan<char> text, out NumberText number) =>
        TryParsePlain(text, out number) || TryParseDressed(text, out number);

    /// <summary>The number, given the decimal mark.</summary>
    public NumberText Settle(char decimalMark) =>
        new(Mark == decimalMark ? Value : AsThousands(Value), decimalMark, IsOpen: false, Unit);

    /// <summary>The common case in one pass: digits with at most one mark and a minus.</summary>
    private static bool TryParsePlain(ReadOnlySpan<char> text, out NumberText number)
    {
        number = default;
        bool negative = text.StartsWith('-');
        var body = negative ? text[1..] : text;
        if (body.IsEmpty || body.Length > LongestNumber)
            return false;

        long digits = 0;
        int mark = -1;
        for (int i = 0; i < body.Length; i++)
        {
            if (char.IsAsciiDigit(body[i]))
                digits = digits * 10 + (body[i] - '0');
            else if (mark < 0 && body[i] is '.' or ',' && i + 1 < body.Length)
                mark = i;
            else
                return false;
        }

        // Longer numbers, as programs write them, need the runtime's exact conversion.
        if (body.Length > ExactDigits && mark >= 0 && body[mark] == ',')
            return false;
        double value = body.Length > ExactDigits
            ? double.Parse(body, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture)
            : mark < 0 ? digits : digits / PowersOfTen[body.Length - mark - 1];
        number = new NumberText(
            negative ? -value : value, mark < 0 ? '\0' : body[mark], mark >= 0 && CouldBeThousands(body, mark), '\0');
        return true;
    }

    private static bool CouldBeThousands(ReadOnlySpan<char> digits, int mark) =>
        mark is > 0 and <= GroupLength && digits.Length - mark - 1 == GroupLength && digits[0] != '0';

    /// <summary>Takes off signs, accountants' brackets and one unit, in any order.</summary>
    private static bool TryParseDressed(ReadOnlySpan<char> text, out NumberText number)
    {
        number = default;
        char sign = '\0', unit = '\0';
        while (text.Length is > 0 and <= LongestNumber)
        {
            Range inside;
            if (sign == '\0' && text is ['(', .., ')'])
                (sign, inside) = ('-', 1..^1);
            else if (sign == '\0' && text[0] is '-' or '+' or '−' or '–')
                (sign, inside) = (text[0], 1..);
            else if (sign == '\0' && text[^1] == '-')
                (sign, inside) = ('-', ..^1);
            else if (unit == '\0' && IsUnit(text[0]))
                (unit, inside) = (text[0], 1..);
            else if (unit == '\0' && IsUnit(text[^1]))
                (unit, inside) = (text[^1], ..^1);
            else
                break;
            text = text[inside].Trim();
        }

        if (text.Length is 0 or > LongestNumber || !(char.IsAsciiDigit(text[0]) || text[0] is '.' or ',')
            || !TryParseUnsigned(text, out number))
        {
            return false;
        }

        number = number with { Value = sign is '\0' or '+' ? number.Value : -number.Value, Unit = unit };
        return true;
    }

    private static bool IsUnit(char c) => c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

    private static bool TryParseUnsigned(ReadOnlySpan<char> text, out NumberText number)
    {
        number = default;
        int exponent = text.IndexOfAny('e', 'E');
        var mantissa = exponent < 0 ? text : text[..exponent];

        // The last point or comma is the decimal mark, unless it occurs twice and so separates thousands.
        int at = mantissa.LastIndexOfAny('.', ',');
        char mark = at < 0 ? '\0' : mantissa[at];
        if (at >= 0 && mantissa[..at].Contains(mark))
            (at, mark) = (-1, mark == '.' ? ',' : '.');
        else if (at == mantissa.Length - 1 && mark == ',')
            return false;

        Span<char> plain = stackalloc char[text.Length];
        var whole = at < 0 ? mantissa : mantissa[..at];
        int length = CopyDigits(whole, plain);
        if (length < 0)
            return false;
        text[whole.Length..].CopyTo(plain[length..]);
        if (at >= 0)
            plain[length] = '.';

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (!double.TryParse(
            plain[..(length + text.Length - whole.Length)], Style, CultureInfo.InvariantCulture, out double value))
        {
            return false;
        }

        number =
            new NumberText(value, mark, exponent < 0 && length == whole.Length && CouldBeThousands(mantissa, at), '\0');
        return true;
    }

    /// <summary>
    /// Copies a whole number's digits and counts them; -1 unless they are grouped in threes, or in twos as in India, by
    /// one separator.
    /// </summary>
    private static int CopyDigits(ReadOnlySpan<char> whole, Span<char> digits)
    {
        int count = 0, group = 0;
        char separator = '\0';
        foreach (char c in whole)
        {
            if (char.IsAsciiDigit(c))
            {
                digits[count++] = c;
                group++;
                continue;
            }

            bool fits = separator == '\0'
                ? c is '.' or ',' or ' ' or '\'' or '’' or '\u00A0' or '\u202F' or '\u2009'
                    && group is > 0 and <= GroupLength && whole[0] != '0'
                : c == separator && (group == GroupLength || (group == 2 && c == ','));
            if (!fits)
                return -1;
            (separator, group) = (c, 0);
        }

        return separator == '\0' || group == GroupLength ? count : -1;
    }
}
