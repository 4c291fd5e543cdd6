using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;

namespace Divot.Graph.Skeletons;

/// <summary>
/// Rough measures of what each parent adds to a module, all from one additive regression. They choose which smaller
/// modules are worth fitting.
/// </summary>
internal sealed class ParentScreen(PreparedTable table, ParentBasis[] bases)
{
    /// <summary>The curved features of each parent.</summary>
    private const int ParentCurves = 4;

    /// <summary>The nats per row that each parent adds to the others, less what chance gives.</summary>
    public double[] Gains(int child, int[] parents)
    {
        int[]? rows = table.UsualRows(child, table.CompleteRows([child, .. parents]));
        int count = rows?.Length ?? table.Rows;
        int[] regressors = table.Regressors(child, parents);
        float[][][] groups = Array.ConvertAll(regressors, parent => bases[parent].Leading(ParentCurves));
        float[][] responses = bases[child].Coordinates;
        int size = 1 + groups.Sum(group => group.Length), width = size + responses.Length;
        var gains = new double[parents.Length];
        if (count < 2 * width)
            return gains;

        using var scope = Workspace.Enter();
        var block = ColumnBlock.Take(count, width);
        block[0].Fill(1);
        int next = 1;
        foreach (float[] feature in groups.Append(responses).SelectMany(group => group))
            block.Set(next++, feature, rows);
        var gram = Workspace.Take<double>(width * width).Span;
        MatrixKernels.Gram(block, gram, width);

        // A huge penalty takes a parent's features out of the regression.
        var penalty = new double[size];
        var cholesky = new Cholesky(size);
        double[] left = Unexplained(gram, width, cholesky, penalty);
        foreach (var (place, parent) in parents.Index())
        {
            int group = Array.IndexOf(regressors, parent), first = 1 + groups[..group].Sum(other => other.Length);
            Array.Clear(penalty);
            Array.Fill(penalty, 1e6 * count, first, groups[group].Length);
            double ratio = Unexplained(gram, width, cholesky, penalty).Zip(left, (less, all) => less / all)
                .Append(1).Max();
            gains[place] = (Math.Log(ratio) - groups[group].Length / (double)count) / 2;
        }

        return gains;
    }

    /// <summary>The sum of squares that the penalised features leave of each response.</summary>
    private static double[] Unexplained(ReadOnlySpan<double> gram, int width, Cholesky cholesky, double[] penalty)
    {
        cholesky.Factor(gram, width, penalty);
        Span<double> explained = stackalloc double[cholesky.Size];
        var left = new double[width - cholesky.Size];
        for (int response = cholesky.Size; response < width; response++)
        {
            cholesky.Whiten(gram[(response * width)..], explained);
            left[response - cholesky.Size] =
                Math.Max(1e-3, gram[response * width + response] - MatrixKernels.Dot(explained, explained));
        }

        return left;
    }
}
