using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using MathNet.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// Several Gaussian hidden causes that act linearly. Their posterior follows from the features' products, so a step of
/// EM reads no row. Leaving their variances free speeds it up.
/// </summary>
internal sealed class GaussianFactors : IHiddenLaw
{
    /// <summary>The deviation of the causes about their first estimates.</summary>
    private const double StartingWidth = 0.3;

    /// <summary>Steps of EM, and sweeps over all pairs of causes; both have long settled by then.</summary>
    private const int Sweeps = 16;

    public static GaussianFactors Law { get; } = new();

    /// <summary>The weights of the features in the first principal components of the modules' noises.</summary>
    public static double[][] Components(RoughModel model, TermModule[] modules, int count)
    {
        double[][] noises = Array.ConvertAll(modules, module =>
            module.NoiseFilter(module.Fit(model.Products, module.EarlyTerms), model.Count));
        double[] products = [.. Products(model, noises, []).SelectMany(row => row[model.Count..])];
        var (values, vectors) = SymmetricEigen.DecomposeInPlace(products, noises.Length);
        return Array.ConvertAll(Indices.Below(count), rank => Mixed(noises, Array.ConvertAll(
            vectors[^(1 + rank)], weight => weight / Math.Sqrt(Math.Max(values[^(1 + rank)], 1e-6)))));
    }

    /// <summary>A start near some filters' values.</summary>
    public static Posterior Near(RoughModel model, double[][] filters)
    {
        int[] all = Indices.Below(filters.Length);
        return new(Products(
            model, filters, Array.ConvertAll(all, i => Array.ConvertAll(all, j => i == j ? StartingWidth : 0))));
    }

