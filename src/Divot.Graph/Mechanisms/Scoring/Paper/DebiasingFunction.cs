using System.Numerics.Tensors;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Scoring.Paper;

/// <summary>Least squares on features of the parents, where each batch has a mean of its own.</summary>
internal sealed class DebiasingFunction
{
    // Ten bumps follow the paper's hardest curve, sin(4x); each needs rows to be fitted on.
    private const int BumpsPerParent = 10;
    private const int MaxBumps = 60;
    private const int RowsPerBump = 10;

    /// <summary>Bumps this much wider than their spacing add up to a smooth curve.</summary>
    private const double BumpOverlap = 1.25;

    /// <summary>Per batch entry. It keeps collinear features, and those constant in every batch, solvable.</summary>
    private const double Ridge = 1e-8;

    private readonly double[][] _features;
    private readonly double[] _gram;

    private DebiasingFunction(double[][] features, int[][] batches)
    {
        _features = features;
        int size = features.Length;
        _gram = new double[size * size];
        double[][] centred = Array.ConvertAll(features, _ => new double[batches[0].Length]);
        foreach (int[] batch in batches)
        {
            for (int i = 0; i < features.Length; i++)
            {
                BatchTransport.GatherCentred(features[i], batch, centred[i]);
                _gram[i * size + i] += Ridge * batch.Length;
                for (int j = 0; j <= i; j++)
                    _gram[j * size + i] += TensorPrimitives.Dot<double>(centred[i], centred[j]);
            }
        }
    }

    /// <summary>Null where there is nothing to subtract.</summary>
    public static DebiasingFunction? Create(PaperDebiasing kind, ParentSpace space, int[][] batches)
    {
        if (kind == PaperDebiasing.None || space.Axes.Length == 0)
            return null;
        return new(kind == PaperDebiasing.Linear ? space.Axes : [.. space.Axes, .. Bumps(space)], batches);
    }

    /// <summary>
    /// The function that best explains the batches' residuals, given as each row's total over its batches.
    /// </summary>
    public double[] Fit(double[] rowResiduals)
    {
        using var scope = Workspace.Enter();
        double[] weights = Array.ConvertAll(_features, feature => MatrixKernels.Dot(feature, rowResiduals));
        Cholesky.Of(_gram, weights.Length, weights.Length, LeastSquares.ExactTolerance).Solve(weights, weights);
        var fit = new double[rowResiduals.Length];
        for (int i = 0; i < _features.Length; i++)
            TensorPrimitives.MultiplyAdd(_features[i], weights[i], fit, fit);
        return fit;
    }

    /// <summary>One layer of Gaussian units, in place of the paper's neural network.</summary>
    private static double[][] Bumps(ParentSpace space)
    {
        int count = Math.Clamp(Math.Min(BumpsPerParent * space.Axes.Length, space.Rows / RowsPerBump), 2, MaxBumps);
        int[] centres = space.Positions(count);
        double[][] distances = Array.ConvertAll(centres, space.SquaredDistances);
        double spacing = distances.Average(from =>
            Math.Sqrt(centres.Select(centre => from[centre]).Where(gap => gap > 0).DefaultIfEmpty(1).Min()));
        double rate = -0.5 / Math.Pow(BumpOverlap * spacing, 2);
        return Array.ConvertAll(distances, from => Array.ConvertAll(from, gap => Math.Exp(rate * gap)));
    }
}
