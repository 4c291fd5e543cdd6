using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>Adds some features to a design, from the parents' bases on the design's rows.</summary>
internal delegate void FeatureRecipe(Design design, ParentBasis[] parents);

/// <summary>A regression's function of the parents. It holds no scratch memory, so it outlives the fit.</summary>
/// <param name="recipes">
/// How the design was built. Those beyond the coefficients belong to a richer fit, and are not run.
/// </param>
/// <param name="coefficients">One for each feature, the constant first.</param>
internal sealed class FittedFunction(FeatureRecipe[] recipes, double[] coefficients)
{
    public static FittedFunction Zero { get; } = new([], [0]);

    /// <summary>
    /// The function's values, in the <see cref="Workspace"/>, on rows that need not be those of the fit.
    /// </summary>
    public ColumnBlock At(ParentBasis[] parents, int rows)
    {
        var design = new Design(rows, coefficients.Length);
        for (int step = 0; design.Count < coefficients.Length; step++)
            recipes[step](design, parents);
        return MatrixKernels.Combination(design.Features, coefficients);
    }
}
