using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.Regression;

/// <summary>
/// Builds the design of one module in three nested steps: linear terms, splines, and products and kernel features for
/// interactions.
/// </summary>
internal sealed class ParentDesign
{
    /// <summary>The spline features of all parents together, as a multiple of <see cref="Richness"/>.</summary>
    private const double SplineBudget = 1.3;

    /// <summary>Kernel features as a multiple of <see cref="Richness"/>: 39 at 1,000 rows.</summary>
    private const double KernelBudget = 1.25;

    /// <summary>
    /// Designs stop growing at this many rows. Beyond, more features gain trifles, and the time would outgrow the rows.
    /// </summary>
    private const int RichestAt = 1500;

    /// <summary>A kernel's squared width for each parent, in variances.</summary>
    private const double KernelWidth = 0.4;

    /// <summary>
    /// The p-value below which residuals hint at interactions. It is lenient: the score has the last word.
    /// </summary>
    private const double InteractionHint = 0.01;

    /// <summary>Interactions that explain a smaller share of the noise are not worth their fit, however sure.</summary>
    private const double LeastInteraction = 0.01;

    /// <summary>The parents whose products are looked at for that hint.</summary>
    private const int HintParents = 12;

    /// <summary>
    /// Beyond this many parents, fewer features of each are multiplied, since the pairs grow with the square.
    /// </summary>
    private const int FewParents = 4;

    /// <summary>Bumps vary less than standardised features, so they start with a lighter penalty.</summary>
    private const double KernelRoughness = 0.1;

    /// <summary>The products of two parents that a design may hold: all those of seven parents.</summary>
    private const int MaxProducts = 21;

    /// <summary>The features of each parent that are multiplied by the additive fit: a line and a bend.</summary>
    private const int MeanProducts = 2;

    /// <summary>
    /// The additive fit levels off beyond this many deviations before it is multiplied, so that no outlier rules a
    /// product.
    /// </summary>
    private const float FitReach = 4;

    /// <summary>The roughness of the product with a bend, beyond that with a line.</summary>
    private const double BendRoughness = 3;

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
            capacity += parent.Linear.Length + parent.CurvedCount(_curvedEach);
        Design = new Design(count, capacity);
        AddLinear(Design, parents, rows);
        Design.Record((design, others) => AddLinear(design, others, null));
    }

    public Design Design { get; }

    /// <summary>
    /// The unit in which the sizes of designs are budgeted: the square root of the rows, up to a limit.
    /// </summary>
    public static double Richness(int rows) => Math.Sqrt(Math.Min(rows, RichestAt));

    /// <summary>Adds each parent's curved features as a group numbered like the parent.</summary>
    public void AddSplines()
    {
        int each = _curvedEach;
        AddSplines(Design, _parents, _rows, each);
        Design.Record((design, others) => AddSplines(design, others, null, each));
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
                        double total = ColumnKernels.Mean(product) * product.Rows;
                        double score = total * total / (MatrixKernels.Dot(product, product) + 1e-30);
                        sum += score;
                        largest = Math.Max(largest, score);
                    }
                }
            }
        }

        return sum - tested > LeastInteraction * residuals.Rows
            && Tails.ScoresStandOut(sum, tested, largest, tested, InteractionHint);
    }

    /// <summary>
    /// Adds products of the parents with one another and with an additive fit, which suit mechanisms that multiply.
    /// </summary>
    public void AddProducts(ColumnBlock additiveValues, FittedFunction additive)
    {
        using var scope = Workspace.Enter();
        var fit = ColumnBlock.Take(Design.Rows);
        var before = Standardization.Fit(additiveValues, fit);
        ColumnKernels.SoftStep(fit, 0, FitReach, fit);
        var after = Standardization.Fit(fit, fit);
        AddProducts(Design, _parents, _rows, fit);
        Design.Record((design, others) =>
        {
            var values = additive.At(others, design.Rows);
            before.ApplyInPlace(values);
            ColumnKernels.SoftStep(values, 0, FitReach, values);
            after.ApplyInPlace(values);
            AddProducts(design, others, null, values);
        });
    }

    /// <summary>Adds Gaussian bumps centred on the first rows, which are a fair sample.</summary>
    public void AddKernels()
    {
        using var scope = Workspace.Enter();
        var points = ParentBasis.Points(_parents, _rows);
        var centres = new float[_kernels][];
        var means = new double[_kernels];
        int group = Design.NewGroup();
        for (int i = 0; i < _kernels; i++)
        {
            centres[i] = points.RowAt(i);
            var bump = AddBump(Design, group, points, centres[i], _parents.Length);
            means[i] = ColumnKernels.Mean(bump);
            ColumnKernels.Affine(bump, 1, -means[i], bump);
        }

        Design.Record((design, others) =>
        {
            var otherPoints = ParentBasis.Points(others, null);
            for (int i = 0; i < centres.Length; i++)
            {
                var bump = AddBump(design, group, otherPoints, centres[i], others.Length);
                ColumnKernels.Affine(bump, 1, -means[i], bump);
            }
        });
    }

    private static void AddLinear(Design design, ParentBasis[] parents, int[]? rows)
    {
        foreach (var parent in parents)
            design.AddLinear(parent, rows);
    }

    private static void AddSplines(Design design, ParentBasis[] parents, int[]? rows, int each)
    {
        foreach (var parent in parents)
            design.AddCurved(parent, rows, each, design.NewGroup());
    }

    private static void AddProducts(Design design, ParentBasis[] parents, int[]? rows, ColumnBlock fit)
    {
        int group = design.NewGroup();
        foreach (var parent in parents)
        {
            float[][] features = [.. parent.Coordinates, .. parent.Curved];
            for (int i = 0; i < Math.Min(features.Length, MeanProducts); i++)
            {
                ColumnKernels.Multiply(
                    ColumnBlock.Of([features[i]], rows), fit, design.Add(group, 1 + BendRoughness * i));
            }
        }

        group = design.NewGroup();
        var points = ParentBasis.Points(parents, rows);
        for (int a = 1, made = 0; a < points.Columns; a++)
        {
            for (int b = 0; b < a && made < MaxProducts; b++, made++)
                ColumnKernels.Multiply(points.Column(a), points.Column(b), design.Add(group, 1));
        }
    }

    private static ColumnBlock AddBump(Design design, int group, ColumnBlock points, float[] centre, int parents)
    {
        var bump = design.Add(group, KernelRoughness);
        ColumnKernels.SquaredDistances(points, centre, bump);
        ColumnKernels.Exp(bump, (float)(-0.5 / (KernelWidth * parents)), bump);
        return bump;
    }
}
