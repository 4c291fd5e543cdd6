using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>Signals regressed on some variables' features, in the <see cref="Workspace"/>.</summary>
internal sealed class Projection
{
    /// <summary>
    /// Keeps features that are nearly the same from explaining rounding error, as a share of the rows.
    /// </summary>
    private const double Ridge = 1e-6;

    private readonly Moments _moments;
    private readonly int[] _regressors;
    private readonly Func<int, double[]> _withSignals;
    private readonly Cholesky _factor;
    private readonly Scratch<double> _explained;

    public Projection(Moments moments, int[] regressors, int signals, Func<int, double[]> withSignals)
    {
        (_moments, _regressors, _withSignals) = (moments, regressors, withSignals);
        foreach (int v in regressors)
            Size += moments.Size(v);
        var gram = Workspace.Take<double>(Size * Size).Span;
        int first = 0;
        foreach (int v in regressors)
        {
            Gather(v, null, moments.Size(v), gram[(first * Size)..]);
            first += moments.Size(v);
        }

        _factor = Factor(gram, Size);
        _explained = Whitened(0, withSignals, signals);
        Left = new double[signals];
        for (int s = 0; s < signals; s++)
            Left[s] = moments.Table.Rows - MatrixKernels.Dot(Row(_explained, s), Row(_explained, s));
    }

    /// <summary>The number of features.</summary>
    public int Size { get; }

    /// <summary>Each signal's residual sum of squares.</summary>
    public double[] Left { get; }

    /// <summary>
    /// For each signal, what each of a candidate's features explains of it in turn. Their squares are sums of squares.
    /// </summary>
    public Span<double> Scores(int candidate)
    {
        int size = _moments.Size(candidate);
        var known = Whitened(candidate, null, size);
        Span<double> fresh = Workspace.Take<double>(size * size).Span;
        Span<double> scores = Workspace.Take<double>(Left.Length * size).Span;
        double[] own = _moments.Products(candidate, candidate), withSignals = _withSignals(candidate);
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
                fresh[i * size + j] = own[i * size + j] - MatrixKernels.Dot(Row(known, i), Row(known, j));
            for (int s = 0; s < Left.Length; s++)
                scores[s * size + i] = withSignals[s * size + i] - MatrixKernels.Dot(Row(known, i), Row(_explained, s));
        }

        // Most candidates of a linear model have one feature, and there are millions of them.
        if (size == 1)
        {
            foreach (ref double score in scores)
                score /= Math.Sqrt(Math.Max(0, fresh[0]) + Ridge * _moments.Table.Rows);
            return scores;
        }

        var factor = Factor(fresh, size);
        for (int s = 0; s < Left.Length; s++)
            factor.Whiten(scores[(s * size)..], scores[(s * size)..]);
        return scores;
    }

    private Span<double> Row(Scratch<double> rows, int row) => rows.Span.Slice(row * Size, Size);

    private Cholesky Factor(Span<double> gram, int size)
    {
        for (int i = 0; i < size; i++)
            gram[i * size + i] += Ridge * _moments.Table.Rows;
        return Cholesky.Of(gram, size, size);
    }

    private Scratch<double> Whitened(int variable, Func<int, double[]>? products, int count)
    {
        var rows = Workspace.Take<double>(count * Size);
        Gather(variable, products, count, rows.Span);
        for (int i = 0; i < count; i++)
            _factor.Whiten(Row(rows, i), Row(rows, i));
        return rows;
    }

    /// <summary>Writes the products of each feature of a variable, or of each signal, with the regressors'.</summary>
    private void Gather(int variable, Func<int, double[]>? products, int count, Span<double> rows)
    {
        int first = 0;
        foreach (int v in _regressors)
        {
            double[] block = products is null ? _moments.Products(variable, v) : products(v);
            int size = block.Length / Math.Max(1, count);
            for (int i = 0; i < count; i++)
            {
                for (int j = 0; j < size; j++)
                    rows[i * Size + first + j] = block[i * size + j];
            }

            first += size;
        }
    }
}
