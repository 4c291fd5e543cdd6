using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;

namespace Divot.Graph.Skeletons;

/// <summary>
/// Score tests of "this module's noise is independent of that variable, given the parents", for many variables at a
/// fraction of the cost of one fit. They choose which larger modules are worth fitting.
/// </summary>
internal sealed class NoiseScreen(ModuleCache modules, ParentBasis[] bases)
{
    /// <summary>The curved features of a candidate that are tested.</summary>
    private const int TestedCurves = 3;

    /// <summary>The curved features of each parent that are allowed for.</summary>
    private const int ParentCurves = 4;

    /// <summary>
    /// The noise times each of this many parents is tested too, which finds a cause that acts only together with
    /// another.
    /// </summary>
    private const int InteractingParents = 8;

    /// <summary>The mean absolute value of standard normal noise.</summary>
    private const float MeanSize = 0.8f;

    private readonly float[][][] _tested = Array.ConvertAll(bases, basis => basis.Leading(TestedCurves));

    /// <summary>Each candidate's log p-value.</summary>
    public double[] LogPValues(int child, int[] parents, int[] candidates)
    {
        var terms = modules[child, parents].Terms;
        var result = new double[candidates.Length];
        int[]? rows = modules.Table.UsualRows(child, modules.Table.CompleteRows([child, .. parents]));
        int count = rows?.Length ?? modules.Table.Rows;
        if (terms.Noise is null && terms.ChoiceResiduals.Length == 0)
            return result;

        using var scope = Workspace.Enter();
        List<float[]> known = [];
        foreach (int parent in modules.Table.Regressors(child, parents))
            known.AddRange(bases[parent].Leading(ParentCurves));
        int[] partners = parents.Keep(parent => _tested[parent].Length > 0).AtMost(InteractingParents);
        int size = 1 + known.Count;
        int plain = terms.ChoiceResiduals.Length + (terms.Noise is null ? 0 : 2);
        int signals = plain + partners.Length;
        int width = size + signals;
        if (count < 2 * width)
            return result;

        // One block of the parents' features and the signals, so that one product serves each candidate.
        var block = ColumnBlock.Take(count, width);
        block[0].Fill(1);
        for (int i = 0; i < known.Count; i++)
            block.Set(1 + i, known[i], rows);
        WriteSignals(terms, rows, block.Slice(size, plain));
        for (int i = 0; i < partners.Length; i++)
        {
            var product = block.Column(size + plain + i);
            product.Set(0, bases[partners[i]].Coordinates[0], rows);
            ColumnKernels.Multiply(product, block.Column(size), product);
        }

        var gram = Workspace.Take<double>(width * width).Span;
        MatrixKernels.Gram(block, gram, width);
        var cholesky = Cholesky.Of(gram, size, width);
        Span<double> variances = stackalloc double[signals];
        for (int s = 0; s < signals; s++)
        {
            var row = gram.Slice((size + s) * width, width);
            cholesky.Whiten(row, row);
            variances[s] = Math.Max(1e-3, (row[size + s] - MatrixKernels.Dot(row[..size], row)) / (count - size));
        }

        for (int c = 0; c < candidates.Length; c++)
        {
            if (_tested[candidates[c]].Length > 0 && !parents.Has(candidates[c]))
                result[c] = LogPValue(_tested[candidates[c]], rows, block, cholesky, gram[(size * width)..], variances);
        }

        return result;
    }

    /// <summary>
    /// The smallest of the p-values for a trend, for a curve, and for each further signal, times their number.
    /// </summary>
    private static double LogPValue(
        float[][] tested,
        int[]? rows,
        ColumnBlock block,
        Cholesky parents,
        ReadOnlySpan<double> whitenedSignals,
        ReadOnlySpan<double> variances)
    {
        using var scope = Workspace.Enter();
        int features = tested.Length, size = parents.Size, width = block.Columns;
        var candidate = ColumnBlock.Of(tested, rows);
        Span<double> cross = Workspace.Take<double>(features * width).Span;
        Span<double> own = stackalloc double[features * features];
        Span<double> scores = stackalloc double[features];
        MatrixKernels.Cross(candidate, block, cross, width);
        MatrixKernels.Gram(candidate, own, features);
        for (int i = 0; i < features; i++)
        {
            var row = cross.Slice(i * width, size);
            parents.Whiten(row, row);
            for (int j = 0; j <= i; j++)
            {
                own[j * features + i] -= MatrixKernels.Dot(row, cross[(j * width)..])
                    - (i == j ? 1e-6 * block.Rows : 0);
            }
        }

        var fresh = Cholesky.Of(own, features, features);
        double least = 0;
        for (int s = 0; s < variances.Length; s++)
        {
            for (int i = 0; i < features; i++)
            {
                scores[i] = cross[i * width + size + s]
                    - MatrixKernels.Dot(cross.Slice(i * width, size), whitenedSignals[(s * width)..]);
            }

            fresh.Whiten(scores, scores);
            least =
                Math.Min(least, Tails.LogChiSquaredAbove(MatrixKernels.Dot(scores, scores) / variances[s], features));
            if (s == 0)
                least = Math.Min(least, Tails.LogChiSquaredAbove(scores[0] * scores[0] / variances[s], 1));
        }

        return Math.Min(0, least + Math.Log(variances.Length + 1));
    }

    /// <summary>The noise, its size, and the residual of each discrete choice.</summary>
    private static void WriteSignals(ModuleTerms terms, int[]? rows, ColumnBlock signals)
    {
        int next = 0;
        if (terms.Noise is { } noise)
        {
            Span<float> values = signals[next++], sizes = signals[next++];
            for (int i = 0; i < values.Length; i++)
            {
                int row = rows is null ? i : rows[i];
                values[i] = noise[row];
                sizes[i] = noise.Has(row) ? Math.Abs(values[i]) - MeanSize : 0;
            }
        }

        foreach (var residuals in terms.ChoiceResiduals)
        {
            var values = signals[next++];
            for (int i = 0; i < values.Length; i++)
                values[i] = residuals[rows is null ? i : rows[i]];
        }
    }
}
