using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>What a row's features tell of several Gaussian hidden causes that act linearly.</summary>
/// <param name="Filters">For each cause, the weights of the features in its mean.</param>
/// <param name="Spread">Lower triangular rows T, such that T'T is the causes' covariance about those means.</param>
internal sealed record FactorPosterior(double[][] Filters, double[][] Spread)
{
    /// <summary>Sweeps over all pairs of causes; the rotation has long settled by then.</summary>
    private const int Sweeps = 12;

    /// <summary>The deviation of the causes about their first estimates.</summary>
    private const double StartingWidth = 0.3;

    private const double LeastEigenvalue = 1e-6;

    public int Count => Filters.Length;

    /// <summary>One cause's part of the entropy about the means, less that of a unit Gaussian.</summary>
    public double LogWidth(int cause) => Math.Log(Spread[cause][cause]);

    /// <summary>A start: the first principal components of what some filters give.</summary>
    public static FactorPosterior Components(double[][] known, double[][] filters, int count)
    {
        double[] products = new FactorPosterior(filters, []).OwnMoments(known);
        var (values, vectors) = SymmetricEigen.DecomposeInPlace(products, filters.Length);
        double[][] byFeature = Transposed(filters, known.Length);
        double[] Component(Index place) => Array.ConvertAll(byFeature, weights =>
            MatrixKernels.Dot(weights, vectors[place]) / Math.Sqrt(Math.Max(values[place], LeastEigenvalue)));
        int[] causes = Indices.Below(count);
        double[][] spread = Array.ConvertAll(causes, i => Array.ConvertAll(causes, j => i == j ? StartingWidth : 0));
        return new FactorPosterior(Array.ConvertAll(causes, rank => Component(^(1 + rank))), spread);
    }

    /// <summary>The posterior under some fits, for causes of the given prior variances.</summary>
    public static FactorPosterior Under(LinearModule[] modules, LinearFit[] fits, double[] variances)
    {
        int count = variances.Length, features = fits[0].Weights.Length - count;
        var precision = new double[count * count];
        double[][] byFeature = Array.ConvertAll(Indices.Below(features), _ => new double[count]);
        for (int cause = 0; cause < count; cause++)
        {
            precision[cause * count + cause] = 1 / variances[cause];
            for (int i = 0; i < fits.Length; i++)
            {
                double[] weights = fits[i].Weights;
                double pull = weights[features + cause] / fits[i].Variance;
                for (int other = 0; other < count; other++)
                    precision[cause * count + other] += pull * weights[features + other];
                for (int feature = 0; pull != 0 && feature < features; feature++)
                    byFeature[feature][cause] += pull * ((feature == modules[i].Response ? 1 : 0) - weights[feature]);
            }
        }

        using var scope = Workspace.Enter();
        var cholesky = Cholesky.Of(precision, count, count);
        foreach (double[] column in byFeature)
            cholesky.Solve(column, column);

        var spread = new double[count][];
        for (int cause = 0; cause < count; cause++)
            spread[cause] = cholesky.InverseFactor.Slice(cause * cholesky.Stride, count).ToArray();
        return new FactorPosterior(Transposed(byFeature, count), spread);
    }

    /// <summary>
    /// Turns the loadings on the causes, which any rotation fits alike, until each column has few large ones. This is
    /// the quartimax rotation, which unlike varimax leaves a cause of all columns whole.
    /// </summary>
    public static LinearFit[] Rotated(LinearFit[] fits, int causes)
    {
        double[][] weights = Array.ConvertAll(fits, fit => (double[])fit.Weights.Clone());
        int end = weights[0].Length, first = end - causes;
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int a = first; a < end; a++)
            {
                for (int b = first; b < a; b++)
                    RotateInPlace(weights, a, b);
            }
        }

        return [.. fits.Select((fit, i) => fit with { Weights = weights[i] })];
    }

    /// <summary>
    /// The same causes, mixed so that they are uncorrelated and of unit variance, which EM alone is slow to reach. The
    /// spread is then no longer triangular.
    /// </summary>
    public FactorPosterior Whitened(double[][] known)
    {
        using var scope = Workspace.Enter();
        var cholesky = Cholesky.Of(OwnMoments(known), Count, Count);
        double[] Mixed(double[] values)
        {
            var mixed = new double[Count];
            cholesky.Whiten(values, mixed);
            return mixed;
        }

        double[][] byFeature = Array.ConvertAll(Transposed(Filters, known.Length), Mixed);
        return new FactorPosterior(Transposed(byFeature, Count), Array.ConvertAll(Spread, Mixed));
    }

    /// <summary>The features' mean products, widened by the causes' expected ones.</summary>
    public double[][] Moments(double[][] known)
    {
        int features = known.Length, width = features + Count;
        var moments = new double[width][];
        for (int i = 0; i < width; i++)
        {
            moments[i] = new double[width];
            if (i < features)
                known[i].CopyTo(moments[i], 0);
        }

        for (int cause = 0; cause < Count; cause++)
        {
            double[] row = moments[features + cause];
            for (int i = 0; i < features; i++)
                row[i] = moments[i][features + cause] = MatrixKernels.Dot(Filters[cause], known[i]);
            for (int other = 0; other < Count; other++)
            {
                row[features + other] = MatrixKernels.Dot(Filters[other], row);
                foreach (double[] spread in Spread)
                    row[features + other] += spread[cause] * spread[other];
            }
        }

        return moments;
    }

    private double[] OwnMoments(double[][] known) =>
        [.. Moments(known)[known.Length..].SelectMany(row => row[known.Length..])];

    private static double[][] Transposed(double[][] rows, int columns) =>
        Array.ConvertAll(Indices.Below(columns), column => Array.ConvertAll(rows, row => row[column]));

    private static void RotateInPlace(double[][] weights, int a, int b)
    {
        double across = 0, along = 0;
        foreach (double[] row in weights)
        {
            double u = row[a] * row[a] - row[b] * row[b], v = 2 * row[a] * row[b];
            (across, along) = (across + 2 * u * v, along + u * u - v * v);
        }

        var (sin, cos) = Math.SinCos(Math.Atan2(across, along) / 4);
        foreach (double[] row in weights)
            (row[a], row[b]) = (cos * row[a] + sin * row[b], cos * row[b] - sin * row[a]);
    }
}
