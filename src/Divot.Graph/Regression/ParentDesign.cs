using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>Builds the design of one module in three nested steps: linear terms, splines, and products and kernel features for interactions.</summary>
internal sealed class ParentDesign
{
    /// <summary>The spline features of all parents together, as a multiple of <see cref="Richness"/>.</summary>
    private const double SplineBudget = 1.3;

    /// <summary>Kernel features as a multiple of <see cref="Richness"/>: 39 at 1,000 rows.</summary>
    private const double KernelBudget = 1.25;

    /// <summary>Designs stop growing at this many rows. Beyond, more features gain trifles, and the time would outgrow the rows.</summary>
    private const int RichestAt = 3000;

    /// <summary>A kernel's squared width for each parent, in variances.</summary>
    private const double KernelWidth = 0.4;

    /// <summary>The p-value below which residuals hint at interactions. It is lenient: the score has the last word.</summary>
    private const double InteractionHint = 0.01;

    /// <summary>The parents whose products are looked at for that hint.</summary>
    private const int HintParents = 12;

    /// <summary>Beyond this many parents, fewer features of each are multiplied, since the pairs grow with the square.</summary>
    private const int FewParents = 4;

    /// <summary>Bumps vary less than standardised features, so they start with a lighter penalty.</summary>
    private const double KernelRoughness = 0.1;

    /// <summary>The products of two parents that a design may hold: all those of seven parents.</summary>
    private const int MaxProducts = 21;

    /// <summary>The features of each parent that are multiplied by the additive fit: a line and a bend.</summary>
    private const int MeanProducts = 2;

    private readonly ParentBasis[] _parents;
    private readonly int[]? _rows;
    private readonly int _curvedEach;
    private readonly int _kernels;

    public ParentDesign(ParentBasis[] parents, int[]? rows, int count)
    {
        _parents = parents;
        _rows = rows;
        _curvedEach = Math.Max(3, (int)(SplineBudget * Richness(count) / Math.Max(1, parents.Length)));
        _kernels = parents.Length > 1 ? Math.Min(count / 4, (int)(KernelBudget * Richness(count))) : 0;
        int capacity = 1 + _kernels + MaxProducts + MeanProducts * parents.Length;
        foreach (var parent in parents)
            capacity += parent.Linear.Length + Design.CurvedCount(parent, _curvedEach);
        Design = new Design(count, capacity);
        foreach (var parent in parents)
            Design.AddLinear(parent, rows);
    }

    public Design Design { get; }

    /// <summary>The unit in which the sizes of designs are budgeted: the square root of the rows, up to a limit.</summary>
    public static double Richness(int rows) => Math.Sqrt(Math.Min(rows, RichestAt));

    /// <summary>Adds each parent's curved features as a group numbered like the parent.</summary>
    public void AddSplines()
    {
        foreach (var parent in _parents)
            Design.AddCurved(parent, _rows, _curvedEach, Design.NewGroup());
    }

    /// <summary>Whether the residuals of an additive fit follow products of the parents' leading features.</summary>
    public bool HintsAtInteractions(ColumnBlock residuals)
    {
        if (_kernels == 0)
            return false;

        using var scope = Workspace.Enter();
        int count = Math.Min(_parents.Length, HintParents), tested = 0;
        var leading = new ColumnBlock[count];
        ColumnBlock product = ColumnBlock.Take(residuals.Rows), scaled = ColumnBlock.Take(residuals.Rows);
        double sum = 0, largest = 0;
        for (int a = 0; a < count; a++)
        {
            if (_parents[a].Linear.Length == 0)
                continue;

            leading[a] = ColumnBlock.Of(_parents[a].Leading(count <= FewParents ? 2 : 1), _rows);
            for (int i = 0; i < leading[a].Columns; i++)
            {
                ColumnKernels.Multiply(leading[a].Column(i), residuals, scaled);
                for (int b = 0; b < a; b++)
                {
                    for (int j = 0; j < leading[b].Columns; j++, tested++)
                    {
                        ColumnKernels.Multiply(leading[b].Column(j), scaled, product);
                        double total = ColumnKernels.Mean(product) * product.Rows, score = total * total / (MatrixKernels.Dot(product, product) + 1e-30);
                        sum += score;
                        largest = Math.Max(largest, score);
                    }
                }
            }
        }

        return tested > 0 && Math.Min(Tails.LogChiSquaredAbove(sum, tested), Tails.LogChiSquaredAbove(largest, 1) + Math.Log(tested)) < Math.Log(InteractionHint);
    }

    /// <summary>Adds products of the parents with one another and with an additive fit, which suit mechanisms that multiply.</summary>
    public void AddProducts(ColumnBlock additiveFit)
    {
        using var scope = Workspace.Enter();
        var points = Coordinates(_parents, _rows);
        var fit = ColumnBlock.Take(points.Rows);
        ColumnKernels.Standardize(additiveFit, fit);
        ColumnKernels.SoftStep(fit, 0, 4, fit);
        ColumnKernels.Standardize(fit, fit);
        int group = Design.NewGroup();
        foreach (var parent in _parents)
        {
            float[][] features = [.. parent.Coordinates, .. parent.Curved];
            for (int i = 0; i < Math.Min(features.Length, MeanProducts); i++)
                ColumnKernels.Multiply(ColumnBlock.Of([features[i]], _rows), fit, Design.Add(group, 1 + 3 * i));
        }

        group = Design.NewGroup();
        for (int a = 1, made = 0; a < points.Columns; a++)
        {
            for (int b = 0; b < a && made < MaxProducts; b++, made++)
                ColumnKernels.Multiply(points.Column(a), points.Column(b), Design.Add(group, 1));
        }
    }

    /// <summary>Adds Gaussian bumps centred on the first rows, which are a fair sample.</summary>
    public void AddKernels()
    {
        using var scope = Workspace.Enter();
        var points = Coordinates(_parents, _rows);
        int group = Design.NewGroup();
        for (int centre = 0; centre < _kernels; centre++)
        {
            var bump = Design.Add(group, KernelRoughness);
            ColumnKernels.SquaredDistances(points, centre, bump);
            ColumnKernels.Exp(bump, (float)(-0.5 / (KernelWidth * _parents.Length)), bump);
            ColumnKernels.Affine(bump, 1, -ColumnKernels.Mean(bump), bump);
        }
    }

    /// <summary>The given rows as points in the space of the parents.</summary>
    public static ColumnBlock Coordinates(ParentBasis[] parents, int[]? rows)
    {
        List<float[]> coordinates = [];
        foreach (var parent in parents)
            coordinates.AddRange(parent.Coordinates);
        return ColumnBlock.Of(coordinates.ToArray(), rows);
    }
}
