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

    public static ScreenedColumn? Screen(string name, string?[] cells, ColumnType? given, ScreeningLog log)
    {
        if (given is not (null or ColumnType.Binary or ColumnType.Categorical))
            return NumberScreening.Screen(name, Parse(name, cells, given.Value), given, log);

        var codes = new Dictionary<string, int>();
        int present = 0;
        foreach (string? cell in cells)
        {
            if (!string.IsNullOrWhiteSpace(cell))
            {
                codes[cell] = 0;
                present++;
            }
        }

        if (log.LeaveOutIfUnusable(name, present, codes.Count))
            return null;
        string[] levels = [.. codes.Keys];
        if (given is null && WhyNotLevels(levels, present) is { } reason)
        {
            log.LeaveOut(name, reason, levels.Length <= TableLimits.Levels ? "categorical" : null);
            return null;
        }

        var type = LevelType(name, levels.Length, given);
        Array.Sort(levels, StringComparer.Ordinal);
        for (int code = 0; code < levels.Length; code++)
            codes[levels[code]] = code;
        WarnOfSpellings(name, levels, log);

        double[] values = new double[cells.Length];
        for (int row = 0; row < values.Length; row++)
            values[row] = cells[row] is { } cell && codes.TryGetValue(cell, out int code) ? code : double.NaN;
        return new ScreenedColumn(name, type, values, levels);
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

    private static double[] Parse(string name, string?[] cells, ColumnType type)
    {
        double[] values = new double[cells.Length];
        for (int row = 0; row < cells.Length; row++)
        {
            if (CellText.IsMissing(cells[row].AsSpan().Trim()))
            {
                values[row] = double.NaN;
            }
            else if (!CellText.TryParseNumber(cells[row], out values[row]))
            {
                throw new InvalidInputException(
                    $"Column {Wording.Quote(name)} cannot have the type {type}:"
                        + $" row {row + 1} holds {Wording.Quote(cells[row]!)}, which is no number."
                    + " Text can be binary or categorical; write ordered levels as numbers.");
            }
        }

        return values;
    }
}
