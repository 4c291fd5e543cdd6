using System.Runtime.CompilerServices;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>
/// Penalised least squares on the features that a <see cref="Design"/> has when the smoother is made. Each group's
/// smoothing weight is set by maximising the marginal likelihood, with MacKay's fixed-point steps.
/// </summary>
internal sealed class Smoother
{
    /// <summary>
    /// A group starts with light smoothing: from there the steps stiffen quickly, while they loosen slowly.
    /// </summary>
    private const double StartingWeight = 0.3;

    /// <summary>The least weight, per row, that single-precision products can carry.</summary>
    private const double LeastWeight = 1e-7;

    /// <summary>A weight, per row, at which a group is as good as gone.</summary>
    private const double GreatestWeight = 1e3;

    /// <summary>Steps stop when no weight changes by more than this factor; the fit hardly feels less.</summary>
    private const double SettledRatio = 2;

    /// <summary>A group with fewer degrees of freedom than this is as good as gone, however its weight moves.</summary>
    private const double SpentFreedom = 0.2;

    /// <summary>Leverage is capped, or a lone row far out would get a boundless leave-one-out residual.</summary>
    private const float MaxLeverage = 0.9f;

    /// <summary>Among this many rows, new weights hardly change what leaving one out does.</summary>
    private const int AmpleRows = 2500;

    private readonly Design _design;
    private readonly Cholesky _cholesky;
    private readonly Scratch<double> _weights;
    private readonly Scratch<double> _penalty;
    private bool _factored;

    /// <param name="design">The features.</param>
    /// <param name="start">A smoother whose groups are the first of this one's, to take their weights from.</param>
    public Smoother(Design design, Smoother? start = null)
    {
        _design = design;
        Features = design.Features;
        _cholesky = new Cholesky(Size);
        _penalty = Workspace.Take<double>(Size);
        Coefficients = Workspace.Take<double>(Size);
        _weights = Workspace.Take<double>(design.Groups);
        _weights.Span.Fill(StartingWeight);
        start?._weights.Span.CopyTo(_weights.Span);
    }

    public ColumnBlock Features { get; }

    public Design Design => _design;

    public int Size => Features.Columns;

    public Scratch<double> Coefficients { get; }

    /// <summary>What the last fit added to each feature's sum of squares.</summary>
    public ReadOnlySpan<double> Penalty => _penalty.Span;

    /// <summary>Fits y after at most <paramref name="steps"/> changes of the smoothing weights.</summary>
    /// <param name="y">The response.</param>
    /// <param name="steps">Zero keeps the weights as they are.</param>
    /// <param name="variance">The noise variance if it is known, otherwise zero.</param>
    public void Fit(ColumnBlock y, int steps, double variance = 0)
    {
        Span<double> products = stackalloc double[Size];
        var weighted = _design.Weigh(y);
        MatrixKernels.Project(Features, weighted, products);
        double total = steps > 0 ? MatrixKernels.Dot(weighted, y) : 0;
        for (int step = 0; ; step++)
        {
            Factor();
            _cholesky.Solve(products, Coefficients.Span);
            if (steps == 0 || !Retune(products, total, variance, apply: step < steps))
                return;
        }
    }

    /// <summary>
    /// The coefficients that the last fit's penalty gives to these products of the features with a response.
    /// </summary>
    public void Solve(ReadOnlySpan<double> products, Span<double> coefficients) =>
        _cholesky.Solve(products, coefficients);

    /// <summary>The last fit's values.</summary>
    public ColumnBlock Predict() => MatrixKernels.Combination(Features, Coefficients.Span);

    /// <summary>The last fit, copied out of scratch memory.</summary>
    public FittedFunction Function() => new(_design.Recipes, Coefficients.Span.ToArray());

    /// <summary>1 / (1 - leverage) for each row: the factor from a residual to its leave-one-out value.</summary>
    /// <param name="like">That of another fit to the same features, which serves where leverages are small.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ColumnBlock Inflation(ColumnBlock? like = null)
    {
        if (like is { } known && Features.Rows >= AmpleRows)
            return known;

        var inflation = ColumnBlock.Take(Features.Rows);
        MatrixKernels.SquaredNorms(Features, _cholesky.InverseFactor, _cholesky.Stride, inflation);
        inflation = _design.Weigh(inflation);
        foreach (ref float value in inflation.Values)
            value = 1 / (1 - (value < MaxLeverage ? value : MaxLeverage));
        return inflation;
    }

