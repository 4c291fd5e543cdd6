using Divot.Graph.Fitting;
using Divot.Graph.Preparation;
using MathNet.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>
/// How much spreading the ties of a variable raises the entropy of its noise, in nats per row, much as in Sheppard's
/// correction. Left in the score, it would favour a coarsely recorded variable as the cause.
/// </summary>
internal static class RoundingBias
{
    /// <summary>Spreading is blamed for at most this share of the noise's variance: more is guesswork.</summary>
    private const double LargestShare = 0.5;

    public static double Of(ContinuousPart part, PreparedColumn column)
    {
        if (column.CellVariances is not { } cells)
            return 0;

        var fit = part.Fit;
        ReadOnlySpan<float> scale = fit.Scale is null ? [] : fit.Scale.LogScale.Values;
        ReadOnlySpan<float> warp = fit.Mean.Warp is null ? [] : fit.Mean.Warp.LogVolume.Values;
        float typical = (float)(fit.Noise.Entropy - Constants.LogSqrt2PiE);
        int count = fit.Noise.Order.Length;
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            float logDeviation = typical + (scale.IsEmpty ? 0 : scale[i]) + (warp.IsEmpty ? 0 : warp[i]);
            sum += Math.Min(1, cells[part.Rows?[i] ?? i] * MathF.Exp(-2 * logDeviation));
        }

        return OfShare(sum / count);
    }

    /// <summary>For noise with the same deviation in every row.</summary>
    public static double Of(double deviation, PreparedColumn column) =>
        column.CellVariances is { } cells ? OfShare(cells.Average() / (deviation * deviation)) : 0;

    private static double OfShare(double share) => -Math.Log(1 - Math.Min(LargestShare, share)) / 2;
}
