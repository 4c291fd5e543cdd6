using Divot.Graph.Diagnostics;

namespace Divot.Graph.Rows;

/// <summary>When each row was recorded.</summary>
/// <param name="Runs">Each group's rows, earliest first.</param>
/// <param name="Steps">Each row's time, in steps from the first of its group.</param>
internal sealed record Timeline(int[][] Runs, long[] Steps)
{
    /// <summary>A clock may be off by this share of a step.</summary>
    private const double Jitter = 0.2;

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

    /// <summary>
    /// For lags without a column of times: the rows as they stand, or turned round if a column of dates that was left
    /// out shows that the newest come first. A warning tells of that, and of other signs that they are out of order.
    /// </summary>
    public static (Timeline Time, string? Warning) Unstated(IEnumerable<Column> leftOut, int[][] runs, int rows)
    {
        foreach (var column in leftOut)
        {
            double[] times;
            try
            {
                times = TimeColumn.Read(column);
            }
            catch (InvalidInputException)
            {
                continue;
            }

            double[] steps =
                [.. runs.SelectMany(run => run.Zip(run.Skip(1), (before, after) => times[after] - times[before]))];
            bool falls = steps.Length > 0 && steps.All(step => step < 0), areDates = column.Numbers != times;
            string name = Wording.Quote(column.Name);
            if (falls && areDates)
            {
                return (InOrder([.. runs.Select(run => run.Reverse().ToArray())], rows),
                    $"The dates in {name} run backwards, so the rows are read from the last to the first.");
            }

            if (falls || (areDates && steps.Any(step => step < 0)))
            {
                return (InOrder(runs, rows),
                    $"The rows are not in the order of {name}. If that is the time, say so (--time).");
            }
        }

        return (InOrder(runs, rows), null);
    }

    /// <param name="column">The times.</param>
    /// <param name="runs">Each group's rows.</param>
    /// <param name="needsSteps">Whether the times must lie on a grid. If not, they only order the rows.</param>
    public static Timeline Of(Column column, int[][] runs, bool needsSteps)
    {
        double[] times = TimeColumn.Read(column);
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
}
