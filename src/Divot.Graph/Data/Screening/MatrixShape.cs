namespace Divot.Graph.Screening;

/// <summary>Refuses a table that is a symmetric matrix of its own columns, and no rows of data.</summary>
internal static class MatrixShape
{
    public const string Advice = "Directions are found from the rows of data, so give the table that it was made from.";

    /// <summary>Two columns can be symmetric by chance.</summary>
    private const int FewestColumns = 3;

    /// <summary>Rows of means, deviations and counts may stand above or under the matrix.</summary>
    private const int SummaryRows = 3;

    /// <summary>The two halves may differ by this share through rounding.</summary>
    private const double Tolerance = 1e-6;

    public static void Refuse(Table table)
    {
        double[][] columns = [.. table.Columns.Select(column => column.Numbers).OfType<double[]>()];
        int spare = table.RowCount - columns.Length;
        if (columns.Length < FewestColumns || spare > SummaryRows)
            return;

        for (int top = 0; top <= spare; top++)
        {
            if (!IsSymmetric(columns, top))
                continue;
            double[] diagonal = [.. columns.Select((column, i) => column[top + i]).Where(double.IsFinite)];
            string kind = Array.TrueForAll(diagonal, value => Math.Abs(value - 1) <= Tolerance) ? "a correlation matrix"
                : Array.TrueForAll(diagonal, value => value > 0) ? "a covariance matrix"
                : "a symmetric matrix, as of distances";
            throw new InvalidInputException($"The table is {kind}, not rows of data. {Advice}");
        }
    }

    /// <summary>One half may be blank throughout.</summary>
    private static bool IsSymmetric(double[][] columns, int top)
    {
        var pairs = Enumerable.Range(0, columns.Length).SelectMany(
            i => Enumerable.Range(0, i), (i, j) => (Above: columns[i][top + j], Below: columns[j][top + i]));
        return pairs.All(pair => Math.Abs(pair.Above - pair.Below) <= Tolerance * Math.Abs(pair.Above))
            || pairs.All(pair => double.IsNaN(pair.Above) && double.IsFinite(pair.Below))
            || pairs.All(pair => double.IsFinite(pair.Above) && double.IsNaN(pair.Below));
    }
}
