using Divot.Graph.Execution;

namespace Divot.Graph.Simulation;

/// <summary>Draws noise with mean zero and variance one.</summary>
internal static class NoiseSampler
{
    /// <summary>The fewest that leave the kurtosis finite.</summary>
    private const double StudentFreedom = 5;

    public static double[] Draw(NoiseFamily family, int count, RandomStream random)
    {
        if (family == NoiseFamily.Mixed)
            family = (NoiseFamily)random.NextIndex((int)NoiseFamily.Mixed);
        var noise = new double[count];
        for (int i = 0; i < count; i++)
            noise[i] = Next(family, random);
        return noise;
    }

    private static double Next(NoiseFamily family, RandomStream random) => family switch
    {
        NoiseFamily.Uniform => Math.Sqrt(3) * random.NextUniform(-1, 1),
        NoiseFamily.Laplace => Math.Log(random.NextUniform() / random.NextUniform()) / Math.Sqrt(2),
        NoiseFamily.Exponential => -Math.Log(random.NextUniform()) - 1,

        // Bailey's polar form of Student's t, scaled to variance one.
        NoiseFamily.StudentT =>
            Math.Sqrt((StudentFreedom - 2) * (Math.Pow(random.NextUniform(), -2 / StudentFreedom) - 1))
                * Math.Cos(2 * Math.PI * random.NextUniform()),
        _ => random.NextNormal(),
    };
}
