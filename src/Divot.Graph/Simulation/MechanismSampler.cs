using System.Numerics.Tensors;
using Divot.Graph.Execution;

namespace Divot.Graph.Simulation;

/// <summary>
/// Draws one variable's mechanism and applies it. In every family each parent has a term of its own,
/// standardised and then weighted away from zero, so that no edge is without effect.
/// </summary>
internal sealed class MechanismSampler(
    double[][] parents, double[] noise, double faintness, RandomStream random, CancellationToken cancellation)
{
    // The weakest parent keeps over a third of the strongest one's variance.
    private const double MinWeight = 0.6;

    // Noise makes 14% to 39% of a variable's variance: clear effects, yet nothing near deterministic.
    private const double MinNoiseScale = 0.4;
    private const double MaxNoiseScale = 0.8;

    // At the faintest, noise makes over 80% of it.
    private const double FaintNoise = 2;

    // Over four standard deviations these give from one bend to about three.
    private const double MinFrequency = 0.6;
    private const double MaxFrequency = 2;
    private const int WavesPerCurve = 3;
    private const int WavesPerSurface = 12;

    // The noise scale varies up to fivefold over the parents' range.
    private const double LogScaleRange = 0.8;

    // The noise also bypasses the network, whose saturated units would leave the child deterministic.
    private const double NoiseBypass = 0.2;

    private readonly double[] _scratch = new double[noise.Length];

    /// <summary>The child's standardised values.</summary>
    public double[] Draw(MechanismFamily family)
    {
        if (parents.Length == 0)
            return Pilot.StandardiseInplace(noise);
        if (family == MechanismFamily.Mixed)
            family = (MechanismFamily)random.NextIndex((int)MechanismFamily.Mixed);

        double noiseScale = random.NextUniform(MinNoiseScale, MaxNoiseScale) + FaintNoise * faintness;
        return family switch
        {
            MechanismFamily.Linear => Blend(SumOverParents(Line), noise, noiseScale),
            MechanismFamily.Additive => Blend(SumOverParents(Curve), noise, noiseScale),
            MechanismFamily.Joint => Blend(Blend(SumOverParents(Curve), Surface(), 1), noise, noiseScale),
            MechanismFamily.Heteroscedastic => Blend(SumOverParents(Curve), StretchedNoise(), noiseScale),
            MechanismFamily.Neural => Blend(SumOverParents(Network), noise, NoiseBypass + FaintNoise * faintness),
            _ => Warp(Blend(SumOverParents(Curve), noise, noiseScale)),
        };
    }

    private static double[] Blend(double[] total, double[] term, double weight)
    {
        TensorPrimitives.MultiplyAdd(term, weight, total, total);
        return Pilot.StandardiseInplace(total);
    }

    private double RandomSign() => 2 * random.NextIndex(2) - 1;

    private double[] SumOverParents(Func<double[], double[]> term)
    {
        var total = new double[noise.Length];
        double least = MinWeight * (1 - faintness);
        foreach (double[] parent in parents)
        {
            cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.MultiplyAdd(
                Pilot.StandardiseInplace(term(parent)), random.NextUniform(least, 1), total, total);
        }

        return Pilot.StandardiseInplace(total);
    }

    private double[] Line(double[] parent)
    {
        var line = new double[parent.Length];
        TensorPrimitives.Multiply(parent, RandomSign(), line);
        return line;
    }

    private double[] Curve(double[] parent)
    {
        var curve = new double[parent.Length];
        for (int wave = 0; wave < WavesPerCurve; wave++)
        {
            TensorPrimitives.Multiply(parent, random.NextUniform(MinFrequency, MaxFrequency), _scratch);
            AddWave(curve);
        }

        return curve;
    }

    /// <summary>Random Fourier features: close to a draw from a Gaussian process over all the parents.</summary>
    private double[] Surface()
    {
        var surface = new double[noise.Length];
        for (int wave = 0; wave < WavesPerSurface; wave++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(_scratch);
            foreach (double[] parent in parents)
            {
                TensorPrimitives.MultiplyAdd(
                    parent, random.NextNormal() * Math.Sqrt(2.0 / parents.Length), _scratch, _scratch);
            }

            AddWave(surface);
        }

        return Pilot.StandardiseInplace(surface);
    }

    /// <summary>Adds a cosine, of random phase and height, of the angles in the scratch array.</summary>
    private void AddWave(double[] total)
    {
        // Not TensorPrimitives.Cos, whose last bit depends on where the array lies in memory.
        double phase = random.NextUniform(0, 2 * Math.PI), height = random.NextNormal();
        for (int i = 0; i < total.Length; i++)
            total[i] += height * Math.Cos(_scratch[i] + phase);
    }

    private double[] StretchedNoise()
    {
        double[] logScale = SumOverParents(Curve);
        return Pilot.StandardiseInplace(
            [.. noise.Select((value, i) => value * Math.Exp(LogScaleRange * Math.Tanh(logScale[i])))]);
    }

    /// <summary>
    /// Three tanh units that switch at different values of one parent, so that they cannot cancel.
    /// Each also takes a parent drawn at random, and rises with the noise.
    /// </summary>
    private double[] Network(double[] parent)
    {
        var output = new double[parent.Length];
        for (int unit = -1; unit <= 1; unit++)
        {
            TensorPrimitives.Add(parent, unit + random.NextUniform(-0.3, 0.3), _scratch);
            TensorPrimitives.Multiply(_scratch, RandomSign() * random.NextUniform(1.2, 2.2), _scratch);
            TensorPrimitives.MultiplyAdd(
                parents[random.NextIndex(parents.Length)], random.NextUniform(-0.6, 0.6), _scratch, _scratch);
            TensorPrimitives.MultiplyAdd(
                noise, random.NextUniform(0.3, 0.7) / Math.Sqrt(parents.Length), _scratch, _scratch);
            double weight = random.NextUniform(MinWeight, 1);
            for (int i = 0; i < output.Length; i++)
                output[i] += weight * Math.Tanh(_scratch[i]);
        }

        return output;
    }

    /// <summary>A rising map that squeezes both tails, stretches both, or stretches one.</summary>
    private double[] Warp(double[] values)
    {
        double rate = random.NextUniform(1, 2), side = RandomSign();
        Converter<double, double> warp = random.NextIndex(3) switch
        {
            0 => value => Math.Tanh(rate * value / 2) + value / 20,
            1 => value => value * Math.Sqrt(1 + rate * value * value),
            _ => value => side * (double.Hypot(1, rate * value) + side * rate * value) + value / 20,
        };
        return Pilot.StandardiseInplace(Array.ConvertAll(values, warp));
    }
}
