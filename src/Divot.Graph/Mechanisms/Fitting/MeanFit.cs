using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>
/// A fitted mean of a variable, or of its warp: the debiasing function. It lives in the <see cref="Workspace"/>.
/// </summary>
/// <param name="Y">The variable or its warp.</param>
/// <param name="Warp">The warp, if there is one.</param>
/// <param name="Smoother">The regression, which may be weighted.</param>
internal sealed record MeanFit(ColumnBlock Y, WarpFit? Warp, Smoother Smoother)
{
    /// <summary>
    /// No row gets more than exp(2 * this) times the typical weight, or a few rows would rule the mean.
    /// </summary>
    private const float WeightReach = 2.5f;

    public ColumnBlock Fitted { get; private init; }

    public FittedFunction Function { get; private init; } = FittedFunction.Zero;

    /// <summary>Leave-one-out residuals, or in-sample ones where the charge pays for the coefficients.</summary>
    public ColumnBlock Residuals { get; private init; }

    private ColumnBlock? Inflation { get; init; }

    /// <summary>
    /// The fit that a smoother has just made, with <see cref="Smoother.Inflation"/> for leave-one-out residuals.
    /// </summary>
    public static MeanFit Of(ColumnBlock y, WarpFit? warp, Smoother smoother, ColumnBlock? inflation) =>
        new MeanFit(y, warp, smoother) { Inflation = inflation }.After(y);

    /// <summary>The mean fitted again with each row weighted by its precision.</summary>
    public MeanFit Reweighted(ColumnBlock logScale, int steps)
    {
        var weights = ColumnBlock.Take(Y.Rows);
        ColumnKernels.Affine(logScale, -1, ColumnKernels.Mean(logScale), weights);
        foreach (ref float value in weights.Values)
            value = value < WeightReach ? value : WeightReach;
        ColumnKernels.Exp(weights, 2, weights);
        var smoother = new Smoother(Smoother.Design.Weighted(weights, Smoother.Size), Smoother);
        smoother.Fit(Y, steps);
        return Of(Y, Warp, smoother, smoother.Inflation(like: Inflation));
    }

    /// <summary>
    /// The mean after one scoring step under the noise's own density. Least squares is efficient only for Gaussian
    /// noise; its error blurs the edges of any other, which would count as entropy.
    /// </summary>
    public MeanFit Adapted(ColumnBlock? logScale)
    {
        ColumnBlock working = ColumnKernels.Difference(Y, Fitted), scale = ColumnBlock.Take(Y.Rows);
        if (logScale is { } shrink)
        {
            ColumnKernels.Exp(shrink, -1, scale);
            ColumnKernels.Multiply(working, scale, working);
        }

        LocationScore.ReplaceInPlace(working);
        if (logScale is { } stretch)
        {
            ColumnKernels.Exp(stretch, 1, scale);
            ColumnKernels.Multiply(working, scale, working);
        }

        MatrixKernels.AddCombination(Fitted, [1], working);
        Smoother.Fit(working, 0);
        return After(working);
    }

    /// <summary>This fit with the smoother's present coefficients, which were fitted to the given response.</summary>
    private MeanFit After(ColumnBlock response)
    {
        ColumnBlock fitted = Smoother.Predict(), residuals = ColumnKernels.Difference(response, fitted);
        if (Inflation is { } inflation)
            ColumnKernels.Multiply(residuals, inflation, residuals);
        MatrixKernels.AddCombination(ColumnKernels.Difference(Y, response), [1], residuals);
        return this with { Fitted = fitted, Residuals = residuals, Function = Smoother.Function() };
    }
}
