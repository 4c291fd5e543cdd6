using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Confidence;

/// <summary>The rows that share a value of a column, with the blanks as one more value.</summary>
internal sealed class Ties
{
    /// <summary>A column follows another if it ties in this share of the pairs of rows where that one does.</summary>
    private const double NestedShare = 0.95;

    /// <summary>Fewer tied pairs than this show no nesting.</summary>
    private const int LeastPairs = 10;

    private readonly double[] _values;
    private readonly ValueRuns _runs;
    private readonly double _pairs;

    public Ties(float[] values)
    {
        _values = Array.ConvertAll(values, value => float.IsNaN(value) ? double.MaxValue : value);
        _runs = new ValueRuns(_values);
        _pairs = Indices.Below(_runs.Count).Sum(run => _runs.Size(run) * (_runs.Size(run) - 1.0) / 2);
    }

    /// <summary>Whether nearly all rows that tie in another column tie in this one, beyond those that would.</summary>
    public bool FollowThoseOf(Ties other)
    {
        if (other._pairs <= LeastPairs || _pairs < NestedShare * other._pairs)
            return false;

        double[] mine = Array.ConvertAll(other._runs.Order, row => _values[row]);
        double both = 0, usual = 2 * _pairs / mine.Length / (mine.Length - 1);
        for (int run = 0, start = 0; run < other._runs.Count; start += other._runs.Size(run++))
            both += Pairs(mine.AsSpan(start, other._runs.Size(run)));

        return both / other._pairs - usual > NestedShare * (1 - usual);
    }

    /// <summary>The pairs of equal values. It sorts them.</summary>
    private static double Pairs(Span<double> values)
    {
        values.Sort();
        double pairs = 0;
        for (int i = 1, run = 0; i < values.Length; i++)
            pairs += run = values[i] == values[i - 1] ? run + 1 : 0;
        return pairs;
    }
}
