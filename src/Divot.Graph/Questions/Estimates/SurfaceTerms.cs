using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>A feature of the treatment times one of the covariates; either may be absent.</summary>
internal sealed record SurfaceTerm(int? Dose, float[]? Covariate, int Group, double Roughness);

/// <summary>
/// Chooses the terms of an <see cref="OutcomeSurface"/>. The first is the constant, and then the treatment's.
/// </summary>
internal sealed class SurfaceTerms
{
    /// <summary>About the most spline features of all covariates together, which bounds the time.</summary>
    private const int SplineBudget = 260;

    /// <summary>And the most products of each kind.</summary>
    private const int ProductBudget = 120;

    /// <summary>The most curved features of one variable that enter products.</summary>
    private const int ProductCurves = 4;

    /// <summary>This many products of two covariates are added at a time.</summary>
    private const int PairsPerRound = 15;

    /// <summary>
    /// They are of each covariate's line and this many curves, and of at most this many features in all.
    /// </summary>
    private const int PairCurves = 2;

    private const int MaxPaired = 200;

    /// <summary>The chance, on each side, that a product is added though none matters.</summary>
    private const double PairLevel = 0.025;

    /// <summary>Each curved feature and each product needs this many independent rows.</summary>
    private const int RowsPerTerm = 4;

    private readonly List<SurfaceTerm> _terms = [new(null, null, Design.Free, 0)];
    private readonly ParentBasis _treatment;
    private readonly ParentBasis[] _covariates;
    private readonly int[] _rows;

    public SurfaceTerms(Frame frame, ParentBasis treatment, ParentBasis[] covariates, bool isAdditive)
    {
        (_treatment, _covariates, _rows) = (treatment, covariates, frame.Rows);
        int affordable = frame.IsByGroup ? frame.ClusterCount / (2 * RowsPerTerm) : _rows.Length / RowsPerTerm;
        int curved = Math.Max(1, covariates.Count(basis => basis.Curved.Length > 0));
        int curves = Math.Max(frame.IsByGroup ? 0 : 2, Math.Min(SplineBudget, affordable) / curved);
        AddSpline(treatment, treatment.CurvedCount(affordable), feature => (feature, null));
        foreach (var basis in covariates.Concat(frame.Time))
            AddSpline(basis, basis.CurvedCount(curves), feature => (null, AllFeatures(basis)[feature]));
        if (covariates.Length > 0 && !isAdditive && (!frame.IsByGroup || affordable >= covariates.Length))
            AddProducts(Math.Max(1, Math.Min(ProductBudget, affordable) / covariates.Length));
    }

    public IReadOnlyList<SurfaceTerm> All => _terms;

    /// <summary>The number of groups that share a smoothing weight.</summary>
    public int Groups { get; private set; }

    public static float[][] AllFeatures(ParentBasis basis) => [.. basis.Linear, .. basis.Curved];

    /// <summary>
    /// Adds the products of two covariates that stand out most in the residuals, alone or with the treatment, and says
    /// whether there were any.
    /// </summary>
    public bool AddPairs(ColumnBlock residuals, bool withDose)
    {
        using var scope = Workspace.Enter();
        float[][] features = [.. _covariates.SelectMany(basis => basis.Leading(PairCurves)).Take(MaxPaired)];
        int count = features.Length;
        if (count < 2)
            return false;

        ColumnBlock plain = ColumnBlock.Of(features, _rows), scaled = ColumnBlock.Take(_rows.Length, count);
        ColumnBlock squares = ColumnBlock.Take(_rows.Length, count), signal = residuals.Copy();
        double[] sums = new double[count * count], variances = new double[count * count];
        List<(double Score, int? Dose, int A, int B)> found = [];
        foreach (int? dose in withDose ? [null, 0] : new int?[1])
        {
            if (dose is not null)
                ColumnKernels.Multiply(residuals, ColumnBlock.Of([_treatment.Linear[0]], _rows), signal);
            for (int j = 0; j < count; j++)
            {
                ColumnKernels.Multiply(plain.Column(j), signal, scaled.Column(j));
                ColumnKernels.Multiply(plain.Column(j), plain.Column(j), squares.Column(j));
            }

            MatrixKernels.Cross(scaled, plain, sums, count);
            for (int j = 0; j < count; j++)
                ColumnKernels.Multiply(scaled.Column(j), scaled.Column(j), scaled.Column(j));
            MatrixKernels.Cross(scaled, squares, variances, count);
            found.AddRange(Indices.Where(sums.Length, i => i % count < i / count)
                .Select(i => (sums[i] * sums[i] / (variances[i] + 1e-30), dose, i / count, i % count)));
        }

        double clear = Math.Pow(Tails.NormalQuantile(PairLevel / found.Count), 2);
        var best = found.Where(pair => pair.Score > clear)
            .OrderByDescending(pair => pair.Score).Take(PairsPerRound).ToList();
        foreach (var (_, dose, a, b) in best)
            _terms.Add(new SurfaceTerm(dose, [.. features[a].Zip(features[b], (x, z) => x * z)], Groups++, 1));
        return best.Count > 0;
    }

    /// <summary>Lets the treatment's effect vary with each covariate.</summary>
    private void AddProducts(int each)
    {
        int doses = _treatment.Leading(Math.Min(ProductCurves, (int)Math.Sqrt(each) - 1)).Length;
        foreach (var basis in _covariates)
        {
            foreach (var (j, feature) in basis.Leading(Math.Clamp(each / doses - 1, 0, ProductCurves)).Index())
            {
                // Lines and curves are smoothed apart, so that a plain product need not bring wiggles with it.
                for (int dose = 0; dose < doses; dose++)
                {
                    int kind = (dose < _treatment.Linear.Length ? 0 : 1) + (j < basis.Linear.Length ? 0 : 2);
                    _terms.Add(new SurfaceTerm(dose, feature, Groups + kind, (1 + dose * dose) * (1 + j * j)));
                }
            }

            Groups += 4;
        }
    }

    private void AddSpline(ParentBasis basis, int curves, Func<int, (int? Dose, float[]? Covariate)> factors)
    {
        int group = curves > 0 ? Groups++ : Design.Free;
        for (int feature = 0; feature < basis.Linear.Length + curves; feature++)
        {
            var ((dose, covariate), curve) = (factors(feature), feature - basis.Linear.Length);
            _terms.Add(curve < 0
                ? new SurfaceTerm(dose, covariate, Design.Free, 0)
                : new SurfaceTerm(dose, covariate, group, basis.Map.Roughness[curve]));
        }
    }
}
