using System.Numerics.Tensors;

namespace Divot.Graph.Scoring.Paper;

/// <summary>
/// The one-dimensional transports between each batch and its noise sample, and the variance divergence that they give.
/// An instance holds the last coupling, so it belongs to one thread.
/// </summary>
internal sealed class BatchTransport
{
    /// <summary>
    /// The noise scale of a child that its parents determine. It keeps the normalised measure finite.
    /// </summary>
    private const double MinTheta = 1e-9;

    /// <summary>A debiasing step that gains less than this share is the last.</summary>
    private const double Convergence = 1e-3;

    // Six strides span the gap between a least-squares step and the flattest valley.
    private const double StrideGrowth = 3;
    private const double MaxStride = 243;

    private readonly int[][] _batches;
    private readonly double[][] _noise;
    private readonly double[][] _sorted;
    private readonly DebiasingFunction? _debiasing;
    private readonly double _noiseSquares;
    private readonly int _terms;
    private readonly int _rows;

    /// <param name="rows">The number of rows.</param>
    /// <param name="batches">The rows of each batch, all of one length. They are reordered.</param>
    /// <param name="noise">A sorted, centred sample for each batch.</param>
    /// <param name="debiasing">What to subtract from the child, if anything.</param>
    public BatchTransport(int rows, int[][] batches, double[][] noise, DebiasingFunction? debiasing)
    {
        _rows = rows;
        _batches = batches;
        _noise = noise;
        _debiasing = debiasing;
        _sorted = Array.ConvertAll(batches, batch => new double[batch.Length]);
        _noiseSquares = noise.Sum(sample => TensorPrimitives.SumOfSquares<double>(sample));
        _terms = batches.Sum(batch => batch.Length - 1);
    }

    /// <summary>The noise scale that minimises the divergence.</summary>
    public double Theta { get; private set; }

    /// <summary>The mean over the batches of the variance of the velocities.</summary>
    public double Divergence { get; private set; }

    public double Normalised => Divergence / (Theta * Theta);

    public static void GatherCentred(double[] values, int[] batch, double[] destination)
    {
        for (int i = 0; i < batch.Length; i++)
            destination[i] = values[batch[i]];
        TensorPrimitives.Subtract(destination, TensorPrimitives.Sum<double>(destination) / batch.Length, destination);
    }

    /// <summary>
    /// Minimises the divergence over θ and the debiasing function. For a given coupling both are least-squares
    /// problems, so it alternates them with sorting; no step can raise the divergence, and none has a learning rate.
    /// </summary>
    public void Fit(double[] child, int maxSteps)
    {
        double[] values = [.. child];
        Couple(values);
        if (_debiasing is null)
            return;

        // With θ at zero the first step is the plain regression within batches.
        Move(values, _debiasing.Fit(RowResiduals(theta: 0)), 1);
        for (int step = 0; step < maxSteps; step++)
        {
            double before = Divergence;
            Descend(values, _debiasing.Fit(RowResiduals(Theta)));
            if (Divergence >= before * (1 - Convergence))
                break;
        }
    }

    /// <summary>
    /// The rate at which the measure changes with each row's weight, for fixed batches. For a transport cost that
    /// is its Kantorovich potential, whose slope is twice the velocity; for θ, the integral of the coupled noise.
    /// </summary>
    public double[] RowEffects(bool normalised)
    {
        double perCost = (normalised ? 1 / (Theta * Theta) : 1) / _terms;
        double perTheta = normalised ? -2 * Normalised / Theta / _noiseSquares : 0;
        double[] effects = new double[_rows], potential = new double[_batches[0].Length];
        for (int b = 0; b < _batches.Length; b++)
        {
            double[] sorted = _sorted[b], noise = _noise[b];
            potential[0] = 0;
            for (int i = 1; i < sorted.Length; i++)
            {
                double value = (sorted[i] + sorted[i - 1]) / 2, source = (noise[i] + noise[i - 1]) / 2;
                double slope = perCost * 2 * (value - Theta * source) + perTheta * source;
                potential[i] = potential[i - 1] + slope * (sorted[i] - sorted[i - 1]);
            }

            double mean = potential.Average();
            for (int i = 0; i < sorted.Length; i++)
                effects[_batches[b][i]] += potential[i] - mean;
        }

        return effects;
    }

    /// <summary>
    /// Sorting again absorbs most of a least-squares step, so the stride grows for as long as that pays.
    /// </summary>
    private void Descend(double[] values, double[] direction)
    {
        for (double stride = 1; stride <= MaxStride; stride *= StrideGrowth)
        {
            double before = Divergence;
            Move(values, direction, stride);
            if (Divergence >= before)
            {
                Move(values, direction, -stride);
                return;
            }
        }
    }

    private void Move(double[] values, double[] direction, double stride)
    {
        TensorPrimitives.MultiplyAdd(direction, -stride, values, values);
        Couple(values);
    }

    private void Couple(double[] values)
    {
        double cross = 0, squares = 0;
        for (int b = 0; b < _batches.Length; b++)
        {
            GatherCentred(values, _batches[b], _sorted[b]);
            Array.Sort(_sorted[b], _batches[b]);
            cross += TensorPrimitives.Dot<double>(_sorted[b], _noise[b]);
            squares += TensorPrimitives.SumOfSquares<double>(_sorted[b]);
        }

        Theta = Math.Max(MinTheta, cross / _noiseSquares);
        Divergence = Math.Max(0, squares - cross * cross / _noiseSquares) / _terms;
    }

    private double[] RowResiduals(double theta)
    {
        var totals = new double[_rows];
        for (int b = 0; b < _batches.Length; b++)
        {
            for (int i = 0; i < _batches[b].Length; i++)
                totals[_batches[b][i]] += _sorted[b][i] - theta * _noise[b][i];
        }

        return totals;
    }
}
