using System.Numerics.Tensors;
using Divot.Graph.Execution;

namespace Divot.Graph.Scoring.Paper;

/// <summary>The generated noise that a batch is transported to.</summary>
internal static class NoiseSource
{
    /// <summary>
    /// A sorted, centred sample from the family, which is scaled to variance one so that θ² is the noise variance.
    /// </summary>
    public static double[] SortedSample(PaperNoise family, int count, RandomStream random)
    {
        var sample = new double[count];
        for (int i = 0; i < count; i++)
        {
            sample[i] = family switch
            {
                PaperNoise.Uniform => Math.Sqrt(12) * random.NextUniform(),
                PaperNoise.Beta => Math.Sqrt(2) * Math.Cos(Math.PI * random.NextUniform()),
                PaperNoise.Laplace => Math.Log(random.NextUniform() / random.NextUniform()) / Math.Sqrt(2),
                _ => random.NextNormal(),
            };
        }

        Array.Sort(sample);
        TensorPrimitives.Subtract(sample, sample.Average(), sample);
        return sample;
    }
}
