using Divot.Graph.Indexing;

namespace Divot.Graph.Numerics;

/// <summary>A column's rows from the lowest value up, in runs that share a value. Missing cells are in none.</summary>
internal sealed class ValueRuns
{
    private readonly double[] _values;
    private readonly List<int> _starts = [];

    /// <param name="values">The column.</param>
    /// <param name="rows">Only these rows, which keep this order within a run.</param>
    public ValueRuns(double[] values, int[]? rows = null)
    {
        _values = values;
        Order = RadixSort.Order(values, rows ?? Indices.Where(values.Length, row => double.IsFinite(values[row])));
        for (int place = 0; place < Order.Length; place++)
        {
            if (place == 0 || values[Order[place]] != values[Order[place - 1]])
                _starts.Add(place);
        }

        _starts.Add(Order.Length);
    }

    public int[] Order { get; }

    /// <summary>The number of runs.</summary>
    public int Count => _starts.Count - 1;

    public ReadOnlySpan<int> this[int run] => Order.AsSpan(_starts[run].._starts[run + 1]);

    /// <summary>The rows of each run.</summary>
    public static int[][] Of(double[] values)
    {
        var runs = new ValueRuns(values);
        return Array.ConvertAll(Indices.Below(runs.Count), run => runs[run].ToArray());
    }

    /// <summary>Ranks from one, with ties sharing their mean rank, as SciPy's <c>rankdata</c>. Blanks stay.</summary>
    public static double[] MidRanks(double[] values)
    {
        var runs = new ValueRuns(values);
        return runs.ByRow(run => runs.Middle(run) + 1, double.NaN);
    }

    public int Size(int run) => _starts[run + 1] - _starts[run];

    public double Value(int run) => _values[Order[_starts[run]]];

    /// <summary>The middle of a run's places in the order.</summary>
    public double Middle(int run) => (_starts[run] + _starts[run + 1] - 1) / 2.0;

    /// <summary>For each row, something about its run.</summary>
    public T[] ByRow<T>(Func<int, T> ofRun, T ofMissing)
    {
        var result = new T[_values.Length];
        Array.Fill(result, ofMissing);
        for (int run = 0; run < Count; run++)
        {
            var value = ofRun(run);
            foreach (int row in this[run])
                result[row] = value;
        }

        return result;
    }
}
