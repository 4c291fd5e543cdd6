using System.Text;
using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Screening;

/// <summary>Turns a column of text into level codes, or leaves it out as dates, identifiers or free text.</summary>
internal static class TextScreening
{
    /// <summary>A column of dates may hold a few remarks.</summary>
    private const double DateShare = 0.8;

    /// <summary>The first levels in sorted order are enough to tell dates by.</summary>
    private const int DatesExamined = 200;

    public static ScreenedColumn? Screen(
        string name, string?[] cells, ColumnType? given, ScreeningLog log, bool isNeeded = false)
    {
        string[] levels = [.. cells.OfType<string>().Distinct().Where(cell => !string.IsNullOrWhiteSpace(cell))];
        int present = cells.Count(cell => !string.IsNullOrWhiteSpace(cell));
        if (given is null or ColumnType.Ordinal && present >= TableScreening.MinimumRows
            && !levels.All(level => CellText.TryParseNumber(level, out _))
            && OrderedLevels.OfBands(levels, isAsked: given is not null) is { } order)
        {
            log.Warnings.Add($"Column {Wording.Quote(name)} is read as levels in the order {Wording.Names(order)}.");
            return OrderedLevels.InOrder(name, cells, order);
        }

        if (given is null ? AreLimitedNumbers(levels) : given is not (ColumnType.Binary or ColumnType.Categorical))
            return NumberScreening.Screen(name, Parse(name, cells, given, log), given, log);
        if (log.LeaveOutIfUnusable(name, present, levels.Length))
            return null;
        if (given is null && !(isNeeded && levels.Length <= Math.Min(TableLimits.Levels, present - 1))
            && WhyNotLevels(levels, present) is { } reason)
        {
            log.LeaveOut(name, reason, levels.Length <= TableLimits.Levels ? ScreeningLog.KeepAs("categorical") : "");
            return null;
        }

        var type = LevelType(name, levels.Length, given);
        Array.Sort(levels, StringComparer.Ordinal);
        WarnOfSpellings(name, levels, log);
        return new ScreenedColumn(name, type, Codes(cells, levels), levels);
    }

    /// <summary>Each cell's place among the levels, or NaN.</summary>
    public static double[] Codes(string?[] cells, string[] levels)
    {
        var codes = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        return Array.ConvertAll(cells, cell =>
            cell is not null && codes.TryGetValue(cell, out int code) ? code : double.NaN);
    }

    /// <summary>The type of a column with this many levels, refused if it cannot be the one given.</summary>
    public static ColumnType LevelType(string name, int levels, ColumnType? given)
    {
        if (given == ColumnType.Binary && levels != 2)
        {
            throw new InvalidInputException(
                $"Column {Wording.Quote(name)} cannot be binary: it has {levels} different values.");
        }

        if (levels > TableLimits.Levels)
        {
            throw new InvalidInputException(
                $"Column {Wording.Quote(name)} cannot be categorical: it has {levels} levels,"
                + $" and the limit is {TableLimits.Levels}.");
        }

        return given ?? (levels == 2 ? ColumnType.Binary : ColumnType.Categorical);
    }

    /// <summary>Measurements of which some are given only by a limit, such as <c>&lt;0.05</c> or <c>90+</c>.</summary>
    private static bool AreLimitedNumbers(string[] levels) =>
        levels.All(level => CellText.IsMissingAmongNumbers(level) || Band.Of(level) is not null)
        && levels.Count(level => Band.Of(level)?.IsPoint == true) is > FewLevels.Most and var points
        && 2 * points > levels.Length
        && levels.Any(level => Band.Of(level)?.IsPoint == false);

    private static string? WhyNotLevels(string[] levels, int present)
    {
        string[] examined = levels.Length <= DatesExamined
            ? levels
            : [.. levels.Order(StringComparer.Ordinal).Take(DatesExamined)];
        if (examined.Count(CellText.IsDate) >= DateShare * examined.Length)
            return "it holds dates or times";
        if (levels.Length <= Math.Min(TableLimits.Levels, present / 2))
            return null;
        if (levels.Count(level => level.Contains(' ')) > levels.Length / 2)
            return $"it is free text, with {levels.Length} different values";
        return levels.Length == present
            ? "it is an identifier, with different text in every row"
            : $"it is an identifier or free text, with too many different values ({levels.Length}) to be categories";
    }

    private static void WarnOfSpellings(string name, string[] levels, ScreeningLog log)
    {
        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string level in levels)
        {
            if (!seen.TryAdd(Plain(level), level))
            {
                log.Warnings.Add(
                    $"Column {Wording.Quote(name)} has the levels {Wording.Names([seen[Plain(level)], level])},"
                    + " which are treated as different.");
                return;
            }
        }
    }

    /// <summary>
    /// A level without what is easily overlooked: padding, a full stop, and the form of its accents and letters.
    /// </summary>
    private static string Plain(string level)
    {
        string trimmed = level.Trim().TrimEnd('.');
        bool normalisable = !Ascii.IsValid(trimmed) && !trimmed.Any(c => char.IsSurrogate(c) || c >= '\uFFFE');
        return normalisable ? trimmed.Normalize(NormalizationForm.FormKC) : trimmed;
    }

    private static double[] Parse(string name, string?[] cells, ColumnType? type, ScreeningLog log)
    {
        double[] values = new double[cells.Length];
        SortedSet<string> bands = new(StringComparer.Ordinal);
        for (int row = 0; row < cells.Length; row++)
        {
            string cell = cells[row]?.Trim() ?? "";
            if (CellText.IsMissing(cell) || CellText.IsMissingAmongNumbers(cell))
            {
                values[row] = double.NaN;
                continue;
            }

            var band = Band.Of(cell) ?? throw new InvalidInputException(
                $"Column {Wording.Quote(name)} cannot have the type {type}: row {row + 1} holds {Wording.Quote(cell)},"
                + " which is no number. Text can be binary or categorical, or be given an order (--order).");
            values[row] = band.IsPoint ? band.Low : band.Value;
            if (!band.IsPoint)
                bands.Add(cell);
        }

        if (bands.Count > 0)
        {
            log.Warnings.Add(
                $"Column {Wording.Quote(name)} holds {Wording.Names(bands)} among its numbers. An open range is read"
                + " as its limit, and a closed one as its middle.");
        }

        return values;
    }
}
