using Divot.Graph.Laws;
using Divot.Graph.Numerics;

namespace Divot.Graph.Reporting;

/// <summary>How an effect follows one cause under the mechanism that won, in the user's units.</summary>
/// <param name="Rows">
/// The rows whose values of the cause the curve is taken at, from the lowest value to the highest.
/// </param>
/// <param name="Centres">The effect's centre at each of them.</param>
/// <param name="NoiseVariance">About how much the effect varies around the curve.</param>
internal sealed record EffectCurve(int[] Rows, double[] Centres, double NoiseVariance)
{
    private const int Points = 41;

    /// <summary>The curve leaves out this share of the rows at each end, where a fit is least sure.</summary>
    private const double EndShare = 0.005;

    /// <summary>The nats per row that the cause gains by moving the effect's centre alone.</summary>
    public double CentreGain
    {
        get
        {
            double mean = Centres.Average();
            return Math.Log(1 + Centres.Average(centre => (centre - mean) * (centre - mean)) / NoiseVariance) / 2;
        }
    }

    public static EffectCurve Of(FittedModule module, int cause)
    {
        var effect = module.Table.Columns[module.Child];
        var order = new int[module.Rows.Length];
        RadixSort.Order(module.Values(cause, module.Rows), order);
        if (module.Table.Columns[cause].Scale < 0)
            Array.Reverse(order);

        var rows = new int[Points];
        for (int point = 0; point < Points; point++)
        {
            double share = EndShare + (1 - 2 * EndShare) * point / (Points - 1);
            rows[point] = module.Rows[order[(int)(share * order.Length)]];
        }

        var along = module.Along(cause, module.Values(cause, rows));
        var centres = new double[Points];
        double variance = double.Epsilon;
        for (int point = 0; point < Points; point++)
        {
            centres[point] = effect.ToUserUnits(MeanCentre(along[point]));
            foreach (var at in along[point])
            {
                double deviation = effect.Scale * (at.ToValue(new(0, 1)) - at.ToValue(new(0, -1))) / 2;
                variance += deviation * deviation / (Points * along[point].Length);
            }
        }

        return new EffectCurve(rows, centres, variance);
    }

    public static double MeanCentre(IConditional[] conditionals)
    {
        double sum = 0;
        foreach (var conditional in conditionals)
            sum += conditional.Centre;
        return sum / conditionals.Length;
    }
}
