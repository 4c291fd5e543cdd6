using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Fitting;

/// <summary>
/// The slope of a noise's negative log density, learnt by score matching (Cox 1985) on a line and a few soft steps.
/// </summary>
internal static class LocationScore
{
    /// <summary>
    /// A step at an end of the noise is this many deviations wide: narrow enough to find an edge, and wider than the
    /// error of a fit.
    /// </summary>
    private const float EdgeWidth = 0.15f;

    /// <summary>A step in the bulk is this many deviations wide.</summary>
    private const float BulkWidth = 0.5f;

    /// <summary>A ridge worth this many rows, which damps a step that few rows see.</summary>
    private const double RidgeRows = 1;

    private static ReadOnlySpan<double> StepQuantiles => [0.01, 0.15, 0.5, 0.85, 0.99];

    /// <summary>
    /// Turns residuals into those that Fisher scoring regresses: the slope over the Fisher information, around their
    /// mean.
    /// </summary>
    public static void ReplaceInPlace(ColumnBlock residuals)
    {
        using var scope = Workspace.Enter();
        int rows = residuals.Rows, size = StepQuantiles.Length + 1;
        var basis = ColumnBlock.Take(rows, size);
        double mean = ColumnKernels.Mean(residuals), deviation = ColumnKernels.Standardize(residuals, basis.Column(0));
        var order = Workspace.Take<int>(rows).Span;
        RadixSort.Order(basis[0], order);

        Span<double> slopes = stackalloc double[size];
        Span<double> weights = stackalloc double[size];
        Span<double> gram = stackalloc double[size * size];
        slopes[0] = rows;
        for (int step = 1; step < size; step++)
        {
            float centre = basis[0][order[(int)(StepQuantiles[step - 1] * rows)]];
            float width = step == 1 || step == size - 1 ? EdgeWidth : BulkWidth;
            slopes[step] = ColumnKernels.SoftStep(basis.Column(0), centre, width, basis.Column(step));
            ColumnKernels.Affine(basis.Column(step), 1, -ColumnKernels.Mean(basis.Column(step)), basis.Column(step));
        }

        MatrixKernels.Gram(basis, gram, size);
        for (int step = 1; step < size; step++)
            gram[step * size + step] += RidgeRows;
        Cholesky.Of(gram, size, size).Solve(slopes, weights);
        double information = 1e-9;
        for (int i = 0; i < size; i++)
            information += weights[i] * slopes[i] / rows;
        foreach (ref double weight in weights)
            weight *= deviation / information;
        residuals.Values.Fill((float)mean);
        MatrixKernels.AddCombination(basis, weights, residuals);
    }
}
