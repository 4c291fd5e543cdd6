using System.Numerics;
using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Screening;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Rows;

/// <summary>
/// Finds trends and seasons, and gives every module the time and the phase as companions. Otherwise two series that
/// follow the same calendar would seem to cause each other.
/// </summary>
internal static class Calendar
{
    /// <summary>
    /// A trend shows as means of this many stretches that differ more than the means of their parts do.
    /// </summary>
    private const int Stretches = 6;

    private const int PartsPerStretch = 6;

    private const int Parts = Stretches * PartsPerStretch;

    /// <summary>The ratio of those variances that a stationary series seldom reaches.</summary>
    private const double ClearTrend = 8;

    /// <summary>With this many groups, their disagreement shows what chance can do.</summary>
    private const int LeastGroups = 10;

    /// <summary>The level at which the groups' mean in a stretch stands out.</summary>
    private const double DriftLevel = 1e-4;

    /// <summary>A season's power stands this many times above the median of the frequencies around it.</summary>
    private const double ClearPeak = 35;

    /// <summary>The frequencies on each side that count as around it.</summary>
    private const int Surroundings = 12;

    /// <summary>
    /// Zeros lengthen a series this many times, which finds a period finely enough to keep its phase.
    /// </summary>
    private const int Padding = 16;

    /// <summary>A longer run is read up to this many steps.</summary>
    private const int MaxSteps = 1 << 15;

    /// <summary>Fewer cycles than this are a trend.</summary>
    private const int LeastCycles = 4;

    private const int MaxSeasons = 2;

    public static ScreenedTable Allow(ScreenedTable table, Timeline time, Workers workers)
    {
        ScaledColumn[] columns = [.. table.Observed.Select(Companions.Scaled)];
        int length = (int)Math.Min(MaxSteps, time.Steps.Max() + 1);
        double[][] series = workers.Map(columns.Length, i => MeanByStep(columns[i], time, length));
        double[] steps = Array.ConvertAll(time.Steps, step => (double)step);

        // Too few steps may hide a drift, and allowing for one costs little.
        bool drifts = time.Runs.Length >= LeastGroups
            ? columns.Any(column => GroupsDrift(column, time, length))
            : length >= Parts && series.Any(HasTrend);
        if (drifts || length < Parts)
            table = table.Adding([Companions.ForAll("(time)", ColumnType.Continuous, steps)]);
        if (drifts)
            table = table.Warning("Some series drift, so every module allows for a smooth trend in time.");

        List<double> periods = [];
        var peaks = workers.Map(series.Length, i => Peaks(series[i])).SelectMany(found => found);
        foreach (double period in peaks.OrderByDescending(peak => peak.Power).Select(peak => peak.Period))
        {
            if (periods.Count < MaxSeasons && !periods.Exists(known => Divides(period, known, length)))
                periods.Add(period);
        }

        foreach (double period in periods)
        {
            double[] phases = Array.ConvertAll(steps, step => step % period);
            string name = Wording.Invariant($"season of {period:0.##} steps");
            table = table.Adding([Companions.ForAll($"({name})", ColumnType.Continuous, phases)])
                .Warning($"Every module allows for a {name}.");
        }

        return table;
    }

    /// <summary>The mean over the groups at each step; zero where there is none.</summary>
    private static double[] MeanByStep(ScaledColumn column, Timeline time, int length)
    {
        double[] sums = new double[length], counts = new double[length];
        foreach (var (step, value) in time.Runs.SelectMany(run => FromLevel(column, time, run, length)))
            (sums[step], counts[step]) = (sums[step] + value, counts[step] + 1);
        return [.. sums.Zip(counts, (sum, count) => sum / Math.Max(1, count))];
    }

    /// <summary>Whether the groups agree in lying above their own levels in some stretch, or below them.</summary>
    private static bool GroupsDrift(ScaledColumn column, Timeline time, int length)
    {
        var offsets = from run in time.Runs
                      from stretch in FromLevel(column, time, run, length).GroupBy(row => row.Step * Stretches / length)
                      group stretch.Average(row => row.Value) by stretch.Key;
        static double PValue(double[] means) =>
            Tails.StudentBeyond(means.Mean() / Math.Sqrt(means.Variance() / means.Length), means.Length - 1);
        return offsets.Any(groups => groups.Count() > 1 && groups.Variance() > 0 && PValue([.. groups]) < DriftLevel);
    }

    /// <summary>A group's values less its own level, or groups that drop out would pass for a trend.</summary>
    private static (long Step, double Value)[] FromLevel(ScaledColumn column, Timeline time, int[] run, int length)
    {
        int[] rows = run.Keep(row => time.Steps[row] < length && !double.IsNaN(column[row]));
        double level = rows.Sum(row => column[row] / rows.Length);
        return Array.ConvertAll(rows, row => (time.Steps[row], column[row] - level));
    }

    private static bool HasTrend(double[] series)
    {
        double[][] means = [.. Enumerable.Range(0, Parts)
            .Select(part => series[(part * series.Length / Parts)..((part + 1) * series.Length / Parts)].Average())
            .Chunk(PartsPerStretch)];
        return PartsPerStretch * means.Select(parts => parts.Average()).Variance()
            > ClearTrend * means.Average(parts => parts.Variance());
    }

    /// <summary>The periods that stand out in the spectrum of the changes, which a trend does not swamp.</summary>
    private static List<(double Period, double Power)> Peaks(double[] series)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)series.Length) * Padding;
        var spectrum = new Complex[size];
        for (int step = 1; step < series.Length; step++)
            spectrum[step] = series[step] - series[step - 1];
        Fourier.Forward(spectrum);
        double[] power = Array.ConvertAll(spectrum, value =>
            value.Real * value.Real + value.Imaginary * value.Imaginary);

        List<(double, double)> peaks = [];
        int bin = size / series.Length;
        for (int k = LeastCycles * bin; k <= size / 2; k++)
        {
            if (power[k] <= power[k - 1] || power[k] < power[k + 1])
                continue;

            int reach = Math.Min(Surroundings, k / bin - 1);
            double[] around =
                [.. Enumerable.Range(-reach, reach + Surroundings + 1).Select(i => power[(k + i * bin) % size])];
            if (power[k] > ClearPeak * around.Median() && power[k] >= around.Max())
            {
                peaks.Add(
                    (Snapped(size / (double)k, series.Length), power[k] / Math.Pow(Math.Sin(Math.PI * k / size), 2)));
            }
        }

        return peaks;
    }

    /// <summary>
    /// A whole number of steps, if that shifts the phase by less than a tenth of a cycle over the series.
    /// </summary>
    private static double Snapped(double period, int length) =>
        Math.Abs(length / period - length / Math.Round(period)) < 0.1 ? Math.Round(period) : period;

    /// <summary>Whether a period is a harmonic of another, whose phase then covers it.</summary>
    private static bool Divides(double period, double known, int length) =>
        Math.Abs(length / period - Math.Round(known / period) * length / known) < 1;
}
