using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>Finds exact linear relations between columns, in time linear in the rows.</summary>
internal static class LinearRelations
{
    /// <summary>A relation must hold in this many rows more than it has columns, or it could be chance.</summary>
    public const int SpareRows = 8;

    /// <summary>
    /// In standard deviations: what writing six significant digits leaves of an exact relation. Any real noise is
    /// larger.
    /// </summary>
    public const double Tolerance = 1e-5;

    /// <summary>A coefficient this small, beside the largest, only fits rounding errors.</summary>
    public const double Negligible = 1e-4;

    /// <summary>
    /// Rows are folded into this many more than there are columns, so that independent columns stay independent.
    /// </summary>
    private const int SpareBuckets = 128;

    /// <summary>
    /// Folding distorts a residual, so candidates get this much slack in variance before all rows decide.
    /// </summary>
    private const double Slack = 10;

    /// <summary>Which columns are redundant must not depend on the user's seed.</summary>
    private const int SketchSeed = 0;

    /// <summary>
    /// The relations that hold on these complete rows: for each, a coefficient for every standardised column,
    /// such that the weighted sum is constant. A Cholesky factorisation meets them as vanishing pivots.
    /// </summary>
    public static List<double[]> Find(List<ScaledColumn> columns, int[] rows, CancellationToken cancellation)
    {
        using var scope = Workspace.Enter();
        double[][] folded = Fold(columns, rows, cancellation);
        bool Varies(double[] column) => MatrixKernels.Dot(column, column) >= Tolerance * Tolerance;
        folded = Array.ConvertAll(folded, column => Varies(column) ? column : new double[column.Length]);
        var factor = LeastSquares.Factor(folded, Slack * Tolerance * Tolerance);
        List<double[]> relations = [];
        foreach (int j in Indices.Where(folded.Length, j => factor.Left(j) == 0 && Varies(folded[j])))
        {
            cancellation.ThrowIfCancellationRequested();
            double[] relation = [.. folded.Select((column, i) => i < j ? MatrixKernels.Dot(column, folded[j]) : 0)];
            factor.Leading(j).Solve(relation, relation);
            relation = [.. relation.Select((weight, i) => i == j ? -1 : Math.Abs(weight) < Tolerance ? 0 : weight)];
            if (Holds(relation, columns, j))
                relations.Add(relation);
        }

        return relations;
    }

    /// <summary>
    /// Adds the centred rows into a few buckets with random signs, which keeps every linear relation (a count sketch).
    /// </summary>
    private static double[][] Fold(List<ScaledColumn> columns, int[] rows, CancellationToken cancellation)
    {
        int buckets = Math.Min(rows.Length, columns.Count + SpareBuckets);
        var random = new RandomStream(SketchSeed);
        double[] weights = new double[rows.Length];
        for (int i = 0; i < weights.Length; i++)
            weights[i] = (random.NextIndex(2) * 2 - 1) / Math.Sqrt(rows.Length);

        double[][] folded = new double[columns.Count][];
        for (int j = 0; j < folded.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            var column = columns[j];
            double mean = 0;
            foreach (int row in rows)
                mean += column[row];
            mean /= rows.Length;

            double[] sums = folded[j] = new double[buckets];
            for (int i = 0, bucket = 0; i < rows.Length; i++, bucket = bucket + 1 == buckets ? 0 : bucket + 1)
                sums[bucket] += weights[i] * (column[rows[i]] - mean);
        }

        return folded;
    }

    /// <summary>Checks a relation on every row that has all of its columns.</summary>
    private static bool Holds(double[] relation, List<ScaledColumn> columns, int target)
    {
        int[] terms = [.. Enumerable.Range(0, relation.Length).Where(j => relation[j] != 0)];
        int[] rows = ScaledColumn.CompleteRows([.. terms.Select(j => columns[j])]);
        double[] residuals = new double[rows.Length];
        foreach (int j in terms)
        {
            for (int i = 0; i < rows.Length; i++)
                residuals[i] += relation[j] * columns[j][rows[i]];
        }

        double mean = residuals.Average();
        if (terms.Length < 2
            || Math.Sqrt(residuals.Average(residual => (residual - mean) * (residual - mean))) > Tolerance)
        {
            return false;
        }

        // A few huge values can make real noise look small beside the deviation, but not beside the middle half of the
        // values.
        double spread = QuartileRange([.. rows.Select(row => columns[target][row])]);
        return spread == 0 || QuartileRange(residuals) <= Negligible * spread;
    }

    private static double QuartileRange(double[] values)
    {
        var sorted = RadixSort.SortedFinite(values);
        return sorted[^(sorted.Length / 4 + 1)] - sorted[sorted.Length / 4];
    }
}
