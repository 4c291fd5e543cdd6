using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using MathNet.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>Draws each row's values of the causes of a <see cref="FactorFit"/>.</summary>
internal static class FactorDraws
{
    public static HiddenValues[] Of(FactorFit fit, List<float[]> features, RandomStream random)
    {
        var posterior = fit.Posterior;
        double[][] estimates = Array.ConvertAll(posterior.Filters, filter => Combination(features, filter));
        double[] scales = RowScales(fit, features, estimates);
        double[][] values = Array.ConvertAll(estimates, column => (double[])column.Clone());
        double logScales = 0;
        for (int row = 0; row < scales.Length; row++)
        {
            logScales += Math.Log(scales[row]);
            foreach (double[] spread in posterior.Spread)
            {
                double step = scales[row] * random.NextNormal();
                for (int cause = 0; cause < spread.Length; cause++)
                    values[cause][row] += step * spread[cause];
            }
        }

        double Information(int cause) =>
            scales.Length * (Entropy(values[cause]) - posterior.LogWidth(cause) - Constants.LogSqrt2PiE) - logScales;
        return Array.ConvertAll(Indices.Below(posterior.Count), cause =>
            new HiddenValues(values[cause], estimates[cause], Information(cause)) { ActLinearly = true });
    }

    public static double[] Combination(List<float[]> features, double[] weights)
    {
        using var scope = Workspace.Enter();
        int[] used = Indices.Where(features.Count, i => weights[i] != 0);
        if (used.Length == 0)
            return new double[features[0].Length];

        var block = ColumnBlock.Of(Array.ConvertAll(used, i => features[i]), null);
        var sum = MatrixKernels.Combination(block, Array.ConvertAll(used, i => weights[i]));
        return Array.ConvertAll(sum.Values.ToArray(), value => (double)value);
    }

    /// <summary>
    /// Where all noises are wide in the same rows, as on a market's wild days, those rows tell less of the causes. Each
    /// row's mean squared noise is shrunk towards one by as much as chance explains of its variance.
    /// </summary>
    private static double[] RowScales(FactorFit fit, List<float[]> features, double[][] estimates)
    {
        List<float[]> all =
            [.. features, .. estimates.Select(column => Array.ConvertAll(column, value => (float)value))];
        var squares = new double[features[0].Length];
        foreach (var (module, terms) in fit.Modules.Zip(fit.Fits))
        {
            double[] fitted = Combination(all, terms.Weights);
            for (int row = 0; row < squares.Length; row++)
                squares[row] += Math.Pow(features[module.Response][row] - fitted[row], 2) / terms.Variance;
        }

        double mean = Math.Max(squares.Average(), double.Epsilon);
        double variance = squares.Average(square => Math.Pow(square / mean - 1, 2));
        double chance = 2.0 / (fit.Modules.Length - estimates.Length);
        double trust = Math.Max(0, 1 - chance / variance) / (1 + chance);
        return Array.ConvertAll(squares, square => Math.Sqrt(1 + trust * (square / mean - 1)));
    }

    private static double Entropy(double[] values)
    {
        using var scope = Workspace.Enter();
        return new NoiseEntropy(ColumnBlock.Of([Array.ConvertAll(values, value => (float)value)], null)).Entropy;
    }
}
