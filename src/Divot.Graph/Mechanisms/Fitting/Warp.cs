using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>A fitted warp of a variable. Its columns live in the <see cref="Workspace"/>.</summary>
/// <param name="Values">The standardised warped values.</param>
/// <param name="LogVolume">Each row's log-volume change from them to the variable.</param>
/// <param name="Map">The map from the variable to them.</param>
internal sealed record WarpFit(ColumnBlock Values, ColumnBlock LogVolume, MonotoneMap Map);

/// <summary>
/// The monotone maps of one variable whose slope is linear between knots, and the likeliest of them for a given
/// regression. With Gaussian noise the likelihood is concave in the slopes, so a few Newton steps find it.
/// </summary>
internal sealed class Warp
{
    /// <summary>More slopes than this would gain trifles.</summary>
    private const int MaxKnots = 14;

    /// <summary>A Newton step may take this share of a slope, which keeps it positive.</summary>
    private const double LongestStep = 0.8;

    /// <summary>The log-slope is summed over this many bins in each interval while the slopes are sought.</summary>
    private const int BinsPerInterval = 4;

    /// <summary>Each knot counts as this many rows, which keeps its slope positive.</summary>
    private const double KnotWeight = 0.5;

    /// <summary>Knots grow with the rows to this power: 7 at 200 rows and 11 at 1,000.</summary>
    private const double KnotExponent = 0.25;

    private const double KnotFactor = 2;
    private const int NewtonSteps = 25;

    /// <summary>A warp that gains this many nats for each slope is no fluke: chance gives half a nat.</summary>
    private const double ClearNeed = 2;

    private readonly double[] _knots;
    private readonly float[][] _ramps;
    private readonly double[] _units;
    private readonly float[] _place;
    private readonly double[] _binRows;
    private readonly double[] _binPlace;

    /// <summary>The maps of a variable, with knots placed on the given rows; null stands for all rows.</summary>
    public Warp(float[] values, int[]? rows)
    {
        using var scope = Workspace.Enter();
        var y = ColumnBlock.Of([values], rows);
        double[] knots = _knots = Knots(y.Values);
        Size = knots.Length;
        _units = new double[Size];
        _ramps = new float[Size][];
        _binRows = new double[Math.Max(0, Size - 1) * BinsPerInterval];
        _binPlace = new double[_binRows.Length];
        ColumnBlock ramps = ColumnBlock.Take(y.Rows, Size), place = ColumnBlock.Take(y.Rows);
        for (int i = 0; i < y.Rows && Size > 1; i++)
        {
            double value = y.Values[i];
            int k = 0;
            while (k < Size - 2 && value >= knots[k + 1])
                k++;
            double width = knots[k + 1] - knots[k], t = Math.Min((value - knots[k]) / width, 0.99999);
            place.Values[i] = (float)(k + t);
            int bin = k * BinsPerInterval + (int)(t * BinsPerInterval);
            _binPlace[bin] += (t - _binPlace[bin]) / ++_binRows[bin];

            // Ramp j is the integral of the hat function that peaks at knot j.
            for (int j = 0; j < Size; j++)
            {
                double rise = j > 0 ? (knots[j] - knots[j - 1]) / 2 : 0;
                ramps[j][i] = (float)((j - k) switch
                {
                    < 0 => rise + (knots[j + 1] - knots[j]) / 2,
                    0 => rise + width * t * (1 - t / 2),
                    1 => width * t * t / 2,
                    _ => 0,
                });
            }
        }

        for (int j = 0; j < Size && Size > 1; j++)
        {
            _units[j] = ColumnKernels.Standardize(ramps.Column(j), ramps.Column(j));
            _ramps[j] = ramps.Scatter(j, rows, values.Length);
        }

        _place = place.Scatter(0, rows, values.Length);
        if (Size < 3)
            return;

        var constant = new Smoother(new Design(y.Rows, 1));
        constant.Fit(y, 0);
        IsNeededAlone = Fit(y, constant, rows, ClearNeed * (Size - 1)) is not null;
    }

    /// <summary>The number of slopes. One of them only sets the scale.</summary>
    public int Size { get; }

    /// <summary>Whether the variable's own distribution is clearly far from the Gaussian.</summary>
    public bool IsNeededAlone { get; }

