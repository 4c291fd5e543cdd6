using Divot.Graph.Execution;
using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>Y = g(f(X) + s(X) N), where the warp g and the scale s may be absent.</summary>
/// <param name="mean">f.</param>
/// <param name="isLinear">Whether f is a linear function.</param>
/// <param name="scale">s.</param>
/// <param name="warp">The inverse of g.</param>
/// <param name="noise">The law of N.</param>
internal sealed class ContinuousLaw(
    FittedFunction mean, bool isLinear, ScaleFunction? scale, MonotoneMap? warp, NoiseLaw noise) : Law
{
    /// <summary>For too few rows to fit: the standardised value is its own noise.</summary>
    public static ContinuousLaw Unfitted { get; } =
        new(FittedFunction.Zero, true, null, null, new NoiseLaw(new(0, 1), [0]));

    public NoiseLaw Noise => noise;

    public override string Formula(string parents)
    {
        string noiseTerm = scale is null ? "N" : $"s({parents}) N";
        string sum = parents.Length == 0 ? noiseTerm : $"{(isLinear ? "linear" : "f")}({parents}) + {noiseTerm}";
        return warp is null ? sum : $"g({sum})";
    }

    public override IConditional[] Given(ParentBasis[] parents, int rows)
    {
        Span<float> means = mean.At(parents, rows).Values;
        Span<float> logScales = scale is null ? [] : scale.LogAt(parents, rows).Values;
        var conditionals = new IConditional[rows];
        for (int row = 0; row < rows; row++)
        {
            double factor = scale is null ? 1 : Math.Exp(logScales[row]);
            conditionals[row] =
                new Conditional(means[row] + factor * noise.Units.Mean, factor * noise.Units.Deviation, warp);
        }

        return conditionals;
    }

    private sealed class Conditional(double location, double deviation, MonotoneMap? warp) : IConditional
    {
        public double Centre => ToValue(default);

        public Noise ToNoise(double value, RandomStream random) => new(0, Departure(value));

        public double Departure(double value) => ((warp?.At(value) ?? value) - location) / deviation;

        public double ToValue(Noise noise)
        {
            double warped = location + deviation * noise.Residual;
            return warp?.Inverse(warped) ?? warped;
        }
    }
}
