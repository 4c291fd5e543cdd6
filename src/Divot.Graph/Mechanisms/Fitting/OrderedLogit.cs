using System.Numerics;
using Divot.Graph.Execution;
using Divot.Graph.Laws;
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

    /// <summary>The nats for all rows together by which the fit beats a linear index.</summary>
    public double CurveGain { get; init; }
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

    /// <summary>The rows' weights are kept from step to step until they are off by this share.</summary>
    private const double WeightDrift = 0.25;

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

    /// <summary>
    /// Enough for a model that starts from a poorer one's index. With two levels, which the parents often separate,
    /// stopping this early also keeps the index from running off.
    /// </summary>
    private static readonly Effort Brief = new(Steps: 3, SettledGain: 0.001);

    /// <summary>
    /// For the linear index of three levels or more. Whatever it left unsettled would pass for the gain of a curve.
    /// </summary>
    private static readonly Effort Thorough = new(Steps: 10, SettledGain: 0.0001);

    private readonly Scratch<int> _levels;
    private readonly float[] _values;
    private readonly double[] _cuts;
    private readonly ColumnBlock _rowCuts;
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
        _rowCuts = ColumnBlock.Take(rows, 2);
        SpreadCuts();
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
        best = model.Improve(builder.Design, ref smoother, 0, counts.Length > 2 ? Thorough : Brief);
        builder.AddSplines();
        var smooth = model.Improve(builder.Design, ref smoother, charge, Brief);
        if (builder.HintsAtInteractions(smooth.Residuals))
        {
            builder.AddProducts(model._index, smoother!.Function());
            var joint = model.Improve(builder.Design, ref smoother, charge, Brief);
            smooth = joint.Score < smooth.Score ? joint : smooth;
        }

        double gain = (best.Score - smooth.Score) * values.Rows;
        return gain > 0 ? smooth with { CurveGain = gain } : best;
    }

    /// <summary>Each row's level. There are few, so counting them is quicker than sorting the rows.</summary>
    private static Scratch<int> Levels(ReadOnlySpan<float> values, out float[] distinct, out int[] counts)
    {
        var levels = Workspace.Take<int>(values.Length);
        var places = levels.Span;
        float[] seen = [];
        for (int i = 0; i < values.Length; i++)
        {
            if ((places[i] = PlaceOf(values[i], seen)) == seen.Length)
                seen = [.. seen, values[i]];
        }

        float[] rising = distinct = [.. seen];
        Array.Sort(rising);
        int[] ranks = Array.ConvertAll(seen, value => PlaceOf(value, rising));
        counts = new int[ranks.Length];
        foreach (ref int place in places)
            counts[place = ranks[place]]++;
        return levels;
    }

    private static int PlaceOf(float value, float[] values)
    {
        int place = 0;
        while (place < values.Length && values[place] != value)
            place++;
        return place;
    }

    /// <summary>
    /// Iteratively reweighted least squares on the design's present features, scored by one-step leave-one-out indices.
    /// </summary>
    private LogitFit Improve(Design design, ref Smoother? smoother, double charge, Effort effort)
    {
        int rows = _levels.Length;
        ColumnBlock weights = ColumnBlock.Take(rows), working = ColumnBlock.Take(rows);
        for (int step = 0; step < effort.Steps; step++)
        {
            double cutGain = _cuts.Length > 1 ? MoveCuts() : 0;
            LogitKernels.Derivatives(Chances(_index), MissedCurvature, LeastCurvature, _slope, _curvature);
            if (step == 0 || HaveDrifted(weights))
            {
                _curvature.Values.CopyTo(weights.Values);
                smoother = new Smoother(design.Weighted(weights, design.Count), smoother);
            }

            ColumnKernels.Divide(_slope, weights, working);
            MatrixKernels.AddCombination(_index, [1], working);
            smoother!.Fit(working, LogitSmoothingSteps, variance: 1);
            var index = smoother.Predict();
            var change = ColumnKernels.Difference(index, _index);
            index.Values.CopyTo(_index.Values);
            double Gain(Design weighted) => cutGain + MatrixKernels.Dot(weighted.Weigh(change), change) / 2;
            if (step > 0 && Gain(smoother.Design) < effort.SettledGain * rows)
                break;
        }

        var pull = ColumnKernels.Difference(working, _index);
        ColumnKernels.Multiply(pull, smoother!.Inflation(), pull);

        // Leaving a row out also charges for the constant, which a variable without parents is not charged for.
        return Evaluate(ColumnKernels.Difference(working, pull), smoother.Function(), charge - 1);
    }

    /// <summary>Whether the rows' curvatures are so far from these weights that a new Gram matrix is needed.</summary>
    private bool HaveDrifted(ColumnBlock weights)
    {
        var change = ColumnKernels.Difference(_curvature, weights);
        return MatrixKernels.Dot(change, change) > WeightDrift * WeightDrift * MatrixKernels.Dot(weights, weights);
    }

    private LogitFit Evaluate(ColumnBlock index, FittedFunction function, double charge)
    {
        var chances = Chances(index);
        var losses = ColumnBlock.Take(index.Rows);
        ColumnKernels.Log(chances.Column(2), losses);
        ColumnKernels.Affine(losses, -1, 0, losses);
        var residuals = ColumnKernels.Difference(chances.Column(0), chances.Column(1));
        return new LogitFit(losses, residuals, charge, new OrderedLaw(_values, [.. _cuts], function));
    }

    /// <summary>One Newton step on the cuts and the scale of the index together; apart, they would creep.</summary>
    /// <returns>About the nats that it gains.</returns>
    private double MoveCuts()
    {
        using var scope = Workspace.Enter();
        int last = _cuts.Length, size = last + 1;
        Span<double> step = Workspace.TakeZeroed<double>(size).Span;
        Span<double> bend = Workspace.TakeZeroed<double>(size * size).Span;
        var chances = Chances(_index);
        Span<float> lower = chances[0], higher = chances[1], own = chances[2], index = _index.Values;
        var levels = _levels.Span;
        var byLevel = Workspace.TakeZeroed<CutSums>(size).Span;
        double scaleSlope = 0, scaleBend = 0;
        for (int i = 0; i < levels.Length; i++)
        {
            float top = higher[i] * (1 - higher[i]), bottom = lower[i] * (1 - lower[i]), inverse = 1 / own[i];
            scaleSlope += index[i] * (lower[i] - higher[i]);
            scaleBend += index[i] * index[i] * (top + bottom);
            ref var sums = ref byLevel[levels[i]];
            sums.Above += new Vector4(top * inverse, top, index[i] * top, top * bottom * inverse * inverse);
            sums.Below += new Vector4(bottom * inverse, bottom, index[i] * bottom, 0);
        }

        (step[last], bend[last * size + last]) = (scaleSlope, scaleBend);
        for (int k = 0; k < last; k++)
        {
            var (under, over) = (byLevel[k], byLevel[k + 1]);
            step[k] = under.Above.X - over.Below.X;
            bend[k * size + k] = under.Above.Y + under.Above.W + over.Below.Y + over.Above.W;
            bend[k * size + k + 1] = -over.Above.W;
            bend[k * size + last] = -under.Above.Z - over.Below.Z;
        }

        double[] slopes = [.. step];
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
        SpreadCuts();
        return MatrixKernels.Dot(slopes, step) * length * (1 - length / 2);
    }

    /// <summary>Writes the odds of the cuts around each row's level.</summary>
    private void SpreadCuts()
    {
        float[] floors = [0, .. Array.ConvertAll(_cuts, cut => (float)Math.Exp(cut))];
        float[] ceilings = [.. Array.ConvertAll(_cuts, cut => (float)Math.Exp(-cut)), 0];
        Span<float> below = _rowCuts[0], above = _rowCuts[1];
        var levels = _levels.Span;
        for (int i = 0; i < levels.Length; i++)
            (below[i], above[i]) = (floors[levels[i]], ceilings[levels[i]]);
    }

    /// <summary>Each row's chance of a lower level, of a higher one, and of its own.</summary>
    private ColumnBlock Chances(ColumnBlock index)
    {
        ColumnBlock odds = ColumnBlock.Take(index.Rows), chances = ColumnBlock.Take(index.Rows, 3);
        ColumnKernels.Exp(index, 1, odds);
        LogitKernels.Chances(odds, _rowCuts, chances);
        return chances;
    }

    /// <summary>
    /// What one level's rows add for the cut above it and for the cut below: to the slope, to the curvature, to the
    /// curvature with the index's scale, and to that between the two cuts.
    /// </summary>
    private record struct CutSums(Vector4 Above, Vector4 Below);

    /// <param name="Steps">The most reweighting steps.</param>
    /// <param name="SettledGain">A step that gains fewer nats per row than this is the last.</param>
    private sealed record Effort(int Steps, double SettledGain);
}
