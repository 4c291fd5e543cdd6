using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>
/// A weighted linear fit with an intercept, by Gram-Schmidt in double precision: the fits of the analysis are
/// penalised and single, and cannot tell an exact relation from a close one.
/// </summary>
internal sealed record LeastSquares(double Intercept, double[] Coefficients, double[] Residuals)
{
    /// <summary>A term of which the earlier ones leave less than this share adds nothing.</summary>
    private const double Collinear = 1e-10;

    /// <param name="terms">The columns to fit with.</param>
    /// <param name="target">The column to fit.</param>
    /// <param name="weights">What each row's residual is multiplied by.</param>
    public static LeastSquares Of(double[][] terms, double[] target, double[] weights)
    {
        double[] Weighted(double[] values)
        {
            double[] weighted = new double[values.Length];
            for (int row = 0; row < values.Length; row++)
                weighted[row] = values[row] * weights[row];
            return weighted;
        }

        double[][] basis = [[.. weights], .. terms.Select(Weighted), Weighted(target)];
        double[] sizes = Array.ConvertAll(basis, column => MatrixKernels.Dot(column, column));
        int count = basis.Length - 1;
        double[,] along = new double[count, count + 1];
        for (int j = 0; j < count; j++)
        {
            double size = MatrixKernels.Dot(basis[j], basis[j]);
            for (int k = j + 1; k <= count && size > Collinear * Collinear * sizes[j]; k++)
            {
                along[j, k] = MatrixKernels.Dot(basis[j], basis[k]) / size;
                SpanKernels.AddScaled(basis[j], -along[j, k], basis[k]);
            }
        }

        double[] solution = new double[count];
        for (int j = count - 1; j >= 0; j--)
        {
            solution[j] = along[j, count];
            for (int k = j + 1; k < count; k++)
                solution[j] -= along[j, k] * solution[k];
        }

        double[] residuals = Array.ConvertAll(target, value => value - solution[0]);
        for (int j = 1; j < count; j++)
            SpanKernels.AddScaled(terms[j - 1], -solution[j], residuals);
        return new LeastSquares(solution[0], solution[1..], residuals);
    }
}
