using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;

namespace Divot.Graph.Rows;

/// <summary>Adds each column's earlier values, as possible parents of the present.</summary>
internal static class PastValues
{
    /// <summary>The longest lag that is tried unasked.</summary>
    private const int LongestTried = 12;

    /// <summary>The regression that tries them has at least this many rows for each of its terms.</summary>
    private const int RowsPerTerm = 5;

    /// <summary>And at most this many terms.</summary>
    private const int MaxTerms = 800;

    /// <summary>The chance that a lag beyond the true ones is chosen.</summary>
    private const double Level = 0.001;

    /// <summary>A term that explains less than this share of the noise is a trifle, however sure.</summary>
    private const double Trifle = 0.01;

    /// <summary>
    /// Values are drawn in to this many deviations, so that no outlier's square rules the regression.
    /// </summary>
    private const double TailLimit = 6;

    public static ScreenedTable Add(ScreenedTable table, Timeline time, int lags)
    {
        int[][] before = [.. Enumerable.Range(1, lags).Select(time.Before)];
        table = table with { Before = before };
        if (Enumerable.Range(0, table.RowCount).Count(table.HasPast) is < TableScreening.MinimumRows and var rows)
        {
            throw new InvalidInputException(
                $"Only {Wording.Count(rows, "row")} of the table can look back {Wording.Count(lags, "step")}, and the"
                + $" tests need {TableScreening.MinimumRows}. Ask for fewer lags (--lags).");
        }

        var changing = table.Observed.Where(column => !GroupLevels.IsConstantWithin(column.Values, time.Runs));
        ScreenedColumn[] past = [.. changing.SelectMany(_ => Enumerable.Range(1, lags), (column, lag) => column with
        {
            Name = LagNames.Of(column.Name, lag),
            Values = Array.ConvertAll(before[lag - 1], row => row < 0 ? double.NaN : column.Values[row]),
            Role = ColumnRole.Past,
            Origin = column.Name,
            Lag = lag,
            Gate = null,
            Strata = null,
        })];
        if (past.Select(column =>
            column.Name).Intersect(table.Columns.Select(c => c.Name)).FirstOrDefault() is { } clash)
        {
            throw new InvalidInputException($"Column {Wording.Quote(clash)} has the name of a lag. Rename it.");
        }

        return table.Adding(
            past) with
        { Clusters = table.Clusters ?? SerialDependence.Blocks(time.Runs, table.RowCount) };
    }

    /// <summary>
    /// The longest lag at which some column's value or square clearly predicts another, given all the other lags; at
    /// least 1.
    /// </summary>
    public static (int Lags, int Tried) Choose(ScreenedTable table, Timeline time)
    {
        ScaledColumn[] columns = [.. table.Observed.Select(Companions.Scaled)];
        int perLag = 2 * columns.Length;
        List<int[]> before = [];
        int[] rows = Indices.Below(table.RowCount);
        while (before.Count < LongestTried)
        {
            int[] next = time.Before(before.Count + 1), left = rows.Keep(row => next[row] >= 0);
            int terms = perLag * (before.Count + 1);
            if (terms > MaxTerms || RowsPerTerm * terms > left.Length || 2 * left.Length < table.RowCount)
                break;
            before.Add(next);
            rows = left;
        }

        return before.Count < 2 ? (1, 1) : (LongestClear(columns, before, rows), before.Count);
    }

    private static int LongestClear(ScaledColumn[] columns, List<int[]> before, int[] rows)
    {
        using var scope = Workspace.Enter();
        int perLag = 2 * columns.Length, size = 1 + perLag * before.Count, width = size + columns.Length;
        var block = ColumnBlock.Take(rows.Length, width);
        block[0].Fill(1);
        static float Tamed(double value) => double.IsNaN(value) ? 0 : (float)Math.Clamp(value, -TailLimit, TailLimit);
        foreach (var (place, column) in columns.Index())
        {
            block.Set(size + place, Array.ConvertAll(rows, row =>
                double.IsNaN(column[row]) ? 0 : (float)column[row]), null);
            foreach (var (lag, earlier) in before.Index())
            {
                int first = 1 + lag * perLag + 2 * place;
                block.Set(first, Array.ConvertAll(rows, row => Tamed(column[earlier[row]])), null);
                ColumnKernels.Multiply(block.Column(first), block.Column(first), block.Column(first + 1));
            }
        }

        double[] gram = new double[width * width], inverse = new double[size], weights = new double[size];
        MatrixKernels.Gram(block, gram, width);
        var cholesky = Cholesky.Of(gram, size, width);
        cholesky.InverseDiagonal(inverse);
        double clear =
            Math.Max(Math.Pow(Tails.NormalQuantile(Level / 2 / size / columns.Length), 2), Trifle * rows.Length);
        int longest = 1;
        for (int response = size; response < width; response++)
        {
            var products = gram.AsSpan(response * width, size);
            cholesky.Solve(products, weights);
            double noise =
                (gram[response * width + response] - MatrixKernels.Dot(products, weights)) / (rows.Length - size);
            foreach (int term in Indices.Where(size, i =>
                i > 0 && weights[i] * weights[i] > clear * noise * inverse[i]))
            {
                longest = Math.Max(longest, 1 + (term - 1) / perLag);
            }
        }

        return longest;
    }
}
