using Divot.Graph.Execution;
using Divot.Graph.Mechanisms;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>The fit of a variable with ordered levels. It lives in the <see cref="Workspace"/>.</summary>
/// <param name="Losses">Each row's leave-one-out log-loss.</param>
/// <param name="Residuals">
/// Each row's slope of the log-likelihood in the index: what the parents leave unexplained.
/// </param>
/// <param name="Charge">The price of the fit's freedom, in nats for all rows together.</param>
/// <param name="Law">The fit on any rows.</param>
internal sealed record LogitFit(ColumnBlock Losses, ColumnBlock Residuals, double Charge, OrderedLaw Law)
{
    public double Score { get; } = ColumnKernels.Mean(Losses) + Charge / Losses.Rows;
}

/// <summary>
/// The proportional-odds model: P(level at most k) = logistic(cut k - index), with the index a linear or smooth
/// function of the parents. With two levels it is logistic regression.
/// </summary>
internal sealed class OrderedLogit
{
    /// <summary>
    /// A smooth index costs this many nats times the log of the rows, like a curve in a continuous module.
    /// </summary>
    private const double SmoothIndexCharge = 0.5;

    /// <summary>Reweighting steps for each model. Each starts from the poorer model's index.</summary>
    private const int ReweightingSteps = 3;

    /// <summary>Changes of the smoothing weights within each of those steps.</summary>
    private const int LogitSmoothingSteps = 1;

    /// <summary>A floor on each row's weight, which bounds the steps where a level is perfectly separated.</summary>
    private const float LeastCurvature = 2e-3f;

    /// <summary>
    /// A row that the index misses badly has a steep slope and no curvature, which would throw a Newton step. It gets
    /// this much.
    /// </summary>
    private const float MissedCurvature = 0.2f;

    /// <summary>
    /// One step changes the index's scale by at most this share, since the likelihood is far from quadratic beyond.
    /// </summary>
    private const double LongestScaleStep = 0.5;

    /// <summary>And moves a cut by at most this many logits.</summary>
    private const double LongestCutStep = 4;

    /// <summary>And closes at most this share of the gap between two cuts, which keeps them in order.</summary>
    private const double GapShare = 0.8;

    private readonly Scratch<int> _levels;
    private readonly float[] _values;
    private readonly double[] _cuts;
    private readonly ColumnBlock _index;
    private readonly ColumnBlock _slope;
    private readonly ColumnBlock _curvature;

    private OrderedLogit(Scratch<int> levels, float[] values, int[] counts)
    {
        _values = values;
        int rows = levels.Length;
        _levels = levels;
        _cuts = new double[counts.Length - 1];
        for (int k = 0, below = 0; k < _cuts.Length; k++)
        {
            below += counts[k];
            _cuts[k] = Math.Log(below / (double)(rows - below));
        }

        _index = ColumnBlock.Take(rows);
        _index.Values.Clear();
        _slope = ColumnBlock.Take(rows);
        _curvature = ColumnBlock.Take(rows);
    }

    /// <summary>Fits values, each distinct one a level, on the given rows of the parents.</summary>
    public static LogitFit Fit(ColumnBlock values, ParentBasis[] parents, int[]? rows)
    {
        // Only the result stays in the caller's scope, since a categorical variable makes a dozen such fits.
        ColumnBlock losses = ColumnBlock.Take(values.Rows), residuals = ColumnBlock.Take(values.Rows);
        using var scope = Workspace.Enter();
        var best = Best(values, parents, rows);
        best.Losses.Values.CopyTo(losses.Values);
        best.Residuals.Values.CopyTo(residuals.Values);
        return best with { Losses = losses, Residuals = residuals };
    }

    private static LogitFit Best(ColumnBlock values, ParentBasis[] parents, int[]? rows)
    {
        var model = new OrderedLogit(Levels(values.Values, out float[] distinct, out int[] counts), distinct, counts);
        var best = model.Evaluate(model._index, FittedFunction.Zero, 0);
        if (parents.Length == 0 || counts.Length < 2)
            return best;

        double charge = SmoothIndexCharge * Math.Log(values.Rows);
        var builder = new ParentDesign(parents, rows, values.Rows);
        Smoother? smoother = null;
        best = model.Improve(builder.Design, ref smoother, 0);
        builder.AddSplines();
        var smooth = model.Improve(builder.Design, ref smoother, charge);
        if (builder.HintsAtInteractions(smooth.Residuals))
        {
            builder.AddProducts(model._index, smoother!.Function());
            builder.AddKernels();
            var joint = model.Improve(builder.Design, ref smoother, charge);
            smooth = joint.Score < smooth.Score ? joint : smooth;
        }

        return smooth.Score < best.Score ? smooth : best;
    }

    private static Scratch<int> Levels(ReadOnlySpan<float> values, out float[] distinct, out int[] counts)
    {
        var levels = Workspace.Take<int>(values.Length);
        var order = Workspace.Take<int>(values.Length).Span;
        RadixSort.Order(values, order);
        List<int> sizes = [];
        List<float> seen = [];
        for (int i = 0; i < order.Length; i++)
        {
            if (i == 0 || values[order[i]] != values[order[i - 1]])
            {
                sizes.Add(0);
                seen.Add(values[order[i]]);
            }

            sizes[^1]++;
            levels[order[i]] = sizes.Count - 1;
        }

        (distinct, counts) = ([.. seen], [.. sizes]);
        return levels;
    }

