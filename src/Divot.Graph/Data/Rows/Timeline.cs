using System.Globalization;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Rows;

/// <summary>When each row was recorded.</summary>
/// <param name="Runs">Each group's rows, earliest first.</param>
/// <param name="Steps">Each row's time, in steps from the first of its group.</param>
internal sealed record Timeline(int[][] Runs, long[] Steps)
{
    /// <summary>A clock may be off by this share of a step.</summary>
    private const double Jitter = 0.2;

    /// <summary>Forms that cannot be mistaken, as day and month can in 01/02/2024.</summary>
    private static readonly string[] Forms =
    [
        "yyyy-M", "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "d.M.yyyy", "d MMM yyyy", "d-MMM-yyyy", "MMM d, yyyy",
        "MMM yyyy", "MMMM yyyy", "d MMMM yyyy", "MMMM d, yyyy", "",
    ];

    private static readonly string[] Clocks = ["", "H:mmK", "H:mm:ss.FFFFFFFK"];

    private static readonly string[] Formats =
        [.. from form in Forms
            from clock in Clocks
            from between in new[] { " ", "'T'" }
            where form.Length + clock.Length > 0
            select form.Length == 0 || clock.Length == 0 ? form + clock : form + between + clock];

    /// <summary>The rows follow one another as they stand.</summary>
    public static Timeline InOrder(int[][] runs, int rows)
    {
        var steps = new long[rows];
        foreach (int[] run in runs)
        {
            foreach (var (step, row) in run.Index())
                steps[row] = step;
        }

        return new Timeline(runs, steps);
    }

    /// <param name="column">The times.</param>
    /// <param name="runs">Each group's rows.</param>
    /// <param name="needsSteps">Whether the times must lie on a grid. If not, they only order the rows.</param>
    public static Timeline Of(Column column, int[][] runs, bool needsSteps)
    {
        double[] times = Times(column);
        runs = Array.ConvertAll(runs, run => run.OrderBy(row => times[row]).ToArray());
        if (!needsSteps)
            return InOrder(runs, times.Length);

        string name = Wording.Quote(column.Name);
        (int Before, int After)[] neighbours = [.. runs.SelectMany(run => run.Zip(run.Skip(1)))];
        double[] gaps = Array.ConvertAll(neighbours, pair => times[pair.After] - times[pair.Before]);
        if (Array.IndexOf(gaps, 0) is >= 0 and var repeat)
        {
            throw new InvalidInputException(
                $"Rows {neighbours[repeat].Before + 1} and {neighbours[repeat].After + 1} have the same time in {name}."
                + " If they belong to different subjects or runs, name the column that says so (--group).");
        }

        // The lower quartile is the usual step, even where most rows are followed by a gap.
        double step = gaps.Length == 0 ? 1 : gaps.Order().ElementAt(gaps.Length / 4);
        var steps = new long[times.Length];
        foreach (var ((before, after), gap) in neighbours.Zip(gaps))
        {
            double count = Math.Round(gap / step);
            if (count < 1 || Math.Abs(gap / step - count) > Jitter)
            {
                string ratio = Wording.Invariant($"{gap / step:G3}");
                throw new InvalidInputException(
                    $"The times in {name} are uneven: from row {before + 1} to row {after + 1} is {ratio} times the"
                    + " usual step. Lags need even steps, with or without gaps: resample the table first.");
            }

            steps[after] = steps[before] + (long)Math.Min(count, int.MaxValue);
        }

        return new Timeline(runs, steps);
    }

    /// <summary>For each row, the row that lies so many steps before it, or -1.</summary>
    public int[] Before(int lag)
    {
        var before = new int[Steps.Length];
        foreach (int[] run in Runs)
        {
            int earlier = 0;
            foreach (int row in run)
            {
                while (Steps[run[earlier]] < Steps[row] - lag)
                    earlier++;
                before[row] = Steps[run[earlier]] == Steps[row] - lag ? run[earlier] : -1;
            }
        }

        return before;
    }

    /// <summary>Numbers as they are, and dates in months if they lie whole months apart, or else in seconds.</summary>
    private static double[] Times(Column column)
    {
        if (column.Numbers is { } numbers)
        {
            if (Array.FindIndex(numbers, value => !double.IsFinite(value)) is >= 0 and var blank)
                throw RowLabels.Blank(column.Name, "--time", blank);
            DateTimeOffset?[] packed = Array.ConvertAll(numbers, value => Parse(Wording.Number(value), ["yyyyMMdd"]));
            return Array.TrueForAll(packed, date => date?.Year is >= 1800 and <= 2200) ? Times(packed) : numbers;
        }

        return Times([.. column.Text!.Select((cell, row) => string.IsNullOrWhiteSpace(cell)
            ? throw RowLabels.Blank(column.Name, "--time", row)
            : Parse(cell, Formats) ?? throw new InvalidInputException(
                $"Column {Wording.Quote(column.Name)} (--time) has {Wording.Quote(cell)} in row {row + 1}, which is not"
                + " a number or a clear date. Write dates as 2024-03-01 or 2024-03-01 14:30."))]);
    }

    private static double[] Times(DateTimeOffset?[] parsed)
    {
        DateTimeOffset[] dates = Array.ConvertAll(parsed, date => date!.Value);
        bool isMonthly = Array.TrueForAll(dates, date => date.TimeOfDay == dates[0].TimeOfDay)
            && (Array.TrueForAll(dates, date => date.Day == dates[0].Day)
                || Array.TrueForAll(dates, date => date.Day == DateTime.DaysInMonth(date.Year, date.Month)));
        return Array.ConvertAll(dates, date =>
            isMonthly ? 12 * date.Year + date.Month : (date - dates[0]).TotalSeconds);
    }

    private static DateTimeOffset? Parse(string text, string[] formats) => DateTimeOffset.TryParseExact(
        text.Trim(), formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date) ? date : null;
}
