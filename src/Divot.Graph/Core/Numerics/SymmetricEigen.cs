namespace Divot.Graph.Numerics;

/// <summary>
/// Jacobi's method for the small symmetric matrices of a spline basis. Math.NET's solver would cost
/// every run the start-up of its linear algebra provider.
/// </summary>
internal static class SymmetricEigen
{
    /// <summary>Convergence is quadratic, and takes about six sweeps.</summary>
    private const int MaxSweeps = 30;

    /// <summary>The eigenvalues, rising, and their unit eigenvectors. The matrix is overwritten.</summary>
    public static (double[] Values, double[][] Vectors) DecomposeInPlace(double[] matrix, int size)
    {
        var vectors = new double[size][];
        for (int i = 0; i < size; i++)
        {
            vectors[i] = new double[size];
            vectors[i][i] = 1;
        }

        bool rotated = true;
        for (int sweep = 0; sweep < MaxSweeps && rotated; sweep++)
        {
            rotated = false;
            for (int p = 0; p < size; p++)
            {
                for (int q = p + 1; q < size; q++)
                    rotated |= Rotate(matrix, vectors, p, q);
            }
        }

        var values = new double[size];
        for (int i = 0; i < size; i++)
        {
            values[i] = matrix[i * size + i];
            for (int j = i; j > 0 && values[j] < values[j - 1]; j--)
            {
                (values[j], values[j - 1]) = (values[j - 1], values[j]);
                (vectors[j], vectors[j - 1]) = (vectors[j - 1], vectors[j]);
            }
        }

        return (values, vectors);
    }

    private static bool Rotate(double[] matrix, double[][] vectors, int p, int q)
    {
        int size = vectors.Length;
        double off = matrix[p * size + q], first = matrix[p * size + p], second = matrix[q * size + q];
        if (Math.Abs(off) <= 1e-13 * (Math.Abs(first) + Math.Abs(second)) + 1e-20)
            return false;

        double ratio = (second - first) / (2 * off);
        double tangent = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt(ratio * ratio + 1));
        double cos = 1 / Math.Sqrt(tangent * tangent + 1), sin = tangent * cos;
        for (int k = 0; k < size; k++)
            Turn(ref matrix[k * size + p], ref matrix[k * size + q], cos, sin);
        for (int k = 0; k < size; k++)
        {
            Turn(ref matrix[p * size + k], ref matrix[q * size + k], cos, sin);
            Turn(ref vectors[p][k], ref vectors[q][k], cos, sin);
        }

        return true;
    }

    private static void Turn(ref double x, ref double y, double cos, double sin) =>
        (x, y) = (cos * x - sin * y, sin * x + cos * y);
}
