using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Effects;

/// <summary>
/// The outcome's mean as a smooth function of the treatment and some covariates, in which the treatment's effect may
/// vary with each of them. It lives in the <see cref="Workspace"/>, and models nothing of the covariates' own law.
/// </summary>
internal sealed class OutcomeSurface
{
    /// <summary>About the most spline features of all covariates together, which bounds the time.</summary>
    private const int SplineBudget = 260;

    /// <summary>And the most products of each kind.</summary>
    private const int ProductBudget = 120;

    /// <summary>The most curved features of one variable that enter products.</summary>
    private const int ProductCurves = 4;

    /// <summary>Products of two covariates are sought this many times, and this many are added each time.</summary>
    private const int PairRounds = 3;

    private const int PairsPerRound = 15;

    /// <summary>
    /// They are of each covariate's line and this many curves, and of at most this many features in all.
    /// </summary>
    private const int PairCurves = 2;

    private const int MaxPaired = 200;

    /// <summary>The chance, on each side, that a product is added though none matters.</summary>
    private const double PairLevel = 0.025;

    private const int SmoothingSteps = 8;

    /// <summary>The weights that undo the smoothing's bias are fitted with this share of its penalty.</summary>
    private const double LightPenalty = 0.2;

    /// <summary>And with at most this much per row on the treatment's smoothest curve.</summary>
    private const double HeaviestLight = 0.002;

    private readonly List<Term> _terms = [new(null, null, Design.Free, 0)];
    private readonly BasisMap _treatment;
    private readonly int[] _rows;
    private readonly Smoother _smoother;
    private readonly Cholesky _light;
    private int _groups;

    /// <param name="outcome">The outcome on all the table's rows.</param>
    /// <param name="treatment">The treatment's features.</param>
    /// <param name="covariates">The covariates'.</param>
    /// <param name="rows">The rows in which all are complete.</param>
    public OutcomeSurface(float[] outcome, ParentBasis treatment, ParentBasis[] covariates, int[] rows)
    {
        (_treatment, _rows) = (treatment.Map, rows);
        AddTerms(treatment, covariates);

        var y = ColumnBlock.Of([outcome], rows);
        _smoother = Fit(y, treatment);
        for (int round = 0; round < PairRounds && AddPairs(Unexplained(y), treatment, covariates); round++)
            _smoother = Fit(y, treatment);

        var design = _smoother.Design;
        var residuals = Unexplained(y);
        FittedResiduals = residuals.Values.ToArray();
        ColumnKernels.Multiply(residuals, _smoother.Inflation(), residuals);
        Residuals = residuals.Values.ToArray();
        _light = new Cholesky(_terms.Count);
        _light.Factor(design.Gram, design.GramStride, LightPenalties(treatment));
    }

    /// <summary>Each row's residual from the fit to all the other rows.</summary>
    public float[] Residuals { get; }

    /// <summary>Each row's residual from the fit itself.</summary>
    public float[] FittedResiduals { get; }

    /// <summary>Each row's mean outcome had its treatment been a value.</summary>
    public double[] At(float value)
    {
        var means = new double[_rows.Length];
        foreach (var (j, dose) in Doses(value).Index())
        {
            double weight = dose * _smoother.Coefficients[j];
            float[]? covariate = _terms[j].Covariate;
            for (int i = 0; i < means.Length; i++)
                means[i] += weight * (covariate?[_rows[i]] ?? 1);
        }

        return means;
    }

    /// <summary>
    /// Weights on the rows whose features sum to those of some rows at a value of the treatment: the Riesz representer,
    /// which does for a dose what inverse propensities do for a level.
    /// </summary>
    public double[] BalancingWeights(float value, double[] shares)
    {
        using var scope = Workspace.Enter();
        double[] wanted = Doses(value);
        for (int j = 0; j < wanted.Length; j++)
        {
            wanted[j] *= _terms[j].Covariate is { } covariate
                ? _rows.Select((row, i) => shares[i] * covariate[row]).Sum()
                : 1;
        }

        double[] solution = new double[wanted.Length], reached = new double[wanted.Length];
        _light.Solve(wanted, solution);
        var weights = MatrixKernels.Combination(_smoother.Features, solution);

        // What those leave unbalanced, the fit itself supplies. The sum is each row's whole weight in the estimate.
        MatrixKernels.Project(_smoother.Features, weights, reached);
        _smoother.Solve([.. wanted.Zip(reached, (whole, part) => whole - part)], solution);
        MatrixKernels.AddCombination(_smoother.Features, solution, weights);
        return Array.ConvertAll(weights.Values.ToArray(), weight => (double)weight);
    }

    private static float[][] AllFeatures(ParentBasis basis) => [.. basis.Linear, .. basis.Curved];

    private static double RoughnessOf(ParentBasis basis, int feature) =>
        feature < basis.Linear.Length ? 0 : basis.Map.Roughness[feature - basis.Linear.Length];

    /// <summary>Each term's factor from the treatment.</summary>
    private double[] Doses(float value)
    {
        float[][] features = AllFeatures(_treatment.Apply([value], null));
        return [.. _terms.Select(term => term.Dose is { } dose ? features[dose][0] : 1.0)];
    }

