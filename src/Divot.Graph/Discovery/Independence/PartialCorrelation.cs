using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using MathNet.Numerics;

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

        double[][] held = [.. given.SelectMany(variable => Columns(variable, numbers))];
        double[][] left = Columns(x, numbers), right = Columns(y, numbers);

        using var scope = Workspace.Enter();
        Cholesky both = LeastSquares.Factor([.. held, .. left, .. right]),
            alone = LeastSquares.Factor([.. held, .. right]);
        int[] ofY = alone.NewColumns(held.Length);
        int freedom = rows - 1 - both.Leading(held.Length).NewColumns().Length, q = ofY.Length;
        int p = both.Leading(held.Length + left.Length).NewColumns(held.Length).Length;
        if (p == 0 || q == 0 || freedom <= p + q)
            return 1;

        double lambda =
            Math.Min(1, ofY.Aggregate(1.0, (product, i) => product * both.Left(left.Length + i) / alone.Left(i)));
        return p == 1 && q == 1 ? FisherZ(Math.Sqrt(1 - lambda), freedom) : Wilks(lambda, p, q, freedom);
    }

    /// <summary>A variable's numbers or the indicators of its levels, centred.</summary>
    public static double[][] Columns(Variable variable, Func<Variable, double[]> numbers) =>
        [.. (variable.Type == ColumnType.Categorical ? variable.Indicators() : [numbers(variable)])
            .Select(column => LeastSquares.Centred(column))];

    /// <summary>As <c>gaussCItest</c> in R's pcalg.</summary>
    private static double FisherZ(double correlation, int freedom) =>
        SpecialFunctions.Erfc(Math.Atanh(correlation) * Math.Sqrt((freedom - 2) / 2.0));

    /// <summary>
    /// Wilks' lambda of the canonical correlations, with Rao's F. It is the analysis of variance where one side has one
    /// column.
    /// </summary>
    private static double Wilks(double lambda, double p, double q, int freedom)
    {
        double root = p * p + q * q > 5 ? Math.Sqrt((p * p * q * q - 4) / (p * p + q * q - 5)) : 1;
        double denominatorFreedom = (freedom - (p + q + 1) / 2) * root - p * q / 2 + 1;
        return SpecialFunctions.BetaRegularized(denominatorFreedom / 2, p * q / 2, Math.Pow(lambda, 1 / root));
    }
}
