using Divot.Graph.Execution;
using Divot.Graph.Indexing;

namespace Divot.Graph.Numerics;

/// <summary>
/// Least squares, by the <see cref="Cholesky"/> factor of the features' products. A feature that the earlier ones span
/// gets no weight.
/// </summary>
internal static class LeastSquares
{
    /// <summary>Double precision resolves what is left of a column down to this share of its square.</summary>
    public const double ExactTolerance = 1e-12;

    /// <summary>The features' weights, and the square that they leave of the response.</summary>
    /// <param name="products">The products of all columns. Only the lower triangle is read.</param>
    /// <param name="features">The columns to fit with.</param>
    /// <param name="response">The column to fit.</param>
    /// <param name="ridge">What is added to each feature's square.</param>
    public static (double[] Weights, double Left) FromProducts(
        double[][] products, int[] features, int response, double ridge)
    {
        using var scope = Workspace.Enter();
        double Product(int a, int b) => a > b ? products[a][b] : products[b][a];
        int size = features.Length;
        Span<double> gram = Workspace.Take<double>(size * size).Span, withResponse = Workspace.Take<double>(size).Span;
        for (int i = 0; i < size; i++)
        {
            withResponse[i] = Product(response, features[i]);
            for (int j = i; j < size; j++)
                gram[i * size + j] = Product(features[i], features[j]);
            gram[i * size + i] += ridge;
        }

        var weights = new double[size];
        Cholesky.Of(gram, size, size).Solve(withResponse, weights);
        return (weights, Product(response, response) - MatrixKernels.Dot(weights, withResponse));
    }

    /// <summary>Leaves in each response its residual.</summary>
    public static void RemoveInPlace(ColumnBlock features, ColumnBlock responses)
    {
        using var scope = Workspace.Enter();
        int size = features.Columns;
        Span<double> gram = Workspace.Take<double>(size * size).Span;
        Span<double> cross = Workspace.Take<double>(responses.Columns * size).Span;
        MatrixKernels.Gram(features, gram, size);
        MatrixKernels.Cross(responses, features, cross, size);
        var cholesky = Cholesky.Of(gram, size, size);
        for (int response = 0; response < responses.Columns; response++)
        {
            var weights = cross.Slice(response * size, size);
            cholesky.Solve(weights, weights);
            foreach (ref double weight in weights)
                weight = -weight;
            MatrixKernels.AddCombination(features, weights, responses.Column(response));
        }
    }

    /// <summary>The factor of some columns' products in double precision, in the <see cref="Workspace"/>.</summary>
    public static Cholesky Factor(double[][] columns, double tolerance = ExactTolerance)
    {
        int size = columns.Length;
        var gram = Workspace.Take<double>(size * size).Span;
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
                gram[i * size + j] = MatrixKernels.Dot(columns[i], columns[j]);
        }

        return Cholesky.Of(gram, size, size, tolerance);
    }

    /// <summary>
    /// A weighted fit with an intercept in double precision, which can tell an exact relation from a close one.
    /// </summary>
    /// <param name="terms">The columns to fit with.</param>
    /// <param name="target">The column to fit.</param>
    /// <param name="weights">What each row's residual is multiplied by.</param>
    public static (double[] Coefficients, double[] Residuals) Exact(double[][] terms, double[] target, double[] weights)
    {
        using var scope = Workspace.Enter();
        double[] Weighted(double[] values) =>
            Array.ConvertAll(Indices.Below(values.Length), i => values[i] * weights[i]);
        double[] squares = Weighted(weights), residuals = Centred(target, squares);
        double[][] centred = Array.ConvertAll(terms, term => Centred(term, squares));
        double[][] weighted = Array.ConvertAll(centred, Weighted);
        double[] coefficients = RemoveInPlace(Factor(weighted), weighted, Weighted(residuals));
        for (int j = 0; j < terms.Length; j++)
            SpanKernels.AddScaled(centred[j], -coefficients[j], residuals);
        return (coefficients, residuals);
    }

    /// <summary>Leaves in the response its residual, and returns the weights of the factor's columns.</summary>
    public static double[] RemoveInPlace(Cholesky factor, double[][] columns, double[] response)
    {
        // The second pass fits what rounding left in the first.
        var weights = new double[columns.Length];
        for (int pass = 0; pass < 2; pass++)
        {
            double[] step = Array.ConvertAll(columns, column => MatrixKernels.Dot(column, response));
            factor.Solve(step, step);
            for (int j = 0; j < columns.Length; j++)
                SpanKernels.AddScaled(columns[j], -step[j], response);
            SpanKernels.AddScaled(step, 1, weights);
        }

        return weights;
    }

    /// <summary>A copy of some values, less their mean under some weights or none.</summary>
    public static double[] Centred(double[] values, double[]? weights = null)
    {
        double mean = weights is null ? values.Average() : MatrixKernels.Dot(values, weights) / weights.Sum();
        return Array.ConvertAll(values, value => value - mean);
    }
}
