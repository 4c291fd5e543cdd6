using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Fitting;

/// <summary>
/// The maximum-entropy density with the sample's mean, variance, and two bounded measures of skew and tails
/// (Hyvärinen 1998). It sees a slight departure from the Gaussian in far fewer rows than spacings need.
/// </summary>
internal static class TiltedGaussian
{
    private const int Moments = 4;

    /// <summary>
    /// The density is integrated on a grid this fine, which is exact to single precision for so smooth a function.
    /// </summary>
    private const double GridStep = 0.25;

    /// <summary>The grid reaches seven deviations either way.</summary>
    private const int GridPoints = 57;

    private const int NewtonSteps = 4;

    /// <summary>
    /// The odd measure fades over a wider range than the even one, since skew shows further out than peakedness.
    /// </summary>
    private const float OddDecay = -0.125f;

    private const float EvenDecay = -0.5f;

    private static readonly double[][] Grid =
        [.. Enumerable.Range(-GridPoints / 2, GridPoints).Select(i => Features(i * GridStep))];

    /// <summary>
    /// Each row's negative log density, for standardised values. Falls back to the given Gaussian losses where no tilt
    /// fits.
    /// </summary>
    public static ColumnBlock Losses(ColumnBlock z, ColumnBlock gaussianLosses)
    {
        var losses = ColumnBlock.Take(z.Rows);
        using var scope = Workspace.Enter();
        var features = ColumnBlock.Take(z.Rows, Moments);
        z.Values.CopyTo(features[0]);
        ColumnKernels.Multiply(z, z, features.Column(1));
        ColumnKernels.Exp(features.Column(1), OddDecay, features.Column(2));
        ColumnKernels.Multiply(z, features.Column(2), features.Column(2));
        ColumnKernels.Exp(features.Column(1), EvenDecay, features.Column(3));

        Span<double> target = [0, 1, ColumnKernels.Mean(features.Column(2)), ColumnKernels.Mean(features.Column(3))];
        Span<double> weights = [0, 0.5, 0, 0];
        double logNormalizer = Match(target, weights);

        // Without a clearly positive weight on the square, the density has mass beyond the grid and is no density at
        // all.
        if (!(weights[1] > 0.1) || !double.IsFinite(logNormalizer))
            return gaussianLosses;

        losses.Values.Fill((float)logNormalizer);
        MatrixKernels.AddCombination(features, weights, losses);
        return losses;
    }

    private static double[] Features(double z) =>
        [z, z * z, z * Math.Exp(OddDecay * z * z), Math.Exp(EvenDecay * z * z)];

    /// <summary>
    /// Newton steps on the weights of exp(-weights . features) towards the target means. Returns the log of its
    /// integral.
    /// </summary>
    private static double Match(ReadOnlySpan<double> target, Span<double> weights)
    {
        Span<double> mean = stackalloc double[Moments], covariance = stackalloc double[Moments * Moments];
        var cholesky = new Cholesky(Moments);
        for (int step = 0; ; step++)
        {
            mean.Clear();
            covariance.Clear();
            double total = 0;
            foreach (double[] f in Grid)
            {
                double mass =
                    Math.Exp(-(weights[0] * f[0] + weights[1] * f[1] + weights[2] * f[2] + weights[3] * f[3]));
                total += mass;
                for (int i = 0; i < Moments; i++)
                {
                    mean[i] += mass * f[i];
                    for (int j = i; j < Moments; j++)
                        covariance[i * Moments + j] += mass * f[i] * f[j];
                }
            }

            double miss = 0;
            for (int i = 0; i < Moments; i++)
            {
                for (int j = i; j < Moments; j++)
                {
                    covariance[i * Moments + j] = covariance[i * Moments + j] / total
                        - mean[i] * mean[j] / (total * total);
                }

                mean[i] = mean[i] / total - target[i];
                miss += Math.Abs(mean[i]);
            }

            if (step == NewtonSteps || !(miss > 1e-3))
                return Math.Log(total * GridStep);

            cholesky.Factor(covariance, Moments, []);
            cholesky.Solve(mean, mean);

            // A step may take at most half of the weight on the square, which keeps the tails in check.
            double length = mean[1] < -weights[1] / 2 ? -weights[1] / 2 / mean[1] : 1;
            for (int i = 0; i < Moments; i++)
                weights[i] += length * mean[i];
        }
    }
}
