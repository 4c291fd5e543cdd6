using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Rows;

/// <summary>
/// Warns where a column looks like the label of a subject or site. Rows that share a label are alike in other columns,
/// but rows with neighbouring labels are not, as they would be if the column were a measurement.
/// </summary>
internal static class GroupHints
{
    /// <summary>Between fewer values, a smooth effect can jump as a label's does.</summary>
    private const int LeastGroups = 20;

    /// <summary>The share of another column's variance that the jumps must make.</summary>
    private const double LeastShare = 0.15;

    /// <summary>Fractions are no labels, but show repeats of a subject where the jumps make this share.</summary>
    private const double RepeatShare = 0.5;

    /// <summary>And how many standard errors beyond chance they must lie.</summary>
    private const double Clear = 7;

    /// <summary>Groups show in most columns, so this many are enough to look at.</summary>
    private const int ColumnsTried = 20;

    /// <summary>The median of a squared standard normal value.</summary>
    private const double MedianSquare = 0.455;

    /// <summary>About the relative variance of that median, times the number of values.</summary>
    private const double MedianNoise = 6;

    public static ScreenedTable Warn(ScreenedTable table, Table source, Workers workers)
    {
        ScaledColumn[] others = [.. table.Observed.Where(column => column.Type != ColumnType.Categorical)
            .Take(ColumnsTried)
            .Select(column => new ScaledColumn(column))];
        var harmless = table.Observed.Where(column => column.IsDiscrete || column.Type == ColumnType.Continuous)
            .Select(column => column.Name)
            .ToHashSet();
        Column[] candidates = [.. source.Columns.Where(column => !harmless.Contains(column.Name))];
        bool[] isLabel = workers.Map(candidates.Length, i =>
            Groups(candidates[i]) is { Length: >= LeastGroups } groups
            && 2 * groups.Length <= table.RowCount
            && others.Any(other =>
                other.Name != candidates[i].Name && Jumps(other, groups, LeastShareFor(candidates[i]))));
        string[] labels = [.. candidates.Where((_, i) => isLabel[i]).Select(column => column.Name)];
        return labels.Length == 0
            ? table
            : table.Warning(
                $"Rows that share a value of {Wording.Names(labels)} look like repeats of one subject or site."
                + " If they are, name the column that labels them (--group COLUMN), or the p-values will be too"
                + " small.");
    }

    private static double LeastShareFor(Column column) =>
        column.Numbers?.Any(value => double.IsFinite(value) && !double.IsInteger(value)) == true
            ? RepeatShare
            : LeastShare;

    private static int[][] Groups(Column column) => column.Numbers is { } numbers
        ? ValueRuns.Of(numbers)
        : [.. Indices.Where(column.Length, row => !string.IsNullOrWhiteSpace(column.Text![row]))
            .GroupBy(row => column.Text![row])
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => group.ToArray())];

    private static bool Jumps(ScaledColumn column, int[][] groups, double leastShare)
    {
        List<(double Mean, int Rows)> means = [];
        double within = 0;
        foreach (int[] rows in groups)
        {
            double sum = 0, squares = 0;
            int count = 0;
            foreach (int row in rows)
            {
                if (!double.IsNaN(column[row]))
                    (sum, squares, count) = (sum + column[row], squares + column[row] * column[row], count + 1);
            }

            if (count < 2)
                continue;
            means.Add((sum / count, count));
            within += squares - sum * sum / count;
        }

        if (means.Count < LeastGroups)
            return false;

        // The medians of squared second differences, which a few steps or outliers do not move.
        within /= means.Sum(group => group.Rows - 1);
        var bends = Enumerable.Range(1, means.Count - 2).Select(i => (
            Size: Math.Pow(means[i - 1].Mean - 2 * means[i].Mean + means[i + 1].Mean, 2) / 6,
            Chance: within * (1.0 / means[i - 1].Rows + 4.0 / means[i].Rows + 1.0 / means[i + 1].Rows) / 6)).ToList();
        double size = bends.Select(bend => bend.Size).Median() / MedianSquare;
        double chance = bends.Select(bend => bend.Chance).Median();
        return size - chance > Math.Max(leastShare, Clear * chance * Math.Sqrt(MedianNoise / bends.Count));
    }
}
