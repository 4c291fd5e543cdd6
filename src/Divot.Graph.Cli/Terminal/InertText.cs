using System.Globalization;
using System.Text;

namespace Divot.Graph.Cli.Terminal;

/// <summary>Makes users' text safe to print, and measures it.</summary>
internal static class InertText
{
    /// <summary>Spells out whatever would move the cursor, start an escape sequence or reorder the line.</summary>
    public static string Of(string text)
    {
        var inert = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                inert.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            else
                inert.Append(c);
        }

        return inert.ToString();
    }

    /// <summary>The terminal cells that inert text fills: two for a letter such as 温, none for an accent.</summary>
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : UnicodeWidth(text);

    /// <summary>A method of its own, so that Spectre.Console is loaded only for text that needs it.</summary>
    private static int UnicodeWidth(string text) => new Spectre.Console.Rendering.Segment(text).CellCount();
}
