using System.Numerics.Tensors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Divot.Graph.Independence;

/// <summary>
/// Tests for linear dependence after regressing on the conditioning variables. A categorical variable enters by level.
/// </summary>
internal static class PartialCorrelation
{
    /// <summary>
    /// The p-value, or one where the rows are too few or the conditioning variables determine x or y.
    /// </summary>
    /// <param name="x">One variable.</param>
    /// <param name="y">The other.</param>
    /// <param name="given">The conditioning variables.</param>
    /// <param name="numbers">A fresh array of the numbers that stand for a variable that is not categorical.</param>
    public static double PValue(Variable x, Variable y, IReadOnlyList<Variable> given, Func<Variable, double[]> numbers)
    {
        int rows = x.Values.Length;
        if (rows == 0)
            return 1;

        var span = new ColumnSpan(rows, given.SelectMany(Columns));
        List<double[]> left = span.Complement(Columns(x)), right = span.Complement(Columns(y));
        int freedom = rows - span.Rank;
        if (left.Count == 0 || right.Count == 0 || freedom <= left.Count + right.Count)
            return 1;

        return left.Count == 1 && right.Count == 1
            ? FisherZ(TensorPrimitives.Dot<double>(left[0], right[0]), freedom)
            : Wilks(left, right, freedom);

        IEnumerable<double[]> Columns(Variable variable) =>
            variable.Type == ColumnType.Categorical ? Indicators(variable) : [numbers(variable)];
    }

    /// <summary>One column of zeros and ones for each level that occurs.</summary>
    public static IEnumerable<double[]> Indicators(Variable variable)
    {
        double[] codes = variable.Values.ToArray();
        return codes.Distinct().Select(level => Array.ConvertAll(codes, code => code == level ? 1.0 : 0.0));
    }

    /// <summary>As <c>gaussCItest</c> in R's pcalg.</summary>
    private static double FisherZ(double correlation, int freedom) =>
        SpecialFunctions.Erfc(Math.Atanh(Math.Min(1, Math.Abs(correlation))) * Math.Sqrt((freedom - 2) / 2.0));

    /// <summary>
    /// Wilks' lambda of the canonical correlations, with Rao's F. It is the analysis of variance where one side has one
    /// column.
    /// </summary>
    private static double Wilks(List<double[]> left, List<double[]> right, int freedom)
    {
        var cross = Matrix<double>.Build.Dense(left.Count, right.Count, (i, j) =>
            TensorPrimitives.Dot<double>(left[i], right[j]));
        double lambda = Math.Clamp(
            (Matrix<double>.Build.DenseIdentity(left.Count) - cross.TransposeAndMultiply(cross)).Determinant(), 0, 1);

        double p = left.Count, q = right.Count;
        double root = p * p + q * q > 5 ? Math.Sqrt((p * p * q * q - 4) / (p * p + q * q - 5)) : 1;
        double denominatorFreedom = (freedom - (p + q + 1) / 2) * root - p * q / 2 + 1;
        return SpecialFunctions.BetaRegularized(denominatorFreedom / 2, p * q / 2, Math.Pow(lambda, 1 / root));
    }
}
