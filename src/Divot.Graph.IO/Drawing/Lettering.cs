using System.Globalization;
using System.Text;

namespace Divot.Graph.IO.Drawing;

/// <summary>
/// The size of text in a drawing. No font is at hand, so widths are generous guesses for a sans-serif one.
/// </summary>
internal static class Lettering
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const double NameSize = 14;
    public const double LabelSize = 11;

    /// <summary>
    /// A longer name would push the rest of the graph out of sight. The whole name stays in the tooltip.
    /// </summary>
    private const int NameLength = 48;

    public static double Width(string text, double size) => size * text.EnumerateRunes().Sum(Ems);

    /// <summary>Takes out the middle, since similar names tend to differ at one end.</summary>
    public static string Shorten(string text, int length = NameLength)
    {
        var letters = new StringInfo(text);
        int count = letters.LengthInTextElements, half = length / 2;
        return count <= length
            ? text
            : $"{letters.SubstringByTextElements(0, half)}…{letters.SubstringByTextElements(count - half + 1)}";
    }

    private static double Ems(Rune rune) => rune.Value switch
    {
        'i' or 'j' or 'l' or 'I' or ' ' or '.' or ',' or ':' or '!' or '/' or '(' or ')' => 0.32,
        'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.9,
        >= 0x2E80 => 1.05, // East Asian scripts and emoji
        _ => Rune.IsUpper(rune) ? 0.72 : 0.57,
    };
}
