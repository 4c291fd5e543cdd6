using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Numerics;
using MathNet.Numerics;

namespace Divot.Graph.Fitting;

/// <summary>
/// The entropy of a sample of noise, by the best of three densities after a charge for their freedom: Gaussian,
/// a Gaussian tilted for skew and tails, and m-spacings, which fit any shape.
/// </summary>
internal sealed class NoiseEntropy
{
    /// <summary>
    /// The tilt's charge in nats. Gaussian samples gain this much from its two parameters one time in twenty.
    /// </summary>
    private const double TiltCharge = 3;

    /// <summary>The spacings' charge in nats: Gaussian samples seldom gain this much from them.</summary>
    private const double SpacingCharge = 4;

    /// <summary>Half the window of a spacing, as a multiple of the square root of the rows.</summary>
    private const double WindowFactor = 1;

    /// <summary>
    /// Near an end, a window reaches this share of the way to it. More would smear a tail, and less adds variance.
    /// </summary>
    private const double EndShare = 0.35;

    /// <summary>A window narrower than this share of the noise's deviation is a tie, not a peak.</summary>
    private const double NarrowestWindow = 1e-5;

    private static readonly ConcurrentDictionary<int, double> WindowBiases = new();

    private readonly ColumnBlock _losses;
    private readonly Standardization _units;
    private readonly double _logDeviation;
    private readonly bool _lossesAreSorted;

    public NoiseEntropy(ColumnBlock noise)
    {
        int count = noise.Rows;
        Standardized = ColumnBlock.Take(count);
        _units = Standardization.Fit(noise, Standardized);
        _logDeviation = Math.Log(_units.Deviation);
        Order = Workspace.Take<int>(count);
        RadixSort.Order(Standardized.Values, Order.Span);

        var gaussianLosses = ColumnBlock.Take(count);
        ColumnKernels.Multiply(Standardized, Standardized, gaussianLosses);
        ColumnKernels.Affine(gaussianLosses, 0.5, Constants.LogSqrt2Pi, gaussianLosses);
        ColumnBlock tiltedLosses = TiltedGaussian.Losses(Standardized, gaussianLosses);
        ColumnBlock spacingLosses = SpacingLosses(Standardized.Values, Order.Span);
        double gaussian = Constants.LogSqrt2PiE;
        double tilted = ColumnKernels.Mean(tiltedLosses) + TiltCharge / count;
        double spacing = ColumnKernels.Mean(spacingLosses) + SpacingCharge / count;

        double best = Math.Min(gaussian, Math.Min(tilted, spacing));
        IsGaussian = best == gaussian;
        _lossesAreSorted = !IsGaussian && best == spacing;
        var otherLosses = _lossesAreSorted ? spacingLosses : tiltedLosses;
        _losses = IsGaussian ? gaussianLosses : otherLosses;

        // Averaging the likelihoods lets a faint departure from the Gaussian break what would otherwise be a tie.
        double weight = Math.Exp(count * (best - gaussian)) + Math.Exp(count * (best - tilted))
            + Math.Exp(count * (best - spacing));
        Entropy = _logDeviation + best - Math.Log(weight) / count;
    }

    /// <summary>In nats per row, with the density's charge.</summary>
    public double Entropy { get; }

    public bool IsGaussian { get; }

    /// <summary>How far <see cref="Entropy"/> lies below that of a Gaussian with the same variance.</summary>
    public double Negentropy => _logDeviation + Constants.LogSqrt2PiE - Entropy;

    public ColumnBlock Standardized { get; }

    /// <summary>The rows from the lowest noise to the highest.</summary>
    public Scratch<int> Order { get; }

    public NoiseLaw ToLaw() => NoiseLaw.Of(_units, Standardized.Values, Order.Span);

    /// <summary>Each row's negative log density. Their mean is <see cref="Entropy"/>.</summary>
    public ColumnBlock RowLosses()
    {
        var losses = ColumnBlock.Take(_losses.Rows);
        Span<float> source = _losses.Values, target = losses.Values;
        float shift = (float)(Entropy - ColumnKernels.Mean(_losses));
        for (int i = 0; i < source.Length; i++)
            target[_lossesAreSorted ? Order[i] : i] = source[i] + shift;
        return losses;
    }

    /// <summary>
    /// By rank, the log of the gap between the mean of the next values and the mean of the previous ones. Means are
    /// steadier than Vasicek's two end points. Windows shrink towards the ends, so that one outlier costs one row's
    /// loss.
    /// </summary>
    private static ColumnBlock SpacingLosses(ReadOnlySpan<float> values, ReadOnlySpan<int> order)
    {
        int count = values.Length, widest = Math.Max(2, (int)(WindowFactor * Math.Sqrt(count)));
        var losses = ColumnBlock.Take(count);
        var gaps = losses.Values;
        using var scope = Workspace.Enter();
        Span<double> sums = Workspace.Take<double>(count + 1).Span, scales = Workspace.Take<double>(widest + 1).Span;
        sums[0] = 0;
        double total = 0;
        for (int i = 0; i < count; i++)
            sums[i + 1] = total += values[order[i]];
        double rankUnit = Math.Exp(SpecialFunctions.DiGamma(count + 1));
        for (int half = 1; half <= widest; half++)
            scales[half] = rankUnit * WindowBiases.GetOrAdd(half, WindowBias) / (half * (half + 1.0));

        int end = Math.Min((count + 1) / 2, 2 + (int)Math.Ceiling(widest / EndShare));
        for (int rank = 0; rank < end; rank++)
        {
            int i = Math.Max(rank, 1), half = Math.Min(widest, 1 + (int)(EndShare * (i - 1)));
            gaps[rank] = Gap(sums, i, half, scales[half]);
            gaps[count - 1 - rank] = Gap(sums, count - 1 - i, half, scales[half]);
        }

        double bulkScale = scales[widest];
        for (int rank = end; rank < count - end; rank++)
            gaps[rank] = Gap(sums, rank, widest, bulkScale);

        ColumnKernels.Log(losses, losses);
        return losses;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Gap(ReadOnlySpan<double> sums, int rank, int half, double scale)
    {
        double gap = (sums[rank + 1 + half] - sums[rank + 1] - sums[rank] + sums[rank - half]) * scale;
        return (float)double.MaxNative(gap, NarrowestWindow);
    }

    /// <summary>
    /// A gap is a triangular sum of exponential spacings, close to a gamma variable, whose logarithm falls short of its
    /// mean's.
    /// </summary>
    private static double WindowBias(int half)
    {
        double shape = 3.0 * half * (half + 1) / (2 * half + 1);
        return shape / Math.Exp(SpecialFunctions.DiGamma(shape));
    }
}
