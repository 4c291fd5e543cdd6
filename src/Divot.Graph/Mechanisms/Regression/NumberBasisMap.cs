using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Regression;

/// <summary>The features of a numeric parent: its value, whether it is on its pile, and a spline.</summary>
internal sealed class NumberBasisMap : BasisMap
{
    /// <summary>
    /// Values further out than this many robust deviations are drawn in, so that a long tail cannot rule the basis.
    /// </summary>
    private const double TailStart = 2.5;

    /// <summary>The robust deviation leaves out one row in this many at each end.</summary>
    private const int RowsPerTailRow = 20;

    /// <summary>What is left of a normal sample then spans this many deviations.</summary>
    private const double BulkDeviations = 3.29;

    /// <summary>Drawn-in values that correlate this well with the plain ones add nothing to them.</summary>
    private const double SameValues = 0.99999;

    /// <summary>Gives the indicator of a pile of half the rows variance one.</summary>
    private const double PileHeight = 2;

    /// <summary>Splines grow with the rows to this power, a little faster than the best smoothing needs.</summary>
    private const double SizeExponent = 0.3;

    /// <summary>With <see cref="SizeExponent"/>, gives 10 B-splines at 200 rows and 16 at 1,000.</summary>
    private const double SizeFactor = 2.05;

    /// <summary>Reached at about 4,000 rows; more would gain trifles.</summary>
    private const int MaxSplines = 24;

    private readonly double _middle;
    private readonly double _reach;
    private readonly Standardization _tamed;
    private readonly (float Value, double Share)? _pile;
    private readonly bool _hasTails;
    private readonly SplineModes? _spline;

    public NumberBasisMap(ColumnBlock x, PreparedColumn column)
    {
        var order = Workspace.Take<int>(x.Rows).Span;
        RadixSort.Order(x.Values, order);
        int tail = x.Rows / RowsPerTailRow;
        double low = x.Values[order[tail]], high = x.Values[order[x.Rows - 1 - tail]];
        _middle = (low + high) / 2;
        _reach = TailStart * (high > low ? (high - low) / BulkDeviations : 1);
        var tamed = Tame(x);
        _tamed = Standardization.Fit(tamed, tamed);
        if (column.Type == ColumnType.Binary || column.ActsLinearly)
            return;

        if (column.Type == ColumnType.ZeroHeavy)
            _pile = (column.Pile, ColumnKernels.Mean(Indicator(x, column.Pile)));
        _hasTails = MatrixKernels.Dot(x, tamed) / Math.Sqrt(MatrixKernels.Dot(x, x) * x.Rows) < SameValues;
        int splines = Math.Clamp((int)(SizeFactor * Math.Pow(x.Rows, SizeExponent)), SplineModes.Order, MaxSplines);
        _spline = new SplineModes(tamed, order, splines);
        Roughness = [.. Enumerable.Repeat(1.0, (_pile is null ? 0 : 1) + (_hasTails ? 1 : 0)), .. _spline.Roughness];
    }

    protected override ParentBasis Features(ColumnBlock values, Func<ColumnBlock, float[]> keep)
    {
        var tamed = Tame(values);
        _tamed.ApplyInPlace(tamed);
        float[] coordinate = keep(tamed);

        List<float[]> curved = [];
        if (_pile is var (pile, share))
            curved.Add(keep(CentredIndicator(values, pile, share, PileHeight)));
        if (_hasTails)
            curved.Add(coordinate);
        var modes = _spline?.At(tamed) ?? default;
        for (int mode = 0; mode < modes.Columns; mode++)
            curved.Add(keep(modes.Column(mode)));
        return new ParentBasis(this, [keep(values)], [.. curved], [coordinate]);
    }

    /// <summary>The values after a smooth map that is straight in the bulk and logarithmic in the tails.</summary>
    private ColumnBlock Tame(ColumnBlock x)
    {
        var tamed = x.Copy();
        foreach (ref float value in tamed.Values)
        {
            double offset = (value - _middle) / _reach, size = Math.Abs(offset);
            value = (float)(size <= 1 ? offset : Math.CopySign(1 + Math.Log(size), offset));
        }

        return tamed;
    }
}
