using System.Text.RegularExpressions;

namespace Divot.Graph.Tables;

/// <summary>The numbers that a cell such as <c>7</c>, <c>3-5</c>, <c>&lt;5</c> or <c>10+</c> stands for.</summary>
internal readonly partial record struct Band(double Low, double High)
{
    private const string Number = @"(?<n>-?(?:[0-9]+(?:[.,][0-9]+)*|\.[0-9]+))";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Longer text is a remark, and is not searched.</summary>
    private const int LongestText = 40;

    public bool IsPoint => Low == High;

    public bool IsOpen => double.IsInfinity(Low) || double.IsInfinity(High);

    /// <summary>The limit of an open band, or the middle of a closed one.</summary>
    public double Value => double.IsInfinity(Low) ? High : double.IsInfinity(High) ? Low : Low / 2 + High / 2;

    /// <summary>Null if the text is none of these.</summary>
    public static Band? Of(string text)
    {
        if (CellText.TryParseNumber(text, out double value))
            return double.IsFinite(value) ? new Band(value, value) : null;
        if (text.Length > LongestText)
            return null;

        text = text.Trim();
        Band? band = (Numbers(Below(), text), Numbers(Above(), text), Numbers(Between(), text)) switch
        {
            ([var limit], _, _) => new Band(double.NegativeInfinity, limit),
            (_, [var limit], _) => new Band(limit, double.PositiveInfinity),
            (_, _, [var low, var high]) => new Band(low, high),
            _ => null,
        };
        return band?.Low < band?.High ? band : null;
    }

    private static double[] Numbers(Regex form, string text) =>
        [.. form.Match(text).Groups["n"].Captures.Select(number => Parse(number.Value))];

    private static double Parse(string text)
    {
        string plain = text.Replace(",", Thousands().IsMatch(text) ? "" : ".", StringComparison.Ordinal);
        return CellText.TryParseNumber(plain, out double value) ? value : double.NaN;
    }

    [GeneratedRegex(
        $@"^(?:(?:<=?|≤|under|below|less than|fewer than|up to) *{Number}"
            + $"|{Number} *(?:(?:or|and) )?(?:less|fewer|under|below|younger))$",
        Options)]
    private static partial Regex Below();

    [GeneratedRegex(
        $@"^(?:(?:>=?|≥|over|above|more than|at least) *{Number}"
            + $@"|{Number} *(?:\+|(?:(?:or|and) )?(?:more|plus|over|above|older|up)))$",
        Options)]
    private static partial Regex Above();

    [GeneratedRegex($"^{Number} *(?:-|–|to) *{Number}$", Options)]
    private static partial Regex Between();

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex Thousands();
}
