using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Laws;

/// <summary>The law of a continuous noise, as the fit saw it.</summary>
/// <param name="Units">Its mean and deviation before it was standardised.</param>
/// <param name="Quantiles">Equally likely standardised values, rising.</param>
internal sealed record NoiseLaw(Standardization Units, float[] Quantiles)
{
    /// <summary>Enough to draw from, and few enough to keep for every module.</summary>
    private const int MaxQuantiles = 256;

    /// <param name="units">How the noise was standardised.</param>
    /// <param name="standardized">Its values.</param>
    /// <param name="order">Their places, from the lowest to the highest.</param>
    public static NoiseLaw Of(Standardization units, ReadOnlySpan<float> standardized, ReadOnlySpan<int> order)
    {
        var quantiles = new float[Math.Min(MaxQuantiles, order.Length)];
        for (int i = 0; i < quantiles.Length; i++)
            quantiles[i] = standardized[order[(int)((i + 0.5) / quantiles.Length * order.Length)]];
        return new NoiseLaw(units, quantiles);
    }

    public double Draw(RandomStream random) => Quantiles[random.NextIndex(Quantiles.Length)];
}
