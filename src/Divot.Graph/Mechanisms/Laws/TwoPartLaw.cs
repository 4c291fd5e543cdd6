using Divot.Graph.Execution;
using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>A value that is either on a pile or continuous.</summary>
/// <param name="pile">The value of the pile.</param>
/// <param name="onPile">The law of "off the pile" (0) or "on it" (1).</param>
/// <param name="offPile">The law of the other values.</param>
internal sealed class TwoPartLaw(float pile, OrderedLaw onPile, ContinuousLaw offPile) : Law
{
    public override string Formula(string parents) =>
        $"pile if U > p({parents}), otherwise {offPile.Formula(parents)}";

    public override IConditional[] Given(ParentBasis[] parents, int rows)
    {
        IConditional[] choices = onPile.Given(parents, rows), values = offPile.Given(parents, rows);
        for (int row = 0; row < rows; row++)
            values[row] = new Conditional(pile, choices[row], values[row], offPile.Noise);
        return values;
    }

    private sealed class Conditional(float pile, IConditional choice, IConditional other, NoiseLaw residuals)
        : IConditional
    {
        public double Centre => choice.Centre * pile + (1 - choice.Centre) * other.Centre;

        public Noise ToNoise(double value, RandomStream random) => (float)value == pile
            ? choice.ToNoise(1, random) with { Residual = residuals.Draw(random) }
            : choice.ToNoise(0, random) with { Residual = other.ToNoise(value, random).Residual };

        public double Departure(double value) => Math.CopySign(
            (float)value == pile ? choice.Departure(1) : double.Hypot(choice.Departure(0), other.Departure(value)),
            value - Centre);

        public double ToValue(Noise noise) => choice.ToValue(noise) == 1 ? pile : other.ToValue(noise);
    }
}
