using Divot.Graph.Execution;

namespace Divot.Graph.Simulation;

/// <summary>An edge of a simulated time series.</summary>
internal readonly record struct LaggedEdge(int Cause, int Effect, int Lag);

/// <summary>
/// Runs a time series forwards. Causes are numbered before their effects, and a column's own past counts for less than
/// one, so the series settles; the pilot rows are its warm-up.
/// </summary>
internal static class SeriesSampler
{
    // A column keeps from a fifth to three fifths of its last value.
    private const double MinMemory = 0.2;
    private const double MaxMemory = 0.6;

    // The weight of another column, beside noise of variance one.
    private const double MinWeight = 0.5;
    private const double MaxWeight = 0.9;

    /// <summary>The edges at random lags, and each column's own past.</summary>
    public static List<LaggedEdge> Lagged(
        SimulationOptions options, List<(int Cause, int Effect)> edges, RandomStream random) =>
    [
        .. edges.Select(edge => new LaggedEdge(edge.Cause, edge.Effect, random.NextIndex(options.Lags + 1))),
        .. Enumerable.Range(0, options.Lags > 0 ? options.Variables : 0).Select(v => new LaggedEdge(v, v, 1)),
    ];

    /// <summary>One column's standardised values.</summary>
    /// <param name="parents">The other columns that act on it, each with its lag.</param>
    /// <param name="noise">Its noise, which is overwritten.</param>
    /// <param name="isLinear">Whether they act through lines, or else through waves.</param>
    /// <param name="random">The stream of its mechanism.</param>
    public static double[] Draw(
        IEnumerable<(double[] Values, int Lag)> parents, double[] noise, bool isLinear, RandomStream random)
    {
        foreach (var (values, lag) in parents)
        {
            double weight = (2 * random.NextIndex(2) - 1) * random.NextUniform(MinWeight, MaxWeight);
            double phase = random.NextUniform(0, Math.PI);
            for (int row = lag; row < noise.Length; row++)
                noise[row] += weight * (isLinear ? values[row - lag] : 2 * Math.Sin(values[row - lag] + phase));
        }

        return Pilot.StandardiseInplace(Remember(noise, random.NextUniform(MinMemory, MaxMemory)));
    }

    /// <summary>
    /// Makes each value keep a share of the one before, in place. Independent values keep their variance.
    /// </summary>
    public static double[] Remember(double[] values, double share)
    {
        for (int row = 1; share != 0 && row < values.Length; row++)
            values[row] = share * values[row - 1] + Math.Sqrt(1 - share * share) * values[row];
        return values;
    }
}
