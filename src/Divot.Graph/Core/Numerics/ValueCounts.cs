namespace Divot.Graph.Numerics;

/// <summary>The distinct values of a column in rising order, and how often each occurs.</summary>
internal sealed class ValueCounts
{
    private readonly double[] _values;
    private readonly int[] _counts;

    public ValueCounts(ReadOnlySpan<double> sorted)
    {
        _values = new double[sorted.Length];
        _counts = new int[sorted.Length];
        int distinct = 0;
        foreach (double value in sorted)
        {
            if (distinct == 0 || value != _values[distinct - 1])
                _values[distinct++] = value + 0.0; // Adding zero makes a negative zero positive.
            _counts[distinct - 1]++;
        }

        Distinct = distinct;
        Total = sorted.Length;
    }

    public int Distinct { get; }

    public int Total { get; }

    public ReadOnlySpan<double> Values => _values.AsSpan(0, Distinct);

    public ReadOnlySpan<int> Counts => _counts.AsSpan(0, Distinct);

    /// <summary>The lowest of the most frequent values, or NaN if there is none.</summary>
    public double Commonest => Total == 0 ? double.NaN : _values[Counts.IndexOf(_counts.Max())];

    /// <summary>Counts the finite values of a column.</summary>
    public static ValueCounts Of(double[] values) => new(RadixSort.SortedFinite(values));

    /// <summary>The value at a place, from zero, among all the sorted cells.</summary>
    public double At(int place)
    {
        int i = 0;
        while ((place -= _counts[i]) >= 0)
            i++;
        return _values[i];
    }

    /// <summary>Whether every value is a whole number from zero up.</summary>
    public bool AreNatural()
    {
        foreach (double value in Values)
        {
            if (value < 0 || !double.IsInteger(value))
                return false;
        }

        return true;
    }
}
