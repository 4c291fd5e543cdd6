using System.Globalization;

namespace Divot.Graph.IO.Report;

/// <summary>The range and the ticks along one side of a plot.</summary>
internal sealed class Axis
{
    /// <summary>More labels than this do not fit along a small plot.</summary>
    private const int MaxTicks = 6;

    /// <summary>Ratings have at most this many values, and are drawn like levels.</summary>
    private const int FewValues = 11;

    private readonly double _low;
    private readonly double _high;

    public Axis(string title, IEnumerable<double> values, IReadOnlyList<string>? levels = null)
    {
        Title = title;
        HasLevels = levels is { Count: > 0 };
        if (levels is { Count: > 0 })
        {
            (_low, _high, Spacing) = (-0.5, levels.Count - 0.5, 1);
            int stride = (levels.Count + MaxTicks - 1) / MaxTicks;
            Ticks = [.. levels.Select((label, code) => ((double)code, label)).Where((_, code) => code % stride == 0)];
        }
        else
        {
            double[] sorted = [.. values.Where(double.IsFinite).Order()], distinct = [.. sorted.Distinct()];
            bool tied = distinct.Length is > 1 and <= FewValues && sorted.Length > FewValues;
            Spacing = tied ? distinct.Zip(distinct.Skip(1), (lower, higher) => higher - lower).Min() : 0;
            (_low, _high) = tied ? (sorted[0] - Spacing / 2, sorted[^1] + Spacing / 2) : Range(sorted);
            Ticks = RoundTicks(_low, _high);
        }
    }

    public string Title { get; }

    public bool HasLevels { get; }

    /// <summary>The gap between neighbouring values where rows pile up on a few of them; otherwise zero.</summary>
    public double Spacing { get; }

    public IReadOnlyList<(double Value, string Label)> Ticks { get; }

    public static Axis Spanning(string title, double low, double high) => new(title, [low, low, high, high]);

    /// <summary>Where a value lies, from 0 to 1 if it is in range.</summary>
    public double Share(double value) => (value - _low) / (_high - _low);

    public bool Holds(double value) => value >= _low && value <= _high;

    /// <summary>All values, but for wild ones that would squeeze the others into a corner.</summary>
    private static (double Low, double High) Range(double[] sorted)
    {
        if (sorted.Length == 0)
            return (0, 1);
        int tail = (sorted.Length + 49) / 50 % sorted.Length;
        double first = sorted[tail];
        double last = sorted[^(tail + 1)];
        double reach = last > first ? last - first : double.PositiveInfinity;
        double low = sorted.First(value => value >= first - reach), high = sorted.Last(value => value <= last + reach);
        double padding = high > low ? (high - low) / 25 : Math.Max(Math.Abs(low) / 10, 1);
        return (low - padding, high + padding);
    }

    private static List<(double, string)> RoundTicks(double low, double high)
    {
        double least = (high - low) / MaxTicks, power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        int digits = (int)Math.Clamp(Math.Log10(Math.Max(-low, high) / step) + 2, 6, 15);
        List<(double Value, string Label)> ticks =
        [
            .. Enumerable.Range(0, MaxTicks + 1)
            .Select(i => (Math.Ceiling(low / step) + i) * step)
            .Where(value => value <= high)
                .Select(value => (value, (value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture))),
        ];

        // Long labels, as with a large offset, would run into each other.
        return ticks.Count > 2 && ticks.Exists(tick => tick.Label.Length > 6) ? [ticks[0], ticks[^1]] : ticks;
    }
}