    /// <summary>
    /// The fit after the causes have settled, uncorrelated, and been turned to act on few columns each. That is the
    /// quartimax rotation, which unlike varimax leaves a cause of all columns whole.
    /// </summary>
    public static HiddenFit Simplified(HiddenFit fit)
    {
        for (int step = 0; step < Sweeps; step++)
            fit = fit.Under(Whitened(fit));

        // The causes are each module's last terms.
        double[][] weights = Array.ConvertAll(fit.Fits, terms => (double[])terms.Weights.Clone());
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int a = 1; a <= fit.Posterior.Products.Length; a++)
            {
                for (int b = 1; b < a; b++)
                    RotateInPlace(weights, ^a, ^b);
            }
        }

        return fit with { Fits = [.. fit.Fits.Select((terms, i) => terms with { Weights = weights[i] })] };
    }

    public Posterior Given(RoughModel model, double[][] values)
    {
        using var scope = Workspace.Enter();
        var block = Block(values);
        return new(model.ProductsWith(block, (a, b) => MatrixKernels.Dot(values[a], values[b]) / block.Rows));
    }

    public Posterior Infer(HiddenFit fit)
    {
        var (filters, spread) = Solve(fit);
        double[][] products = Products(fit.Model, filters, spread);
        return new(products, Indices.Below(filters.Length).Sum(h =>
            Math.Log(Math.Sqrt(products[h][fit.Model.Count + h]) / spread[h][h])));
    }

    public HiddenValues[] Draw(HiddenFit fit, RandomStream random)
    {
        using var scope = Workspace.Enter();
        var (filters, spread) = Solve(fit);
        var means = fit.Model.Features.Combinations(filters);
        double[] Mean(int cause) => Array.ConvertAll(means[cause].ToArray(), value => (double)value);
        double[][] values = Array.ConvertAll(Indices.Below(filters.Length), Mean);
        double[] scales = RowScales(fit, filters);
        foreach (var (row, scale) in scales.Index())
        {
            double[] steps = Mixed(spread, Array.ConvertAll(spread, _ => scale * random.NextNormal()));
            for (int cause = 0; cause < steps.Length; cause++)
                values[cause][row] += steps[cause];
        }

        double Information(int cause) => scales.Length
            * (new NoiseEntropy(Block([values[cause]]))
                .Entropy - Math.Log(spread[cause][cause]) - Constants.LogSqrt2PiE)
            - scales.Sum(Math.Log);
        return [.. values.Select((drawn, cause) => new HiddenValues(drawn, Mean(cause), Information(cause), this))];
    }

    /// <summary>
    /// The weights of the features in each cause's mean, and lower triangular rows T such that T'T is the causes'
    /// covariance about those.
    /// </summary>
    private static (double[][] Filters, double[][] Spread) Solve(HiddenFit fit)
    {
        var (pulls, precision) = fit.Likelihood();
        for (int h = 0; h < pulls.Length; h++)
            precision[h][h] += 1 / fit.Posterior.Products[h][fit.Model.Count + h];
        double[][] spread = InverseFactor(precision);
        return (Array.ConvertAll(Indices.Below(pulls.Length), h =>
            Mixed(pulls, Mixed(spread, Array.ConvertAll(spread, row => row[h])))), spread);
    }

    /// <summary>
    /// An E step whose causes are uncorrelated and of unit variance, which EM alone is slow to reach.
    /// </summary>
    private static Posterior Whitened(HiddenFit fit)
    {
        int known = fit.Model.Count;
        double[][] products = Law.Infer(fit).Products;
        double[][] mixes = InverseFactor(Array.ConvertAll(products, row => row[known..]));
        return new([.. mixes.Select((mix, h) =>
            (double[])[.. Mixed(products, mix)[..known], .. mixes.Select((_, other) => other == h ? 1 : 0)])]);
    }

    private static double[][] Products(RoughModel model, double[][] filters, double[][] spread) =>
        [.. filters.Select((filter, h) =>
        {
            double[] known = Mixed(model.Products, filter);
            var own =
                filters.Select((other, k) => MatrixKernels.Dot(other, known) + spread.Sum(row => row[h] * row[k]));
            return (double[])[.. known, .. own];
        })];

    /// <summary>
    /// Where all noises are wide in the same rows, as on a market's wild days, those rows tell less of the causes. Each
    /// row's mean squared noise is shrunk towards one by as much as chance explains of its variance.
    /// </summary>
    private static double[] RowScales(HiddenFit fit, double[][] filters)
    {
        int known = fit.Model.Count;
        var noises = fit.Model.Features.Combinations([.. fit.Modules.Zip(fit.Fits, (module, terms) =>
        {
            double[] noise = module.NoiseFilter(terms, known + filters.Length);
            return Mixed([noise[..known], .. filters], [1, .. noise[known..]]);
        })]);
        double[] squares =
            Array.ConvertAll(Indices.Below(noises.Rows), row => noises.RowAt(row).Sum(x => (double)x * x));
        double mean = Math.Max(squares.Average(), double.Epsilon);
        double variance = squares.Average(square => Math.Pow(square / mean - 1, 2));
        double chance = 2.0 / (fit.Modules.Length - filters.Length);
        double trust = Math.Max(0, 1 - chance / variance) / (1 + chance);
        return Array.ConvertAll(squares, square => Math.Sqrt(1 + trust * (square / mean - 1)));
    }

    private static double[][] InverseFactor(double[][] matrix)
    {
        using var scope = Workspace.Enter();
        int size = matrix.Length;
        var factor = Cholesky.Of([.. matrix.SelectMany(row => row)], size, size);
        return Array.ConvertAll(
            Indices.Below(size), i => factor.InverseFactor.Slice(i * factor.Stride, size).ToArray());
    }

    /// <summary>The sum of some rows, each times its weight.</summary>
    private static double[] Mixed(double[][] rows, double[] weights)
    {
        var sum = new double[rows[0].Length];
        for (int i = 0; i < rows.Length; i++)
        {
            if (weights[i] != 0)
                SpanKernels.AddScaled(rows[i], weights[i], sum);
        }

        return sum;
    }

    private static ColumnBlock Block(double[][] columns) =>
        ColumnBlock.Of(Array.ConvertAll(columns, column => Array.ConvertAll(column, value => (float)value)), null);

    private static void RotateInPlace(double[][] weights, Index a, Index b)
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