    /// <summary>
    /// The best map for a fitted smoother, or null if it gains less than <paramref name="leastGain"/> nats over none.
    /// </summary>
    public WarpFit? Fit(ColumnBlock y, Smoother smoother, int[]? rows, double leastGain)
    {
        if (Size < 3)
            return null;

        var ramps = ColumnBlock.Of(_ramps, rows);
        Span<double> residuals = stackalloc double[Size * Size], weights = stackalloc double[Size];
        smoother.ResidualProducts(ramps, residuals);
        for (int i = 0; i < residuals.Length; i++)
            residuals[i] = residuals[i] / ramps.Rows + (i % (Size + 1) == 0 ? 1e-7 : 0);
        if (!(Maximize(residuals, weights) * ramps.Rows > leastGain))
            return null;

        ColumnBlock warped = MatrixKernels.Combination(ramps, weights), logVolume = ColumnBlock.Of([_place], rows);
        double deviation = ColumnKernels.Standardize(warped, warped);
        for (int j = 0; j < Size; j++)
            weights[j] /= _units[j] * deviation;
        foreach (ref float value in logVolume.Values)
        {
            int k = Math.Min((int)value, Size - 2);
            value = (float)(1 / (weights[k] + (value - k) * (weights[k + 1] - weights[k])));
        }

        ColumnKernels.Log(logVolume, logVolume);
        var map = new MonotoneMap(_knots, weights.ToArray(), through: (y.Values[0], warped.Values[0]));
        return new WarpFit(warped, logVolume, map);
    }

    /// <summary>
    /// Knots at evenly spaced normal scores, so that a tail which spans orders of magnitude gets several.
    /// </summary>
    private static double[] Knots(ReadOnlySpan<float> y)
    {
        if (y.Length < 2)
            return [];

        var order = Workspace.Take<int>(y.Length).Span;
        RadixSort.Order(y, order);
        int count = Math.Min(MaxKnots, (int)(KnotFactor * Math.Pow(y.Length, KnotExponent)));
        double reach = Tails.NormalQuantile(1 - 1.0 / y.Length), high = y[order[^1]];
        List<double> knots = [y[order[0]]];
        for (int k = 1; k < count - 1; k++)
        {
            double knot = y[order[(int)(y.Length * Tails.NormalBelow(reach * (2.0 * k / (count - 1) - 1)))]];
            if (knot - knots[^1] > 1e-6 && high - knot > 1e-6)
                knots.Add(knot);
        }

        return high - knots[^1] > 1e-6 ? [.. knots, high] : [];
    }

    /// <summary>Finds the ramps' weights, and returns their gain in mean log-likelihood over the identity.</summary>
    private double Maximize(ReadOnlySpan<double> residuals, Span<double> weights)
    {
        Span<double> step = stackalloc double[Size];
        Span<double> curvature = stackalloc double[Size * Size];
        Span<double> trial = stackalloc double[Size];
        double scale = Math.Sqrt(Quadratic(residuals, _units));
        for (int j = 0; j < Size; j++)
            weights[j] = _units[j] / scale;

        var cholesky = new Cholesky(Size);
        double start = Loss(residuals, weights, step, curvature), loss = start;
        for (int iteration = 0; iteration < NewtonSteps; iteration++)
        {
            cholesky.Factor(curvature, Size, []);
            cholesky.Solve(step, trial);
            double length = 1, promise = 0;
            for (int j = 0; j < Size; j++)
            {
                promise += step[j] * trial[j];
                if (trial[j] * length > LongestStep * weights[j])
                    length = LongestStep * weights[j] / trial[j];
            }

            if (!(promise > 1e-5))
                break;

            for (int j = 0; j < Size; j++)
                weights[j] -= length * trial[j];
            loss = Loss(residuals, weights, step, curvature);
        }

        return start - loss;
    }

    /// <summary>
    /// Half the mean squared residual less the mean log-slope, with its gradient and the upper half of its curvature.
    /// </summary>
    private double Loss(
        ReadOnlySpan<double> residuals, ReadOnlySpan<double> weights, Span<double> gradient, Span<double> curvature)
    {
        double total = KnotWeight * Size, loss = Quadratic(residuals, weights) / 2;
        foreach (double rows in _binRows)
            total += rows;
        residuals.CopyTo(curvature);
        for (int j = 0; j < Size; j++)
        {
            double share = KnotWeight / total;
            gradient[j] = -share / weights[j];
            for (int k = 0; k < Size; k++)
                gradient[j] += residuals[j * Size + k] * weights[k];
            curvature[j * Size + j] += share / (weights[j] * weights[j]);
            loss -= share * Math.Log(weights[j]);
        }

        for (int bin = 0; bin < _binRows.Length; bin++)
        {
            int k = bin / BinsPerInterval;
            double share = _binRows[bin] / total;
            double left = (1 - _binPlace[bin]) / _units[k];
            double right = _binPlace[bin] / _units[k + 1];
            double slope = left * weights[k] + right * weights[k + 1], pull = share / slope, bend = pull / slope;
            loss -= share * Math.Log(slope);
            gradient[k] -= pull * left;
            gradient[k + 1] -= pull * right;
            curvature[k * Size + k] += bend * left * left;
            curvature[k * Size + k + 1] += bend * left * right;
            curvature[(k + 1) * Size + k + 1] += bend * right * right;
        }

        return loss;
    }

    private double Quadratic(ReadOnlySpan<double> matrix, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
                sum += x[i] * matrix[i * Size + j] * x[j];
        }

        return Math.Max(sum, 1e-12);
    }
}
