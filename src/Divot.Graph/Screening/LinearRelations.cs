using Divot.Graph.Execution;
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
        double[][] folded = Fold(columns, rows, cancellation);
        var relations = new List<double[]>();
        var basis = new List<int>();
        var factor = new List<double[]>();
        for (int j = 0; j < columns.Count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            int rank = basis.Count;
            double[] row = new double[rank + 1];
            for (int i = 0; i < rank; i++)
            {
                row[i] = (MatrixKernels.Dot(folded[j], folded[basis[i]])
                    - MatrixKernels.Dot(row.AsSpan(0, i), factor[i])) / factor[i][i];
            }

            double variance = MatrixKernels.Dot(folded[j], folded[j]);
            double residual = variance - MatrixKernels.Dot(row, row);
            if (variance < Tolerance * Tolerance)
                continue;
            if (residual <= Slack * Tolerance * Tolerance * variance)
            {
                double[] relation = Solve(factor, row, basis, j, columns.Count);
                if (Holds(relation, columns, j))
                    relations.Add(relation);
                continue;
            }

            row[rank] = Math.Sqrt(residual);
            factor.Add(row);
            basis.Add(j);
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

    private static double[] Solve(List<double[]> factor, double[] row, List<int> basis, int target, int count)
    {
        double[] relation = new double[count];
        relation[target] = -1;
        for (int i = basis.Count - 1; i >= 0; i--)
        {
            double coefficient = row[i] / factor[i][i];
            relation[basis[i]] = Math.Abs(coefficient) < Tolerance ? 0 : coefficient;
            for (int k = 0; k < i; k++)
                row[k] -= coefficient * factor[i][k];
        }

        return relation;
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
