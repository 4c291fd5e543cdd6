using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>
/// The features of one regression in the <see cref="Workspace"/>, with their Gram matrix. It starts as a constant and
/// grows, so that a richer model reuses the products of the poorer one. Each penalised feature belongs to a group that
/// shares one smoothing weight.
/// </summary>
internal sealed class Design
{
    /// <summary>The group of unpenalised features.</summary>
    public const int Free = -1;

    private readonly ColumnBlock _features;
    private readonly Scratch<double> _gram;
    private readonly ColumnBlock? _weights;
    private int _known;

    public Design(int rows, int capacity)
    {
        _features = ColumnBlock.Take(rows, capacity);
        _gram = Workspace.Take<double>(capacity * capacity);
        Group = Workspace.Take<int>(capacity);
        Roughness = Workspace.Take<double>(capacity);
        Add(Free, 0).Values.Fill(1);
    }

    private Design(Design source, ColumnBlock weights, int count)
    {
        _features = source._features.Slice(0, count);
        _gram = Workspace.Take<double>(count * count);
        (Group, Roughness, Groups, Recipes) = (source.Group, source.Roughness, source.Groups, source.Recipes);
        (Count, _weights) = (count, weights);
    }

    public int Count { get; private set; }

    public int Groups { get; private set; }

    public int Rows => _features.Rows;

    public int GramStride => _features.Columns;

    public Scratch<int> Group { get; }

    public Scratch<double> Roughness { get; }

    public ColumnBlock Features => _features.Slice(0, Count);

    public ReadOnlySpan<double> Gram
    {
        get
        {
            if (_known < Count)
                MatrixKernels.Gram(Features, _gram.Span, GramStride, _known, _weights);
            _known = Count;
            return _gram.Span;
        }
    }

    /// <summary>How to build the same features on other rows.</summary>
    public FeatureRecipe[] Recipes { get; private set; } = [];

    /// <summary>Notes how the features that were just added are made.</summary>
    public void Record(FeatureRecipe recipe) => Recipes = [.. Recipes, recipe];

    public int NewGroup() => Groups++;

    /// <summary>Adds a feature, for the caller to fill.</summary>
    public ColumnBlock Add(int group, double roughness)
    {
        Group[Count] = group;
        Roughness[Count] = roughness;
        return _features.Column(Count++);
    }

    public void AddLinear(ParentBasis parent, int[]? rows, int group = Free)
    {
        foreach (float[] feature in parent.Linear)
            Add(group, 1).Set(0, feature, rows);
    }

    public void AddCurved(ParentBasis parent, int[]? rows, int most, int group)
    {
        for (int i = 0; i < parent.CurvedCount(most); i++)
            Add(group, parent.Map.Roughness[i]).Set(0, parent.Curved[i], rows);
    }

    /// <summary>The first features, shared with this design, with a weight on each row.</summary>
    public Design Weighted(ColumnBlock weights, int count) => new(this, weights, count);

    /// <summary>A column with each row times its weight.</summary>
    public ColumnBlock Weigh(ColumnBlock column)
    {
        if (_weights is not { } weights)
            return column;
        var weighted = ColumnBlock.Take(Rows);
        ColumnKernels.Multiply(column, weights, weighted);
        return weighted;
    }
}