    private void AddTerms(ParentBasis treatment, ParentBasis[] covariates)
    {
        int curves = Math.Max(2, Math.Min(SplineBudget, _rows.Length / 4) / Math.Max(1, covariates.Count(basis =>
            basis.Curved.Length > 0)));
        AddSpline(treatment, treatment.Curved.Length, feature => (feature, null));
        foreach (var basis in covariates)
            AddSpline(basis, basis.CurvedCount(curves), feature => (null, AllFeatures(basis)[feature]));
        if (covariates.Length == 0)
            return;

        int GroupOf(int dose, int j, ParentBasis basis) =>
            (dose < treatment.Linear.Length ? 0 : 1) + (j < basis.Linear.Length ? 0 : 2);
        int budget = Math.Min(ProductBudget, _rows.Length / 4), each = Math.Max(1, budget / covariates.Length);
        int doses = treatment.Leading(Math.Min(ProductCurves, (int)Math.Sqrt(each) - 1)).Length;
        foreach (var basis in covariates)
        {
            // Lines and curves are smoothed apart, so that a plain product need not bring wiggles with it.
            int group = _groups;
            _groups += 4;
            foreach (var (j, feature) in basis.Leading(Math.Clamp(each / doses - 1, 0, ProductCurves)).Index())
            {
                for (int dose = 0; dose < doses; dose++)
                {
                    _terms.Add(new Term(dose, feature, group
                        + GroupOf(dose, j, basis), (1 + dose * dose) * (1 + j * j)));
                }
            }
        }
    }

    /// <summary>
    /// Adds the products of two covariates that stand out most in the residuals, alone or with the treatment, and says
    /// whether there were any.
    /// </summary>
    private bool AddPairs(ColumnBlock residuals, ParentBasis treatment, ParentBasis[] covariates)
    {
        using var scope = Workspace.Enter();
        float[][] features = [.. covariates.SelectMany(basis => basis.Leading(PairCurves)).Take(MaxPaired)];
        int count = features.Length;
        if (count < 2)
            return false;

        ColumnBlock plain = ColumnBlock.Of(features, _rows), scaled = ColumnBlock.Take(_rows.Length, count);
        ColumnBlock squares = ColumnBlock.Take(_rows.Length, count), signal = residuals.Copy();
        double[] sums = new double[count * count], variances = new double[count * count];
        List<(double Score, int? Dose, int A, int B)> found = [];
        foreach (int? dose in new int?[] { null, 0 })
        {
            if (dose is not null)
                ColumnKernels.Multiply(residuals, ColumnBlock.Of([treatment.Linear[0]], _rows), signal);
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
        var best = found.Where(pair => pair.Score > clear).OrderByDescending(pair =>
            pair.Score).Take(PairsPerRound).ToList();
        foreach (var (_, dose, a, b) in best)
            _terms.Add(new Term(dose, [.. features[a].Zip(features[b], (x, z) => x * z)], _groups++, 1));
        return best.Count > 0;
    }

    /// <summary>
    /// The treatment's first curves stay free whatever the fit made of them. Otherwise the interval would be as narrow
    /// as a line's wherever chance hid a bend, and would hold the truth too seldom.
    /// </summary>
    private double[] LightPenalties(ParentBasis treatment)
    {
        double most = treatment.Curved.Length == 0 ? 0 : HeaviestLight * _rows.Length / treatment.Map.Roughness.Min();
        return [.. _smoother.Penalty.ToArray().Zip(_terms, (penalty, term) =>
            term is { Dose: not null, Covariate: null }
            ? Math.Min(LightPenalty * penalty, most * term.Roughness)
            : LightPenalty * penalty)];
    }

    private ColumnBlock Unexplained(ColumnBlock y) =>
        ColumnKernels.Difference(y, _smoother.Predict(_smoother.Features));

    private Smoother Fit(ColumnBlock y, ParentBasis treatment)
    {
        var design = new Design(_rows.Length, _terms.Count);
        while (design.Groups < _groups)
            design.NewGroup();
        float[][] doses = AllFeatures(treatment);
        foreach (var term in _terms.Skip(1))
        {
            var feature = design.Add(term.Group, term.Roughness).Values;
            for (int i = 0; i < _rows.Length; i++)
                feature[i] = (term.Dose is { } dose ? doses[dose][_rows[i]] : 1) * (term.Covariate?[_rows[i]] ?? 1);
        }

        var smoother = new Smoother(design);
        smoother.Fit(y, SmoothingSteps);
        return smoother;
    }

    private void AddSpline(ParentBasis basis, int curves, Func<int, (int? Dose, float[]? Covariate)> factors)
    {
        int group = curves > 0 ? _groups++ : Design.Free;
        for (int feature = 0; feature < basis.Linear.Length + curves; feature++)
        {
            var (dose, covariate) = factors(feature);
            _terms.Add(new Term(dose, covariate, feature < basis.Linear.Length ? Design.Free : group,
                RoughnessOf(basis, feature)));
        }
    }

    /// <summary>A feature of the treatment times one of the covariates; either may be absent.</summary>
    private sealed record Term(int? Dose, float[]? Covariate, int Group, double Roughness);
}
