using Divot.Graph.Execution;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Confidence;

/// <summary>
/// How one column depends on those around it, by their ranks alone. In a recorded table the others explain an outcome
/// together, while a background column such as age explains each of them a little, and often along a curve.
/// </summary>
internal sealed class ColumnPlace
{
    /// <summary>The nearest columns in the graph that count, which bounds the work in a wide table.</summary>
    private const int Reach = 15;

    /// <summary>A correlation below about this is as good as none.</summary>
    private const double Trifle = 0.1;

    private readonly Dictionary<int, double> _dependences = [];

    private ColumnPlace(PreparedTable table, float[][][] features, Ties[] ties, int column, int[] others)
    {
        using var scope = Workspace.Enter();
        float[][] all = [.. others.SelectMany(other => features[other]), .. features[column]];
        int own = features[column].Length, size = all.Length - own, width = all.Length;
        if (own == 0 || size == 0)
            return;

        double[] products = Correlations(all);
        double chance = 1.0 / table.Rows, best = 0, squares = 0;
        int first = 0;
        foreach (int other in others)
        {
            int count = features[other].Length, start = first;
            double Square(int mine, int theirs) =>
                Math.Pow(products[(size + mine) * width + start + theirs], 2) - chance;
            double fromOther = Explain(table, column, own, mine => Indices.Below(count).Sum(i => Square(mine, i)));
            double toOther = Explain(table, other, count, theirs => Indices.Below(own).Sum(i => Square(i, theirs)));
            double both = Math.Clamp(Indices.Below(own * count).Sum(i => Square(i / count, i % count)), 0, 1);
            Explains += (toOther - fromOther) / Math.Sqrt(others.Length + 1);
            (_dependences[other], best, squares) = (Math.Sqrt(both), Math.Max(best, fromOther), squares + both);
            first += count;
        }

        var cholesky = Cholesky.Of(products, size, width);
        double Together(int mine)
        {
            var whitened = new double[size];
            cholesky.Whiten(products.AsSpan((size + mine) * width), whitened);
            return 1 - (1 - MatrixKernels.Dot(whitened, whitened)) * table.Rows / (table.Rows - size);
        }

        Predicted = 2 * size < table.Rows ? Explain(table, column, own, Together) : best;
        Dependence = Math.Log(1 + squares);
        IsNested = others.Any(other => ties[column].FollowThoseOf(ties[other]));
    }

    /// <summary>How well the others together predict it, as a correlation.</summary>
    public double Predicted { get; }

    /// <summary>The same on a log scale.</summary>
    public double Explained => Math.Log(1 + Predicted / Trifle);

    /// <summary>How much better it predicts each of them than they predict it.</summary>
    public double Explains { get; }

    /// <summary>How much it depends on them, one by one.</summary>
    public double Dependence { get; }

    /// <summary>Whether another column's value settles its own, as a subject settles a sex.</summary>
    public bool IsNested { get; }

    /// <summary>The place of each of the user's columns that has a link.</summary>
    public static ColumnPlace?[] Of(PreparedTable table, int[][] neighbours, Workers workers)
    {
        var features =
            workers.Map(table.Observed, v => new RankFeatures(table.Columns[v], table.CompleteRows(v)).Tested);
        var ties = workers.Map(table.Observed, v => new Ties(table.Columns[v].Values));
        return workers.Map(table.Observed, v => neighbours[v].Length == 0
            ? null
            : new ColumnPlace(table, features, ties, v, Nearest(v, neighbours, table.Observed)));
    }

    /// <summary>How much more the columns around both depend on this one than on the other, from -1 to 1.</summary>
    public double ThirdColumns(ColumnPlace other)
    {
        double sum = 0, count = 0;
        foreach (var (third, mine) in _dependences)
        {
            if (other._dependences.TryGetValue(third, out double theirs))
                (sum, count) = (sum + (mine - theirs) / (mine + theirs + Trifle), count + 1);
        }

        return sum / Math.Max(1, count);
    }

    /// <summary>The multiple correlation of a column's trend or, if it has none, of its clearest level.</summary>
    private static double Explain(PreparedTable table, int column, int features, Func<int, double> shareOfFeature)
    {
        int[] judged =
            Indices.Below(features).AtMost(table.Columns[column].Type == ColumnType.Categorical ? features : 1);
        return Math.Sqrt(judged.Select(shareOfFeature).Append(0).Max());
    }

    private static double[] Correlations(float[][] features)
    {
        int width = features.Length;
        var products = new double[width * width];
        MatrixKernels.Gram(ColumnBlock.Of(features, null), products, width);
        double[] norms = Array.ConvertAll(Indices.Below(width), i => Math.Sqrt(products[i * width + i]));
        for (int i = 0; i < products.Length; i++)
            products[i] /= norms[i / width] * norms[i % width];
        return products;
    }

    /// <summary>Other columns by their distance in the graph, and then those that it does not reach.</summary>
    private static int[] Nearest(int column, int[][] neighbours, int observed)
    {
        List<int> found = [column];
        for (int next = 0; next < found.Count && found.Count <= Reach; next++)
            found.AddRange(neighbours[found[next]].Keep(v => v < observed && !found.Contains(v)));
        return [.. found.Union(Indices.Below(observed)).Skip(1).Take(Reach)];
    }
}
