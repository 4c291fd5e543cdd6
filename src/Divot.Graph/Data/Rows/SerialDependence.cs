using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;

namespace Divot.Graph.Rows;

/// <summary>
/// Finds the columns in which a row depends on the one before, and gives each that row's value as a companion. Sorting
/// and groups also make neighbours alike, but only through a smooth trend. So in a sorted or grouped table the test
/// asks whether three rows in a row bend less than three that lie further apart, which no trend makes them do.
/// </summary>
internal static class SerialDependence
{
    /// <summary>The step between the rows that lie further apart.</summary>
    private const int WideStep = 3;

    /// <summary>In standard errors: chance does not reach this, even among a thousand columns.</summary>
    private const double Clear = 4.8;

    /// <summary>Once the rows are known to be dependent, this much shows it in a column.</summary>
    private const double Faint = 2.5;

    /// <summary>A weaker dependence than about 0.15 between neighbours barely moves a p-value.</summary>
    private const double LeastChange = 0.15;

    /// <summary>A column that bends by fewer ranks than this, on average, merely follows the sort.</summary>
    private const double SortedBend = 8;

    /// <summary>The standard error comes from sums over this many rows, which are nearly independent.</summary>
    private const int RowsPerSum = 8;

    /// <summary>
    /// The rows in a block of the bootstrap: more than the dependence left by the companions reaches.
    /// </summary>
    private const int RowsPerBlock = 10;

    /// <summary>The names of the columns that depend on the row before.</summary>
    /// <param name="table">The table.</param>
    /// <param name="runs">The rows that follow one another, for each group.</param>
    /// <param name="workers">The threads.</param>
    public static string[] Find(ScreenedTable table, int[][] runs, Workers workers)
    {
        List<ScreenedColumn> columns = [.. table.Observed.Where(column => column.Strata is null)];
        int before = columns.Count;
        int[][] stretches = SortKeys.Remove(columns, runs);
        bool isPlain = columns.Count == before && runs.Length == 1;
        double[] evidence = workers.Map(columns.Count, i =>
        {
            double[] ranks = ValueRuns.MidRanks(Companions.AsNumbers(columns[i]));
            return isPlain ? Likeness(ranks, runs[0]) : Smoothness(ranks, stretches);
        });
        double pooled = evidence.Sum() / Math.Sqrt(evidence.Length);

        // Related columns share their flukes, so the pooled evidence needs twice the margin.
        bool isDependent = evidence.Any(z => Math.Abs(z) > Clear) || pooled > 2 * Clear;
        return isDependent ? [.. columns.Where((_, i) => Math.Abs(evidence[i]) > Faint).Select(c => c.Name)] : [];
    }

    public static ScreenedTable Allow(ScreenedTable table, string[] dependent, int[][] runs)
    {
        var companions = table.Observed.Where(column => dependent.Contains(column.Name)).Select(column =>
            Companions.Of(column, "row before", Shifted(column.Values, runs)));
        return table.Adding(companions) with { Clusters = table.Clusters ?? Blocks(runs, table.RowCount) };
    }

    /// <summary>Numbers the stretches of neighbouring rows.</summary>
    public static int[] Blocks(int[][] runs, int rows)
    {
        var blocks = new int[rows];
        foreach (var (block, members) in runs.SelectMany(run => run.Chunk(RowsPerBlock)).Index())
        {
            foreach (int row in members)
                blocks[row] = block;
        }

        return blocks;
    }

    private static double[] Shifted(double[] values, int[][] runs)
    {
        var shifted = new double[values.Length];
        Array.Fill(shifted, double.NaN);
        foreach (int[] run in runs)
        {
            for (int i = 1; i < run.Length; i++)
                shifted[run[i]] = values[run[i - 1]];
        }

        return shifted;
    }

    /// <summary>The correlation of neighbouring rows, in standard errors.</summary>
    private static double Likeness(double[] ranks, int[] rows)
    {
        double mean = ranks.Where(double.IsFinite).Average(), sum = 0, squares = 0, variance = 0;
        for (int i = 1; i < rows.Length; i++)
        {
            double product = (ranks[rows[i - 1]] - mean) * (ranks[rows[i]] - mean);
            if (!double.IsNaN(product))
            {
                (sum, squares) = (sum + product, squares + product * product);
                variance += Math.Pow(ranks[rows[i]] - mean, 2);
            }
        }

        return Math.Abs(sum) > LeastChange * variance ? sum / Math.Sqrt(squares) : 0;
    }

    /// <summary>By how many standard errors near rows bend less than far ones.</summary>
    private static double Smoothness(double[] ranks, int[][] stretches)
    {
        double near = 0, far = 0, sum = 0, squares = 0;
        int count = 0;
        foreach (int[] rows in stretches)
        {
            for (int i = WideStep; i < rows.Length - WideStep; i++)
            {
                double Bend(int step) =>
                    Math.Pow(ranks[rows[i - step]] - 2 * ranks[rows[i]] + ranks[rows[i + step]], 2);
                double close = Bend(1), wide = Bend(WideStep);
                if (double.IsNaN(close + wide))
                    continue;

                (near, far, sum) = (near + close, far + wide, sum + wide - close);
                if (++count % RowsPerSum == 0)
                    (squares, sum) = (squares + sum * sum, 0);
            }
        }

        bool matters = near > SortedBend * SortedBend * count && Math.Abs(far - near) > LeastChange * far;
        return matters ? (far - near) / Math.Sqrt(squares + sum * sum) : 0;
    }
}
