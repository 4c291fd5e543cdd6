using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>
/// Gives text its order: the user's, or that of the numbers in levels such as <c>&lt;5</c> and <c>10+</c>.
/// </summary>
internal static class OrderedLevels
{
    /// <summary>Hours, years and counts up to a limit have about this many levels; more are measurements.</summary>
    private const int MostBands = 20;

    public static ScreenedColumn? AsGiven(Column column, IReadOnlyList<string> order, ScreeningLog log)
    {
        string name = Wording.Quote(column.Name);
        string?[] cells = column.Text
            ?? Array.ConvertAll(column.Numbers!, value => double.IsFinite(value) ? Wording.Number(value) : null);
        string?[] present = Array.FindAll(cells, cell => !string.IsNullOrWhiteSpace(cell));
        HashSet<string> seen = [.. present.OfType<string>()];
        if (seen.Except(order).Order(StringComparer.Ordinal).ToList() is { Count: > 0 } unlisted)
        {
            throw new InvalidInputException(
                $"The order of column {name} (--order) lacks {Wording.Names(unlisted)}."
                + " List every level, or call the others missing (--missing COLUMN=TEXT).");
        }

        if (order.Except(seen).ToList() is { Count: > 0 } unused)
            log.Warnings.Add($"The order of column {name} (--order) lists {Wording.Names(unused)}, which no row has.");
        return log.LeaveOutIfUnusable(column.Name, present.Length, seen.Count)
            ? null
            : InOrder(column.Name, cells, [.. order.Where(seen.Contains)]);
    }

    /// <summary>The levels from low to high, if they are a few bands that follow one another.</summary>
    public static string[]? OfBands(string[] levels, bool isAsked)
    {
        // The last word of "2, 4, more" and the first of "less, 2, 4" take their limits from the rest.
        string[] first = [.. levels.Where(level => level.ToUpperInvariant() is "LESS" or "FEWER").Take(1)];
        string[] last = [.. levels.Where(level => level.ToUpperInvariant() is "MORE").Take(1)];
        string[] inner = [.. levels.Except(first).Except(last)];
        if (levels.Length > MostBands || inner.Length < 2 || Array.Exists(inner, level => Band.Of(level) is null))
            return null;

        inner = [.. inner.OrderBy(level => Band.Of(level)!.Value.Low).ThenBy(level => Band.Of(level)!.Value.High)];
        Band[] bands = Array.ConvertAll(inner, level => Band.Of(level)!.Value);
        bool follow = bands.Zip(bands.Skip(1))
            .All(pair => pair.First.High <= pair.Second.Low && pair.First != pair.Second);

        // Numbers alone were given as labels, and pairs such as 1-2 alone may be scores or codes.
        bool isScale = inner.Length < levels.Length || Array.Exists(bands, band => band.IsOpen)
            || bands.DistinctBy(band => band.IsPoint).Count() > 1;
        return follow && (isScale || isAsked) ? [.. first, .. inner, .. last] : null;
    }

    public static ScreenedColumn InOrder(string name, string?[] cells, string[] levels) => new(
        name,
        levels.Length == 2 ? ColumnType.Binary : ColumnType.Ordinal,
        TextScreening.Codes(cells, levels),
        levels);
}