    /// <summary>Turns some rows' residuals into those of the same unweighted fit without these rows.</summary>
    public void HoldOutInPlace(int[] rows, ColumnBlock residuals)
    {
        using var scope = Workspace.Enter();
        ColumnBlock part = ColumnBlock.Take(rows.Length, Size), own = ColumnBlock.Take(rows.Length);
        for (int j = 0; j <= Size; j++)
        {
            Span<float> source = j < Size ? Features[j] : residuals.Values, target = j < Size ? part[j] : own.Values;
            for (int i = 0; i < rows.Length; i++)
                target[i] = source[rows[i]];
        }

        Span<double> rest = Workspace.Take<double>(Size * Size).Span, change = Workspace.Take<double>(Size).Span;
        MatrixKernels.Gram(part, rest, Size);
        var whole = _design.Gram;
        for (int i = 0; i < Size; i++)
        {
            for (int j = i; j < Size; j++)
                rest[i * Size + j] = whole[i * _design.GramStride + j] - rest[i * Size + j];

            // A feature that only these rows have leaves rounding error, and is then fitted as zero.
            rest[i * Size + i] += _penalty[i] + 1e-5 * whole[i * _design.GramStride + i];
        }

        MatrixKernels.Project(part, own, change);
        Cholesky.Of(rest, Size, Size).Solve(change, change);
        MatrixKernels.AddCombination(part, change, own);
        for (int i = 0; i < rows.Length; i++)
            residuals.Values[rows[i]] = own.Values[i];
    }

    /// <summary>
    /// Writes B'(I - S)B for this unweighted smoother S: the penalised residual squares and products of some responses.
    /// </summary>
    public void ResidualProducts(ColumnBlock responses, Span<double> result)
    {
        using var scope = Workspace.Enter();
        int count = responses.Columns;
        var explained = Workspace.Take<double>(count * Size).Span;
        MatrixKernels.Cross(responses, Features, explained, Size);
        MatrixKernels.Gram(responses, result, count);
        for (int i = 0; i < count; i++)
        {
            var row = explained.Slice(i * Size, Size);
            _cholesky.Whiten(row, row);
            for (int j = 0; j <= i; j++)
            {
                result[i * count + j] -= MatrixKernels.Dot(row, explained[(j * Size)..]);
                result[j * count + i] = result[i * count + j];
            }
        }
    }

    private void Factor()
    {
        if (_factored)
            return;

        for (int j = 0; j < Size; j++)
            _penalty[j] = _design.Group[j] == Design.Free ? 0 : _weights[_design.Group[j]] * _design.Roughness[j];
        _cholesky.Factor(_design.Gram, _design.GramStride, _penalty.Span);
        _factored = true;
    }

    /// <summary>
    /// Sets each weight to the noise variance times the group's freedom over its roughness, unless all have settled.
    /// </summary>
    private bool Retune(ReadOnlySpan<double> products, double total, double variance, bool apply)
    {
        int groups = _weights.Length, rows = Features.Rows;
        Span<double> inverse = stackalloc double[Size];
        Span<double> freedom = stackalloc double[groups];
        Span<double> roughness = stackalloc double[groups];
        _cholesky.InverseDiagonal(inverse);
        double residual = total, used = 0;
        for (int j = 0; j < Size; j++)
        {
            double coefficient = Coefficients[j];
            double share = inverse[j] == 0 ? 0 : Math.Max(0, 1 - _penalty[j] * inverse[j]);
            residual -= coefficient * (products[j] + _penalty[j] * coefficient);
            used += share;
            if (_design.Group[j] is var group and not Design.Free)
            {
                freedom[group] += share;
                roughness[group] += _design.Roughness[j] * coefficient * coefficient;
            }
        }

        if (variance == 0)
            variance = Math.Max(residual, 1e-7 * total) / Math.Max(1, rows - used);

        bool settled = true;
        Span<double> next = stackalloc double[groups];
        for (int group = 0; group < groups; group++)
        {
            next[group] = Math.Clamp(
                variance * freedom[group] / (roughness[group] + 1e-30), LeastWeight * rows, GreatestWeight * rows);
            double ratio = next[group] / _weights[group];
            settled &= freedom[group] < SpentFreedom || (ratio < SettledRatio && ratio > 1 / SettledRatio);
        }

        if (settled || !apply)
            return false;

        next.CopyTo(_weights.Span);
        _factored = false;
        return true;
    }
}
