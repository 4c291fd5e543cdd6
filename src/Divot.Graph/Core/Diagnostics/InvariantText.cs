using System.Globalization;
using System.Runtime.CompilerServices;

namespace Divot.Graph.Diagnostics;

/// <summary>
/// An interpolated string that reads the same in every locale. Unlike a <see cref="FormattableString"/>, it may be
/// written in several parts joined by plus signs.
/// </summary>
[InterpolatedStringHandler]
internal ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler _text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public void AppendLiteral(string text) => _text.AppendLiteral(text);

    public void AppendFormatted<T>(T value, string? format = null) => _text.AppendFormatted(value, format);

    public string Finish() => _text.ToStringAndClear();
}
