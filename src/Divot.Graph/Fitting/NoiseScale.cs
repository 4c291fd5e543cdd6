using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>
/// The logarithm of the noise's scale as a smooth function of the parents and of the fitted mean, by Fisher
/// scoring on the absolute residuals. The working weights are constant, so one Gram matrix serves every step.
/// </summary>
internal sealed class NoiseScale
{
    /// <summary>The curved features of all parents together, as a multiple of <see cref="ParentDesign.Richness"/>.</summary>
    private const double ScaleBudget = 0.35;

    /// <summary>The p-value below which residuals hint at a changing scale. It is lenient: the score has the last word.</summary>
    private const double ScaleHint = 0.005;

    /// <summary>A residual counts as at most this many times the present scale in one step, so that an outlier cannot throw the fit.</summary>
    private const float LargestRatio = 5;

    /// <summary>Distances from the ends of the mean's range start at this share of it, which keeps their logarithms finite.</summary>
    private const double EndMargin = 0.02;

    private const int ScoringSteps = 3;

    private readonly Design _design;
    private readonly Smoother _smoother;
    private readonly ColumnBlock _fitted;
    private bool _started;

    public NoiseScale(ParentBasis[] parents, int[]? rows, ColumnBlock mean)
    {
        int each = Math.Max(2, (int)(ScaleBudget * ParentDesign.Richness(mean.Rows) / parents.Length)), capacity = 5;
        foreach (var parent in parents)
            capacity += parent.Linear.Length + Design.CurvedCount(parent, each);
        _design = new Design(mean.Rows, capacity);
        foreach (var parent in parents)
        {
            int group = _design.NewGroup();
            _design.AddLinear(parent, rows, group);
            _design.AddCurved(parent, rows, each, group);
        }

        if (parents.Length > 1)
            AddFunctionsOfMean(mean);
        _smoother = new Smoother(_design);
        _fitted = ColumnBlock.Take(mean.Rows);
    }

    /// <summary>The fitted log-scale of each row, each row's own residual included.</summary>
    public ColumnBlock Fitted => _fitted;

    /// <summary>Whether the size of the residuals follows any of the features.</summary>
    public bool IsHintedBy(ColumnBlock residuals)
    {
        using var scope = Workspace.Enter();
        var sizes = Sizes(residuals, out double typical);
        foreach (ref float size in sizes.Values)
            size = size < LargestRatio * typical ? size : (float)(LargestRatio * typical);
        ColumnKernels.Standardize(sizes, sizes);

        int count = _design.Count;
        Span<double> scores = stackalloc double[count];
        MatrixKernels.Project(_design.Features, sizes, scores);
        double sum = 0, largest = 0;
        for (int j = 1; j < count; j++)
            largest = Math.Max(largest, scores[j] * scores[j] / (_design.Gram[j * _design.GramStride + j] + 1e-30));
        Cholesky.Of(_design.Gram, count, _design.GramStride).Whiten(scores, scores);
        foreach (double score in scores)
            sum += score * score;
        return Math.Min(Tails.LogChiSquaredAbove(sum, count - 1), Tails.LogChiSquaredAbove(largest, 1) + Math.Log(count)) < Math.Log(ScaleHint);
    }

    /// <summary>Fits the residuals' scale, going on from the last fit, and returns each row's leave-one-out log-scale.</summary>
    public ColumnBlock Fit(ColumnBlock residuals)
    {
        ColumnBlock sizes = Sizes(residuals, out double typical), working = ColumnBlock.Take(residuals.Rows);
        Span<float> fitted = _fitted.Values, response = working.Values;
        if (!_started)
            fitted.Fill((float)Math.Log(typical));
        for (int step = _started ? ScoringSteps - 2 : 0; step < ScoringSteps; step++)
        {
            ColumnKernels.Exp(_fitted, -1, working);
            ColumnKernels.Multiply(working, sizes, working);
            for (int i = 0; i < response.Length; i++)
                response[i] = fitted[i] - 1 + (response[i] < LargestRatio ? response[i] : LargestRatio);
            _smoother.Fit(working, 1);
            fitted.Clear();
            MatrixKernels.AddCombination(_smoother.Features, _smoother.Coefficients.Span, _fitted);
        }

        _started = true;
        var inflation = _smoother.Inflation().Values;
        for (int i = 0; i < response.Length; i++)
            response[i] -= (response[i] - fitted[i]) * inflation[i];
        return working;
    }

    private static ColumnBlock Sizes(ColumnBlock residuals, out double typical)
    {
        var sizes = ColumnBlock.Take(residuals.Rows);
        Span<float> source = residuals.Values, target = sizes.Values;
        for (int i = 0; i < source.Length; i++)
            target[i] = Math.Abs(source[i]);
        typical = Math.Max(1e-7, ColumnKernels.Mean(sizes));
        return sizes;
    }

    /// <summary>Noise often grows with the mean, which no sum of one function for each parent can follow.</summary>
    private void AddFunctionsOfMean(ColumnBlock mean)
    {
        int group = _design.NewGroup();
        ColumnBlock first = _design.Add(group, 1), second = _design.Add(group, 1), fromLow = _design.Add(group, 1), fromHigh = _design.Add(group, 1);
        ColumnKernels.Standardize(mean, first);
        ColumnKernels.SoftStep(first, 0, 3, first);
        float low = 0, high = 0;
        foreach (float value in first.Values)
            (low, high) = (value < low ? value : low, value > high ? value : high);

        // Noise in proportion to the mean has a log-scale that plunges at one end of the mean's range.
        double margin = EndMargin * (high - low) + 1e-6;
        ColumnKernels.Affine(first, 1, margin - low, fromLow);
        ColumnKernels.Affine(first, -1, margin + high, fromHigh);
        ColumnKernels.Log(fromLow, fromLow);
        ColumnKernels.Log(fromHigh, fromHigh);
        ColumnKernels.Multiply(first, first, second);
        foreach (var feature in (ReadOnlySpan<ColumnBlock>)[first, second, fromLow, fromHigh])
            ColumnKernels.Standardize(feature, feature);
    }
}
