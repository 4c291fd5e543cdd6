using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Independence;

/// <summary>
/// A generalised covariance test (Shah and Peters 2020) on rank features. Both variables' features are regressed on
/// those of the conditioning set, and the products of the residuals are tested for mean zero: the first product,
/// which carries a monotone dependence, and apart from it all the others.
/// </summary>
internal sealed class GcmTester(PreparedTable table, Workers workers) : IDependenceTester
{
    /// <summary>The rows that a test needs beyond one for each conditioning feature.</summary>
    public const int SpareRows = 5;

    /// <summary>
    /// Interactions among this many conditioning variables are removed; more would cost too many features.
    /// </summary>
    private const int InteractingVariables = 4;

    /// <summary>Conditioning gets at most one feature for this many rows.</summary>
    private const int RowsPerConditioningFeature = 5;

    private readonly RankFeatures[] _features =
        workers.Map(table.Count, v => new RankFeatures(table.Columns[v], table.CompleteRows(v)));

    public double LogPValue(int a, int b, int[] given)
    {
        float[][] first = _features[a].Tested, second = _features[b].Tested;
        int[]? rows = table.CompleteRows([a, b, .. given]);
        int count = rows?.Length ?? table.Rows;
        if (first.Length == 0 || second.Length == 0 || count < given.Length + SpareRows)
            return 0;

        using var scope = Workspace.Enter();
        var tested = ColumnBlock.Of([.. first, .. second], rows);
        ColumnBlock left = tested.Slice(0, first.Length), right = tested.Slice(first.Length, second.Length);
        if (given.Length == 0 && rows is null && !table.Columns[a].IsDiscrete && !table.Columns[b].IsDiscrete)
            return MarginalLogPValue(left, right);

        var conditioning = Conditioning(given, rows, count);
        LeastSquares.RemoveInPlace(conditioning, tested);
        return ProductLogPValue(left, right, 1 - (conditioning.Columns - 1.0) / count);
    }

    /// <summary>
    /// Under plain independence the products of orthonormal features are uncorrelated with variance one.
    /// </summary>
    private static double MarginalLogPValue(ColumnBlock left, ColumnBlock right)
    {
        Span<double> sums = stackalloc double[left.Columns * right.Columns];
        MatrixKernels.Cross(left, right, sums, right.Columns);
        return Combine(sums, (left.Rows - 1.0) / left.Rows / left.Rows);
    }

    private static double ProductLogPValue(ColumnBlock left, ColumnBlock right, double freeShare)
    {
        int size = left.Columns * right.Columns;
        var products = ColumnBlock.Take(left.Rows, size);
        Span<double> sums = stackalloc double[size];
        for (int i = 0; i < size; i++)
        {
            ColumnKernels.Multiply(left.Column(i / right.Columns), right.Column(i % right.Columns), products.Column(i));
            sums[i] = ColumnKernels.Mean(products.Column(i)) * left.Rows;
        }

        var spread = Workspace.Take<double>(size * size).Span;
        MatrixKernels.Gram(products, spread, size);

        // A feature that the conditioning set determines leaves only rounding error, which this floor silences.
        for (int i = 0; i < size; i++)
            spread[i * size + i] += 1e-7 * left.Rows;
        Cholesky.Of(spread, size, size).Whiten(sums, sums);
        return Combine(sums, freeShare);
    }

    private static double Combine(ReadOnlySpan<double> scores, double scale)
    {
        double rest = 0;
        foreach (double score in scores[1..])
            rest += score * score;
        double trend = Tails.LogChiSquaredAbove(scores[0] * scores[0] * scale, 1);
        return scores.Length == 1
            ? trend
            : Tails.LogSmallerOfTwo(trend, Tails.LogChiSquaredAbove(rest * scale, scores.Length - 1));
    }

    /// <summary>
    /// A constant, each variable's features, and products of their first features while the rows allow.
    /// </summary>
    private ColumnBlock Conditioning(int[] given, int[]? rows, int count)
    {
        int budget = Math.Max(given.Length, count / RowsPerConditioningFeature);
        int each = budget / Math.Max(1, given.Length);
        int interacting = Math.Min(given.Length, InteractingVariables), size = 1;
        Span<int> starts = stackalloc int[given.Length + 1];
        for (int g = 0; g < given.Length; g++)
            (starts[g], size) = (size, size + Math.Min(each, _features[given[g]].Conditioning.Length));
        starts[^1] = size;

        var block = ColumnBlock.Take(count, size + 3 * interacting * (interacting - 1));
        block[0].Fill(1);
        for (int g = 0; g < given.Length; g++)
        {
            for (int column = starts[g]; column < starts[g + 1]; column++)
                block.Set(column, _features[given[g]].Conditioning[column - starts[g]], rows);
        }

        for (int degree = 0; degree <= 2; degree++)
        {
            for (int g = 0; g < interacting; g++)
            {
                for (int h = 0; h < g; h++)
                {
                    for (int i = starts[g], j = starts[h] + degree; j >= starts[h] && size <= budget; i++, j--)
                    {
                        if (i < starts[g + 1] && j < starts[h + 1])
                            ColumnKernels.Multiply(block.Column(i), block.Column(j), block.Column(size++));
                    }
                }
            }
        }

        return block.Slice(0, size);
    }
}
