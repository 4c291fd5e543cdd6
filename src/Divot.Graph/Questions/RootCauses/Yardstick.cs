using Divot.Graph.Numerics;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Questions.RootCauses;

/// <summary>Says how unusual some values are beside normal ones. It goes by ranks, so it assumes no shape.</summary>
internal sealed class Yardstick
{
    /// <summary>This share of the normal values at each end sets the scale of the tail beyond them.</summary>
    private const double TailShare = 0.05;

    /// <summary>The tail falls as this power, so that a value far out is not taken for an impossible one.</summary>
    private const double TailPower = 4;

    /// <summary>With this many values, their spread is tested too.</summary>
    private const int RowsForSpread = 20;

    /// <summary>
    /// The normal values' mean is this many times less certain than their number says: a fit shaped them.
    /// </summary>
    private const double FitError = 1.5;

    /// <summary>Below this, a p-value is only "certain". Its normal quantile is finite.</summary>
    private const double LeastPValue = 1e-12;

    private readonly double[] _sorted;
    private readonly double[] _scores;
    private readonly double _memory;

    /// <param name="normal">The normal values, in the order in which they were recorded.</param>
    public Yardstick(double[] normal)
    {
        _sorted = [.. normal.Order()];
        _scores = Array.ConvertAll(normal, Score);
        double next = normal.Length < 3 ? 0 : Correlation.Pearson(_scores[1..], _scores[..^1]);
        _memory = next > 0 ? (1 + next) / Math.Max(1e-3, 1 - next) : 1;
    }

    /// <summary>
    /// The p-value of "these are normal values": by the furthest one, by their mean, and by their spread.
    /// </summary>
    public double PValue(double[] values)
    {
        if (values.Length == 0)
            return 1;

        double[] scores = Array.ConvertAll(values, Score);
        List<double> tests = [values.Length * 2 * Tails.NormalBelow(-scores.Max(Math.Abs))];
        if (values.Length > 1)
            tests.Add(Shift(scores, _scores));
        if (values.Length >= RowsForSpread)
            tests.Add(Shift(Array.ConvertAll(scores, Math.Abs), Array.ConvertAll(_scores, Math.Abs)));
        return Math.Clamp(tests.Count * tests.Min(), LeastPValue, 1);
    }

    /// <summary>Rows that follow one another are alike, so they count as fewer.</summary>
    private double Shift(double[] scores, double[] normal)
    {
        double share = Math.Min(1, _memory / scores.Length) + FitError * _memory / normal.Length;

        // Where nearly all normal values tie, their variance says too little of how far chance can move a mean.
        double variance = Math.Max(normal.PopulationVariance(), scores.PopulationVariance() / 2);
        double gap = Math.Abs(scores.Mean() - normal.Mean());
        return variance > 0 ? 2 * Tails.NormalBelow(-gap / Math.Sqrt(variance * share)) : 1;
    }

    /// <summary>The normal score of a value's rank, or of its place in the tail beyond.</summary>
    private double Score(double value)
    {
        int count = _sorted.Length, tail = Math.Max(1, (int)(TailShare * count));
        if (value >= _sorted[0] && value <= _sorted[^1])
            return Tails.NormalQuantile((Below(value) + Below(Math.BitIncrement(value)) + 1.0) / 2 / (count + 1));

        double[] end = value < _sorted[0] ? _sorted[..(tail + 1)] : _sorted[^(tail + 1)..];
        var (last, first) = value < _sorted[0] ? (end[0], end[^1]) : (end[^1], end[0]);
        double beyond = Math.Abs(value - last) / (TailPower * end.Average(other => Math.Abs(other - first)));
        double share = Math.Max(LeastPValue / 2, Math.Pow(1 + beyond, -TailPower) / (count + 1));
        return Math.CopySign(Tails.NormalQuantile(share), value - last);
    }

    private int Below(double value)
    {
        int low = 0;
        for (int high = _sorted.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
