using Divot.Graph.Indexing;

namespace Divot.Graph.Screening;

/// <summary>
/// A view of a column with mean zero and unit variance. It copies nothing, and no magnitude or offset harms it.
/// </summary>
internal sealed class ScaledColumn
{
    private readonly double[] _values;
    private readonly double _halfLow;
    private readonly double _halfRange;
    private readonly double _mean;
    private readonly double _inverseDeviation;

    public ScaledColumn(ScreenedColumn source)
    {
        Source = source;
        _values = source.Values;
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in _values)
        {
            low = value < low ? value : low;
            high = value > high ? value : high;
            Present += double.IsNaN(value) ? 0 : 1;
        }

        (Low, High) = (low, high);
        _halfLow = low / 2;
        _halfRange = Math.Max(high / 2 - _halfLow, double.Epsilon);
        foreach (double value in _values)
            _mean += double.IsNaN(value) ? 0 : Unit(value) / Present;

        double squares = 0, distances = 0;
        foreach (double value in _values)
        {
            double distance = double.IsNaN(value) ? 0 : Math.Abs(Unit(value) - _mean);
            squares += distance * distance;
            distances += distance;
        }

        _inverseDeviation = squares > 0 ? Math.Sqrt(Present / squares) : 0;
        MeanDistance = distances / Present * _inverseDeviation;
    }

    public ScreenedColumn Source { get; }

    public string Name => Source.Name;

    public int Length => _values.Length;

    public double Low { get; }

    public double High { get; }

    public double Deviation => 2 * _halfRange / _inverseDeviation;

    /// <summary>How finely it is written. Few columns are asked, and threads that race find the same.</summary>
    public Precision Precision => field ??= new Precision(Source);

    /// <summary>The number of cells that are not missing.</summary>
    public int Present { get; }

    /// <summary>
    /// The mean absolute standardised value: a mark of the column's shape that no unit or order changes.
    /// </summary>
    public double MeanDistance { get; }

    /// <summary>The standardised value, or NaN.</summary>
    public double this[int row] => (Unit(_values[row]) - _mean) * _inverseDeviation;

    /// <summary>The rows in which none of the columns is missing.</summary>
    public static int[] CompleteRows(IReadOnlyList<ScaledColumn> columns)
    {
        int[] rows = Indices.Below(columns[0].Length);
        int count = rows.Length;
        foreach (var column in columns)
        {
            if (column.Present == column.Length)
                continue;
            int kept = 0;
            for (int i = 0; i < count; i++)
            {
                if (!double.IsNaN(column._values[rows[i]]))
                    rows[kept++] = rows[i];
            }

            count = kept;
        }

        return count == rows.Length ? rows : rows[..count];
    }

    private double Unit(double value) => (value / 2 - _halfLow) / _halfRange;
}