    /// <summary>
    /// Iteratively reweighted least squares on the design's present features, scored by one-step leave-one-out indices.
    /// </summary>
    private LogitFit Improve(Design design, ref Smoother? smoother, double charge)
    {
        int rows = _levels.Length;
        ColumnBlock factors = ColumnBlock.Take(rows);
        ColumnBlock working = ColumnBlock.Take(rows);
        ColumnBlock weighted = ColumnBlock.Take(rows);
        Span<float> index = _index.Values, response = working.Values;
        for (int step = 0; step < ReweightingSteps; step++)
        {
            if (_cuts.Length > 1)
                MoveCuts();
            Differentiate();
            for (int i = 0; i < rows; i++)
            {
                factors.Values[i] = MathF.Sqrt(_curvature.Values[i]);
                response[i] = index[i] + _slope.Values[i] / _curvature.Values[i];
            }

            ColumnKernels.Multiply(working, factors, weighted);
            smoother = new Smoother(design.Weighted(factors, design.Count), smoother);
            smoother.Fit(weighted, LogitSmoothingSteps, variance: 1);
            smoother.Predict(design.Features).Values.CopyTo(index);
        }

        var inflation = smoother!.Inflation().Values;
        for (int i = 0; i < rows; i++)
            response[i] -= (response[i] - index[i]) * inflation[i];

        // Leaving a row out also charges for the constant, which a variable without parents is not charged for.
        return Evaluate(working, smoother.Function(), charge - 1);
    }

    private LogitFit Evaluate(ColumnBlock index, FittedFunction function, double charge)
    {
        ColumnBlock losses = ColumnBlock.Take(index.Rows), residuals = ColumnBlock.Take(index.Rows);
        var odds = Odds(index, out double[] cutOdds);
        for (int i = 0; i < odds.Length; i++)
        {
            var (lower, upper) = Bounds(_levels[i], odds[i], cutOdds);
            losses.Values[i] = (float)(1 / Math.Max(upper - lower, 1e-9));
            residuals.Values[i] = (float)(upper + lower - 1);
        }

        ColumnKernels.Log(losses, losses);
        return new LogitFit(losses, residuals, charge, new OrderedLaw(_values, [.. _cuts], function));
    }

    private void Differentiate()
    {
        using var scope = Workspace.Enter();
        var odds = Odds(_index, out double[] cutOdds);
        Span<float> slope = _slope.Values, curvature = _curvature.Values;
        for (int i = 0; i < odds.Length; i++)
        {
            var (lower, upper) = Bounds(_levels[i], odds[i], cutOdds);
            slope[i] = (float)(upper + lower - 1);
            curvature[i] = (float)(upper * (1 - upper) + lower * (1 - lower)) + MissedCurvature * slope[i] * slope[i]
                + LeastCurvature;
        }
    }

    /// <summary>One Newton step on the cuts and the scale of the index together; apart, they would creep.</summary>
    private void MoveCuts()
    {
        using var scope = Workspace.Enter();
        int last = _cuts.Length, size = last + 1;
        Span<double> step = Workspace.TakeZeroed<double>(size).Span;
        Span<double> bend = Workspace.TakeZeroed<double>(size * size).Span;
        Span<float> odds = Odds(_index, out double[] cutOdds), index = _index.Values;
        for (int i = 0; i < odds.Length; i++)
        {
            int k = _levels[i];
            var (lower, upper) = Bounds(k, odds[i], cutOdds);
            double mass = Math.Max(upper - lower, 1e-9);
            double top = upper * (1 - upper);
            double bottom = lower * (1 - lower);
            double both = top * bottom / (mass * mass);
            step[last] += index[i] * (upper + lower - 1);
            bend[last * size + last] += index[i] * index[i] * (top + bottom);
            if (k < last)
            {
                step[k] += top / mass;
                bend[k * size + k] += top + both;
                bend[k * size + last] -= index[i] * top;
            }

            if (k > 0)
            {
                step[k - 1] -= bottom / mass;
                bend[(k - 1) * size + k - 1] += bottom + both;
                bend[(k - 1) * size + k] -= both;
                bend[(k - 1) * size + last] -= index[i] * bottom;
            }
        }

        Cholesky.Of(bend, size, size).Solve(step, step);
        double length = Math.Min(1, LongestScaleStep / (Math.Abs(step[last]) + 1e-12));
        for (int k = 0; k < last; k++)
        {
            length = Math.Min(length, LongestCutStep / (Math.Abs(step[k]) + 1e-12));
            if (k > 0 && step[k - 1] > step[k])
                length = Math.Min(length, GapShare * (_cuts[k] - _cuts[k - 1]) / (step[k - 1] - step[k]));
        }

        for (int k = 0; k < last; k++)
            _cuts[k] += length * step[k];
        ColumnKernels.Affine(_index, 1 + length * step[last], 0, _index);
    }

    private Span<float> Odds(ColumnBlock index, out double[] cutOdds)
    {
        var odds = ColumnBlock.Take(index.Rows);
        ColumnKernels.Exp(index, 1, odds);
        cutOdds = Array.ConvertAll(_cuts, Math.Exp);
        return odds.Values;
    }

    /// <summary>The probabilities of a level below this one, and of one at most this.</summary>
    private static (double Lower, double Upper) Bounds(int level, double odds, double[] cutOdds) =>
        (level > 0 ? cutOdds[level - 1] / (cutOdds[level - 1] + odds) : 0, level < cutOdds.Length
            ? cutOdds[level] / (cutOdds[level] + odds)
            : 1);
}
