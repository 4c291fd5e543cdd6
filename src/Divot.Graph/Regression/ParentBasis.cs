using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Regression;

/// <summary>How one variable enters other variables' modules. It is built once and shared by all fits. Missing rows hold zero.</summary>
internal sealed class ParentBasis
{
    /// <summary>Values further out than this many robust deviations are drawn in, so that a long tail cannot rule the basis.</summary>
    private const double TailStart = 2.5;

    /// <summary>Rarer levels of a categorical parent are pooled.</summary>
    private const int MaxLevels = 60;

    /// <summary>The levels that count in distances between rows.</summary>
    private const int DistanceLevels = 6;

    /// <summary>The levels with an unpenalised effect. The others are shrunk together, as a random effect.</summary>
    private const int FreeLevels = 4;

    /// <summary>Splines grow with the rows to this power, a little faster than the best smoothing needs.</summary>
    private const double SizeExponent = 0.3;

    /// <summary>With <see cref="SizeExponent"/>, gives 10 B-splines at 200 rows and 16 at 1,000.</summary>
    private const double SizeFactor = 2.05;

    /// <summary>Reached at about 4,000 rows; more would gain trifles.</summary>
    private const int MaxSplines = 24;

    public ParentBasis(PreparedColumn column, int[]? observed)
    {
        using var scope = Workspace.Enter();
        var x = ColumnBlock.Of([column.Values], observed);
        float[] Keep(ColumnBlock feature) => feature.Scatter(0, observed, column.Values.Length);
        if (x.Rows < 2)
            return;

        if (column.Type == ColumnType.Categorical)
        {
            int levels = 1;
            foreach (float code in x.Values)
                levels = Math.Min(MaxLevels, Math.Max(levels, (int)code + 1));
            var indicators = new float[levels][];
            for (int level = 0; level < levels; level++)
                indicators[level] = Keep(Indicator(x, level, 1.5));
            Linear = indicators[..Math.Min(levels - 1, FreeLevels)];
            Curved = indicators[Linear.Length..(levels - 1)];
            Roughness = [.. Enumerable.Repeat(1.0, Curved.Length)];
            Coordinates = indicators[..Math.Min(levels, DistanceLevels)];
            HasLevels = true;
            return;
        }

        var order = Workspace.Take<int>(x.Rows).Span;
        RadixSort.Order(x.Values, order);
        var tamed = Tame(x, order);
        Linear = [Keep(x)];
        Coordinates = [Keep(tamed)];
        if (column.Type == ColumnType.Binary)
            return;

        var (modes, roughness) = SplineModes.Of(tamed, order, Math.Clamp((int)(SizeFactor * Math.Pow(x.Rows, SizeExponent)), 4, MaxSplines));
        List<float[]> curved = [];
        if (column.Type == ColumnType.ZeroHeavy)
            curved.Add(Keep(Indicator(x, column.Pile, 2)));
        if (MatrixKernels.Dot(x, tamed) / Math.Sqrt(MatrixKernels.Dot(x, x) * x.Rows) < 0.99999)
            curved.Add(Coordinates[0]);
        Roughness = [.. Enumerable.Repeat(1.0, curved.Count), .. roughness];
        for (int mode = 0; mode < modes.Columns; mode++)
            curved.Add(Keep(modes.Column(mode)));
        Curved = [.. curved];
    }

    /// <summary>The features of a linear model: the value, or the commonest levels.</summary>
    public float[][] Linear { get; } = [];

    /// <summary>The penalised features, smoothest first.</summary>
    public float[][] Curved { get; } = [];

    /// <summary>The relative penalty of each of <see cref="Curved"/>.</summary>
    public double[] Roughness { get; } = [];

    /// <summary>Where each row lies, for distances between rows.</summary>
    public float[][] Coordinates { get; } = [];

    /// <summary>Whether <see cref="Curved"/> holds levels, none of which may be cut off.</summary>
    public bool HasLevels { get; }

    /// <summary>The bases of these parents, less any that has no features because it is constant on the rows at hand.</summary>
    public static ParentBasis[] Usable(ParentBasis[] all, int[] parents)
    {
        var usable = new List<ParentBasis>(parents.Length);
        foreach (int parent in parents)
        {
            if (all[parent].Linear.Length > 0)
                usable.Add(all[parent]);
        }

        return usable.ToArray();
    }

    /// <summary>The linear features and the first few curved ones.</summary>
    public float[][] Leading(int curved) => [.. Linear, .. Curved.AsSpan(0, Math.Min(curved, Curved.Length))];

    private static ColumnBlock Indicator(ColumnBlock x, float value, double height)
    {
        var indicator = ColumnBlock.Take(x.Rows);
        for (int i = 0; i < x.Rows; i++)
            indicator.Values[i] = x.Values[i] == value ? 1 : 0;
        ColumnKernels.Affine(indicator, height, -height * ColumnKernels.Mean(indicator), indicator);
        return indicator;
    }

    /// <summary>The values, standardised, after a smooth map that is straight in the bulk and logarithmic in the tails.</summary>
    private static ColumnBlock Tame(ColumnBlock x, ReadOnlySpan<int> order)
    {
        var values = x.Values;
        double low = values[order[x.Rows / 20]], high = values[order[x.Rows - 1 - x.Rows / 20]];
        double middle = (low + high) / 2, reach = TailStart * (high > low ? (high - low) / 3.29 : 1);
        var tamed = ColumnBlock.Take(x.Rows);
        var target = tamed.Values;
        for (int i = 0; i < values.Length; i++)
        {
            double offset = (values[i] - middle) / reach, size = Math.Abs(offset);
            target[i] = (float)(size <= 1 ? offset : Math.CopySign(1 + Math.Log(size), offset));
        }

        ColumnKernels.Standardize(tamed, tamed);
        return tamed;
    }
}
