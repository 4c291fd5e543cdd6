using System.Text;

namespace Divot.Graph.IO.Escaping;

/// <summary>Text inside XML, SVG and HTML.</summary>
internal static class Markup
{
    /// <summary>Whether XML 1.0 has no way to write the character.</summary>
    public static bool IsBanned(char c) => c is (< ' ' and not ('\t' or '\n' or '\r')) or '\uFFFE' or '\uFFFF';

    /// <summary>The text as element content, or as an attribute's value in double quotes.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (c is '&' or '<' or '>' or '"' or '\t' or '\n' or '\r')
                escaped.Append("&#").Append((int)c).Append(';');
            else
                escaped.Append(IsBanned(c) ? '\uFFFD' : c);
        }

        return escaped.ToString();
    }
}
