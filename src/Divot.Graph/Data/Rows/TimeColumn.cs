using System.Globalization;
using System.Text.RegularExpressions;
using Divot.Graph.Diagnostics;
using Divot.Graph.Indexing;
using Divot.Graph.Tables;

namespace Divot.Graph.Rows;

/// <summary>Reads a column of times, in whichever one way all its cells can be read.</summary>
internal static partial class TimeColumn
{
    /// <summary>Forms in which day and month cannot be mistaken.</summary>
    private static readonly string[] Clear =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "d.M.yyyy", "yyyy-M", "yyyy/M", "yyyy'M'M", "M/yyyy", "M-yyyy", "M.yyyy",
        "d MMM yyyy", "d-MMM-yyyy", "dMMMyyyy", "MMM d yyyy", "MMM yyyy", "MMM-yyyy", "yyyy-MMM", "d MMMM yyyy",
        "MMMM d yyyy", "MMMM yyyy", "ddd d MMM yyyy", "",
    ];

    private static readonly string[] Clocks = ["", "H:mmK", "H:mm:ss.FFFFFFFK", "h:mm ttK", "h:mm:ss ttK"];

    private static readonly string[][] Written =
        [WithClocks(Clear), WithClocks(["d/M/yyyy", "d-M-yyyy"]), WithClocks(["M/d/yyyy", "M-d-yyyy"])];

    /// <summary>
    /// Dates that pass for numbers, each with the format that brings back the zeros that it has lost.
    /// </summary>
    private static readonly (string Number, string[] Date)[] Packed =
    [
        ("0.#", ["yyyyMMdd", "yyyyMM", "yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMddHHmmss"]),
        ("00000000.#", ["ddMMyyyy"]), ("00000000.#", ["MMddyyyy"]), ("000000.#", ["MMyyyy"]),
        ("00.0000####", ["MM.yyyy"]), ("0000.00####", ["yyyy.MM"]),
    ];

    /// <summary>Numbers as they are, and dates in months if they lie whole months apart, or else in seconds.</summary>
    public static double[] Read(Column column)
    {
        if (Indices.Where(column.Length, row => string.IsNullOrWhiteSpace(column.Cell(row))) is [var blank, ..])
            throw RowLabels.Blank(column.Name, "--time", blank);

        // A type such as categorical has the reader keep numbers as text.
        double Parsed(string? cell) => CellText.TryParseNumber(cell!, out double number) ? number : double.NaN;
        if (column.Text?.All(cell => double.IsFinite(Parsed(cell))) == true)
            column = Column.FromNumbers(column.Name, column.Text.Select(Parsed));

        List<DateTimeOffset[]> readings = column.Numbers is { } numbers
            ? [.. Packed.Select(form => Parse(numbers.Select(number => Digits(number, form.Number)), form.Date))]
            : [.. Written.Select(formats => Parse(column.Text!.Select(cell => Tidied(cell!)), formats))];
        var whole = readings.FindAll(dates => dates.Length == column.Length
            && (column.Numbers is null || (dates.All(date => date.Year is >= 1800 and <= 2200)
            && dates.Any(date => date.Month != dates[0].Month))));
        string name = $"Column {Wording.Quote(column.Name)} (--time)";
        const string Advice = "Write dates as 2024-03-01 or 2024-03-01 14:30.";
        if (whole is [var first, ..])
        {
            return whole.TrueForAll(first.SequenceEqual)
                ? Steps(first)
                : throw new InvalidInputException(
                    $"{name} has dates such as {Wording.Quote(column.Cell(0)!)}, in which day and month could be either"
                        + $" way round. {Advice}");
        }

        int row = readings.Max(dates => dates.Length);
        return column.Numbers ?? throw new InvalidInputException(
            $"{name} has {Wording.Quote(column.Cell(row)!)} in row {row + 1}, which is not a number or a clear date."
                + $" {Advice}");
    }

    private static string Digits(double number, string format) => number.ToString(format, CultureInfo.InvariantCulture);

    private static string[] WithClocks(string[] dates) =>
    [
        .. from date in dates
           from clock in Clocks
           where date.Length + clock.Length > 0
           select $"{date} {clock}".Trim(),
    ];

    /// <summary>The cells' dates, as far as they can be read.</summary>
    private static DateTimeOffset[] Parse(IEnumerable<string> cells, string[] formats)
    {
        List<DateTimeOffset> dates = [];
        string last = formats[0];
        foreach (string cell in cells)
        {
            DateTimeOffset date = default;
            bool Fits(string format) => DateTimeOffset.TryParseExact(
                cell, format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out date);
            if ((Fits(last) ? last : Array.Find(formats, Fits)) is not { } fitting)
                break;
            last = fitting;
            dates.Add(date);
        }

        return [.. dates];
    }

    /// <summary>A cell with its zone in one form, and a quarter or a week as its first day.</summary>
    private static string Tidied(string cell)
    {
        static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);
        cell = Separator().Replace(cell.Trim(), " ");
        if (Quarter().Match(cell) is { Success: true, Groups: var quarter })
            return Wording.Invariant($"{quarter["year"].Value}-{3 * Number(quarter["part"]) - 2}");
        if (Week().Match(cell) is { Success: true, Groups: var week })
        {
            return Wording.Invariant(
                $"{ISOWeek.ToDateTime(Number(week["year"]), Number(week["part"]), DayOfWeek.Monday):yyyy-MM-dd}");
        }

        return Zone().Replace(cell, zone => zone.Groups["hours"] is { Success: true } hours
            ? $"{hours.Value}:{zone.Groups["minutes"].Value.PadLeft(2, '0')}"
            : "Z");
    }

    private static double[] Steps(DateTimeOffset[] dates)
    {
        bool isMonthly = Array.TrueForAll(dates, date => date.TimeOfDay == dates[0].TimeOfDay)
            && (Array.TrueForAll(dates, date => date.Day == dates[0].Day)
                || Array.TrueForAll(dates, date => date.Day == DateTime.DaysInMonth(date.Year, date.Month)));
        return Array.ConvertAll(
            dates, date => isMonthly ? 12 * date.Year + date.Month : (date - dates[0]).TotalSeconds);
    }

    [GeneratedRegex(@"(?<=\d)T(?=\d)|,? +")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^(?:(?<year>[0-9]{4})[- ]?[Qq](?<part>[1-4])|[Qq](?<part>[1-4])[-/ ]?(?<year>[0-9]{4}))$")]
    private static partial Regex Quarter();

    [GeneratedRegex("^(?<year>[12][0-9]{3})-?W(?<part>0?[1-9]|[1-4][0-9]|5[0-3])$")]
    private static partial Regex Week();

    [GeneratedRegex(
        @"(?<=:\d\d(?:\.\d+)?(?: [AP]M)?) ?(?:(?:UTC|GMT)?(?<hours>[+-]\d\d):?(?<minutes>\d\d)?|UTC|GMT|Z)$")]
    private static partial Regex Zone();
}
