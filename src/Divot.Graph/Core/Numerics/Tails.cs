using Divot.Graph.Indexing;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Divot.Graph.Numerics;

/// <summary>Tail probabilities and quantiles of the standard distributions.</summary>
internal static class Tails
{
    /// <summary>R's <c>qnorm(p)</c>.</summary>
    public static double NormalQuantile(double p) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);

    /// <summary>The normal score of a rank, counted from zero, among so many.</summary>
    public static double NormalScore(int rank, int count) => NormalQuantile((rank + 0.5) / count);

    /// <summary>R's <c>pnorm(z)</c>.</summary>
    public static double NormalBelow(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    /// <summary>
    /// R's <c>pchisq(x, df, lower.tail = FALSE, log.p = TRUE)</c>. It stays finite, so that strong dependences can be
    /// ranked.
    /// </summary>
    public static double LogChiSquaredAbove(double x, double degrees)
    {
        if (!(x > 0) || degrees <= 0)
            return 0;

        double shape = degrees / 2, half = x / 2;
        if (half < 500 + 2 * shape)
            return Math.Log(Math.Max(double.Epsilon, SpecialFunctions.GammaUpperRegularized(shape, half)));
        return (shape - 1) * Math.Log(half) - half - SpecialFunctions.GammaLn(shape) - Math.Log(1 - (shape - 1) / half);
    }

    /// <summary>R's <c>2 * pt(-abs(t), df)</c>.</summary>
    public static double StudentBeyond(double t, double degrees) =>
        SpecialFunctions.BetaRegularized(degrees / 2, 0.5, degrees / (degrees + t * t));

    /// <summary>R's <c>qt(p, df)</c>.</summary>
    public static double StudentQuantile(double p, double degrees) => StudentT.InvCDF(0, 1, degrees, p);

    /// <summary>The log p-value of the smaller of two independent p-values, given as logarithms (Šidák).</summary>
    public static double LogSmallerOfTwo(double first, double second)
    {
        double smaller = Math.Min(first, second);
        return smaller + Math.Log(2 - Math.Exp(smaller));
    }

    /// <summary>
    /// Whether some squared scores are too large for chance at a level: together, or the largest of them alone
    /// (Bonferroni).
    /// </summary>
    public static bool ScoresStandOut(double sum, int degrees, double largest, int candidates, double level)
    {
        double alone = LogChiSquaredAbove(largest, 1) + Math.Log(candidates);
        return Math.Min(LogChiSquaredAbove(sum, degrees), alone) < Math.Log(level);
    }

    /// <summary>R's <c>p.adjust(p, "BH")</c>.</summary>
    public static double[] BenjaminiHochberg(double[] pValues)
    {
        double[] adjusted = new double[pValues.Length];
        int[] order = Indices.Below(pValues.Length).SortedBy(i => pValues[i]);
        double least = 1;
        for (int rank = order.Length; rank > 0; rank--)
            adjusted[order[rank - 1]] = least = Math.Min(least, pValues[order[rank - 1]] * order.Length / rank);
        return adjusted;
    }
}
