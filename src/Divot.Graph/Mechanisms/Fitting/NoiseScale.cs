using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>A fitted noise scale.</summary>
/// <param name="LogScale">Each row's leave-one-out log-scale, in the <see cref="Workspace"/>.</param>
/// <param name="Function">The scale on any rows.</param>
internal sealed record ScaleFit(ColumnBlock LogScale, ScaleFunction Function);

/// <summary>
/// The logarithm of the noise's scale as a smooth function of the parents and of the fitted mean, by Fisher
/// scoring on the absolute residuals. The working weights are constant, so one Gram matrix serves every step.
/// </summary>
internal sealed class NoiseScale
{
    /// <summary>
    /// The curved features of all parents together, as a multiple of <see cref="ParentDesign.Richness"/>.
    /// </summary>
    private const double ScaleBudget = 0.35;

    /// <summary>
    /// The p-value below which residuals hint at a changing scale. It is lenient: the score has the last word.
    /// </summary>
    private const double ScaleHint = 0.005;

    /// <summary>
    /// A residual counts as at most this many times the present scale in one step, so that an outlier cannot throw the
    /// fit.
    /// </summary>
    private const float LargestRatio = 5;

    private const int ScoringSteps = 3;

    private readonly Design _design;
    private readonly Smoother _smoother;
    private readonly ColumnBlock _fitted;
    private bool _started;

    public NoiseScale(ParentBasis[] parents, int[]? rows, MeanFit mean)
    {
        int count = mean.Fitted.Rows, capacity = 1 + MeanFeatures.Count;
        int each = Math.Max(2, (int)(ScaleBudget * ParentDesign.Richness(count) / parents.Length));
        foreach (var parent in parents)
            capacity += parent.Linear.Length + parent.CurvedCount(each);
        _design = new Design(count, capacity);
        AddParents(_design, parents, rows, each);
        _design.Record((design, others) => AddParents(design, others, null, each));
        if (parents.Length > 1)
            MeanFeatures.AddTo(_design, mean.Fitted, mean.Function);
        _smoother = new Smoother(_design);
        _fitted = ColumnBlock.Take(count);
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
        double largest = 0;
        for (int j = 1; j < count; j++)
            largest = Math.Max(largest, scores[j] * scores[j] / (_design.Gram[j * _design.GramStride + j] + 1e-30));
        Cholesky.Of(_design.Gram, count, _design.GramStride).Whiten(scores, scores);
        double sum = MatrixKernels.Dot(scores, scores);
        return Tails.ScoresStandOut(sum, count - 1, largest, count, ScaleHint);
    }

    /// <summary>Fits the residuals' scale, going on from the last fit.</summary>
    public ScaleFit Fit(ColumnBlock residuals)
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
        var (least, greatest) = ColumnKernels.Range(_fitted);
        return new ScaleFit(working, new ScaleFunction(_smoother.Function(), least, greatest));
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

    private static void AddParents(Design design, ParentBasis[] parents, int[]? rows, int each)
    {
        foreach (var parent in parents)
        {
            int group = design.NewGroup();
            design.AddLinear(parent, rows, group);
            design.AddCurved(parent, rows, each, group);
        }
    }
}
