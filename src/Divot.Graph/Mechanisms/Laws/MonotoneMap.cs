namespace Divot.Graph.Laws;

/// <summary>A rising map whose slope is linear between knots, and constant beyond the outer ones.</summary>
internal sealed class MonotoneMap
{
    private readonly double[] _knots;
    private readonly double[] _slopes;
    private readonly double[] _heights;

    /// <param name="knots">At least two, rising.</param>
    /// <param name="slopes">The positive slope at each knot.</param>
    /// <param name="through">A point on the map.</param>
    public MonotoneMap(double[] knots, double[] slopes, (double Value, double Height) through)
    {
        (_knots, _slopes) = (knots, slopes);
        _heights = new double[knots.Length];
        for (int k = 1; k < knots.Length; k++)
            _heights[k] = _heights[k - 1] + (knots[k] - knots[k - 1]) * (slopes[k] + slopes[k - 1]) / 2;
        double lift = through.Height - At(through.Value);
        foreach (ref double height in _heights.AsSpan())
            height += lift;
    }

    public double At(double value)
    {
        var (k, bend) = Piece(_knots, value);
        double offset = value - _knots[k];
        return _heights[k] + offset * (_slopes[k] + bend * offset / 2);
    }

    public double Inverse(double height)
    {
        // This form of the quadratic's root stays exact where the bend is slight.
        var (k, bend) = Piece(_heights, height);
        double rise = height - _heights[k], slope = _slopes[k];
        return _knots[k] + 2 * rise / (slope + Math.Sqrt(Math.Max(0, slope * slope + 2 * bend * rise)));
    }

    /// <summary>The knot from which a point is reached, and how fast the slope changes on the way.</summary>
    private (int Knot, double Bend) Piece(double[] edges, double point)
    {
        int k = 0;
        while (k + 1 < edges.Length && point >= edges[k + 1])
            k++;
        bool outside = point < edges[0] || k + 1 == edges.Length;
        return (k, outside ? 0 : (_slopes[k + 1] - _slopes[k]) / (_knots[k + 1] - _knots[k]));
    }
}
