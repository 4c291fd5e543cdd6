using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Simulation;

/// <summary>
/// Every simulated array starts with rows that never reach the table. All scales and cut points are
/// taken from them, so the mechanisms do not depend on the number of rows, and the rows stay independent.
/// </summary>
internal static class Pilot
{
    /// <summary>Enough to fix a standard deviation to about two percent.</summary>
    public const int Rows = 2048;

    public static double[] StandardiseInplace(double[] values)
    {
        var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(values[..Rows]);
        TensorPrimitives.Subtract(values, mean, values);
        if (deviation > 0)
            TensorPrimitives.Divide(values, deviation, values);
        return values;
    }

    public static double Quantile(double[] values, double share) =>
        ArrayStatistics.QuantileInplace(values[..Rows], share);
}
