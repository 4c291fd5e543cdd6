using Divot.Graph.Confidence;
using MathNet.Numerics.LinearAlgebra;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>The clues to something, whether it is so, and how much the example counts.</summary>
internal sealed record Example(double[] Clues, bool IsSo, double Weight);

/// <summary>Weighted logistic regression by Newton's method.</summary>
internal static class LogisticFit
{
    /// <summary>It settles to rounding error in under ten.</summary>
    private const int Steps = 20;

    /// <summary>Keeps the weight of a clue finite where it never varies, or is never wrong.</summary>
    private const double LeastRidge = 0.05;

    /// <param name="examples">The examples.</param>
    /// <param name="clues">The number of clues in each.</param>
    /// <param name="ridge">How hard each weight is drawn towards zero, in units of its clue's mean square.</param>
    public static double[] Of(Example[] examples, int clues, double ridge)
    {
        var x = Matrix<double>.Build.Dense(examples.Length, clues, (row, clue) => examples[row].Clues[clue]);
        var pull = x.PointwisePower(2).ColumnSums() * ridge / Math.Max(1, examples.Length) + LeastRidge;
        var weights = Vector<double>.Build.Dense(clues);
        for (int step = 0; step < Steps && examples.Length > 0; step++)
        {
            double[] chances =
                Array.ConvertAll(examples, item => ConfidenceModel.Chance(weights.AsArray(), item.Clues));
            var errors = Vector<double>.Build.Dense(examples.Length, row =>
                examples[row].Weight * ((examples[row].IsSo ? 1 : 0) - chances[row]));
            var spread =
                x.MapIndexed((row, _, clue) => clue * examples[row].Weight * chances[row] * (1 - chances[row]));
            var curvature = x.TransposeThisAndMultiply(spread) + Matrix<double>.Build.DenseOfDiagonalVector(pull);
            weights += curvature.Cholesky().Solve(x.TransposeThisAndMultiply(errors) - pull.PointwiseMultiply(weights));
        }

        return weights.ToArray();
    }
}
