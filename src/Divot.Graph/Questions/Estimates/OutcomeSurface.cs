using System.Numerics.Tensors;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>
/// The outcome's mean as a smooth function of the treatment and some covariates, in which the treatment's effect may
/// vary with each of them. It lives in the <see cref="Workspace"/>, and models nothing of the covariates' own law.
/// Arrays cover all the table's rows.
/// </summary>
internal sealed class OutcomeSurface
{
    /// <summary>Products of two covariates are sought this many times.</summary>
    private const int PairRounds = 3;

    private const int SmoothingSteps = 8;

    /// <summary>The weights that undo the smoothing's bias are fitted with this share of its penalty.</summary>
    private const double LightPenalty = 0.2;

    /// <summary>And with at most this much per row on the treatment's smoothest curve.</summary>
    private const double HeaviestLight = 0.002;

    /// <summary>Many clusters are held out in this many folds.</summary>
    private const int Folds = 24;

    private readonly Frame _frame;
    private readonly ParentBasis _treatment;
    private readonly float[][] _doses;
    private readonly SurfaceTerms _terms;
    private readonly Smoother _smoother;
    private readonly Cholesky _light;

    /// <param name="frame">The rows, in which all are complete.</param>
    /// <param name="outcome">The outcome.</param>
    /// <param name="treatment">The treatment's features.</param>
    /// <param name="covariates">The covariates'.</param>
    /// <param name="isAdditive">Whether the treatment's effect is the same for all covariates.</param>
    public OutcomeSurface(
        Frame frame, float[] outcome, ParentBasis treatment, ParentBasis[] covariates, bool isAdditive = false)
    {
        (_frame, _treatment, _doses) = (frame, treatment, SurfaceTerms.AllFeatures(treatment));
        _terms = new SurfaceTerms(frame, treatment, covariates, isAdditive);
        var y = ColumnBlock.Of([outcome], frame.Rows);
        frame.TransformInPlace(y);
        _smoother = Fit(y);
        int rounds = frame.IsByGroup ? 0 : PairRounds;
        for (int round = 0; round < rounds && _terms.AddPairs(Unexplained(y), withDose: !isAdditive); round++)
            _smoother = Fit(y);

        FittedResiduals = OnTable(Unexplained(y), -0.5);
        Residuals = OnTable(HeldOut(y), -0.5);
        _light = new Cholesky(Terms.Count);
        _light.Factor(_smoother.Design.Gram, _smoother.Design.GramStride, LightPenalties());
    }

    /// <summary>Each row's residual from a fit without it, and without its cluster.</summary>
    public double[] Residuals { get; }

    /// <summary>Each row's residual from the fit itself.</summary>
    public double[] FittedResiduals { get; }

    /// <summary>The weight of the treatment's first feature.</summary>
    public Estimated Slope => Sum([.. Terms.Select((_, j) => j == 1 ? 1.0 : 0)]);

    private IReadOnlyList<SurfaceTerm> Terms => _terms.All;

    /// <summary>For each of the treatment's features, what one unit of it adds to each row.</summary>
    private float[][] Responses => field ??= Array.ConvertAll(Indices.Below(_doses.Length), dose =>
        Values(term => term.Dose == dose, term => term.Covariate));

    /// <summary>The fit, without the groups' levels: all its terms, or the treatment's alone.</summary>
    public float[] Fitted(bool treatmentOnly = false) =>
        Values(term => !treatmentOnly || term.Dose is not null, ValuesOf);

    /// <summary>How much higher each row's outcome would be, had its treatment been a value.</summary>
    public float[] Change(float value)
    {
        var change = new float[Residuals.Length];
        foreach (var (dose, set) in Features(value).Index())
        {
            float[] response = Responses[dose], actual = _doses[dose];
            foreach (int row in _frame.Rows)
                change[row] += (set - actual[row]) * response[row];
        }

        return change;
    }

    /// <summary>The mean outcome of some rows at each of some values of the treatment.</summary>
    public Estimated[] Means(float[] outcome, double[] shares, float[] values)
    {
        double[] actual = Totals(shares, treatmentOnly: true);
        double[] covariates = [.. Terms.Select(term => term.Dose is null ? 0 : Total(shares, term.Covariate))];
        return Array.ConvertAll(values, value =>
        {
            float[] set = Features(value), change = Change(value);
            var shift =
                Sum([.. Terms.Select((term, j) => term.Dose is { } dose ? set[dose] * covariates[j] - actual[j] : 0)]);
            var mean = Estimated.Mean(shares, row => outcome[row] + change[row]).Plus(shift);
            return mean with { Value = mean.Value - Total(shares, change) };
        });
    }

    /// <summary>The sum of <see cref="Fitted"/> over the rows, each times a weight.</summary>
    public Estimated Weighted(double[] weights, bool treatmentOnly = false) => Sum(Totals(weights, treatmentOnly));

    private static double Total(double[] weights, float[]? values)
    {
        double total = 0;
        for (int row = 0; row < weights.Length; row++)
            total += weights[row] * (values?[row] ?? 1);
        return total;
    }

    /// <summary>
    /// A weighted sum of the coefficients, without the smoothing's bias. The rows' weights in it are those whose
    /// features sum to the same: the Riesz representer, which does for any treatment what inverse propensities do for a
    /// level.
    /// </summary>
    private Estimated Sum(double[] wanted)
    {
        using var scope = Workspace.Enter();
        double[] solution = new double[wanted.Length], reached = new double[wanted.Length];
        _light.Solve(wanted, solution);
        var block = MatrixKernels.Combination(_smoother.Features, solution);

        // What those leave unbalanced, the fit itself supplies. The sum is each row's whole weight in the estimate.
        MatrixKernels.Project(_smoother.Features, block, reached);
        _smoother.Solve([.. wanted.Zip(reached, (whole, part) => whole - part)], solution);
        MatrixKernels.AddCombination(_smoother.Features, solution, block);
        double[] weights = OnTable(block, 0.5), errors = [.. weights];
        for (int row = 0; row < errors.Length; row++)
            errors[row] *= Residuals[row];
        double value =
            MatrixKernels.Dot(wanted, _smoother.Coefficients.Span) + MatrixKernels.Dot(weights, FittedResiduals);
        return new Estimated(value, errors, weights);
    }

    private double[] Totals(double[] weights, bool treatmentOnly) =>
        [.. Terms.Select(term => treatmentOnly && term.Dose is null ? 0 : Total(weights, ValuesOf(term)))];

    private float[] Features(float value) =>
        Array.ConvertAll(SurfaceTerms.AllFeatures(_treatment.Map.Apply([value], null)), feature => feature[0]);

    /// <summary>A term's value in each row; null for the constant.</summary>
    private float[]? ValuesOf(SurfaceTerm term)
    {
        if (term is not { Dose: { } dose, Covariate: { } covariate })
            return term.Dose is { } alone ? _doses[alone] : term.Covariate;

        var product = new float[covariate.Length];
        TensorPrimitives.Multiply(_doses[dose], covariate, product);
        return product;
    }

    private float[] Values(Func<SurfaceTerm, bool> counts, Func<SurfaceTerm, float[]?> valuesOf)
    {
        float[] sum = new float[Residuals.Length], ones = Array.ConvertAll(sum, _ => 1f);
        foreach (var (j, term) in Terms.Index().Where(item => counts(item.Item)))
            SpanKernels.AddScaled(valuesOf(term) ?? ones, (float)_smoother.Coefficients[j], sum);
        return sum;
    }

    /// <summary>A column of the fit on the table's rows, each times a power of its weight.</summary>
    private double[] OnTable(ColumnBlock column, double power)
    {
        var values = new double[_frame.Weights.Length];
        foreach (var (i, row) in _frame.Rows.Index())
            values[row] = column.Values[i] * (_frame.Weights[row] == 1 ? 1 : Math.Pow(_frame.Weights[row], power));
        return values;
    }

    private ColumnBlock HeldOut(ColumnBlock y)
    {
        var residuals = Unexplained(y);
        if (_frame.Clusters is not { } clusters)
        {
            ColumnKernels.Multiply(residuals, _smoother.Inflation(), residuals);
            return residuals;
        }

        var byCluster = Indices.Below(y.Rows).GroupBy(i => clusters[_frame.Rows[i]]).OrderBy(rows => rows.First());
        foreach (var fold in byCluster.Index().GroupBy(cluster => cluster.Index % Folds, cluster => cluster.Item))
            _smoother.HoldOutInPlace([.. fold.SelectMany(rows => rows)], residuals);
        return residuals;
    }

    /// <summary>
    /// The treatment's first curves stay free whatever the fit made of them. Otherwise the interval would be as narrow
    /// as a line's wherever chance hid a bend, and would hold the truth too seldom.
    /// </summary>
    private double[] LightPenalties()
    {
        double most = _treatment.Curved.Length == 0
            ? 0
            : HeaviestLight * _frame.Rows.Length / _treatment.Map.Roughness.Min();
        return [.. _smoother.Penalty.ToArray().Zip(Terms, (penalty, term) =>
            term is { Dose: not null, Covariate: null }
                ? Math.Min(LightPenalty * penalty, most * term.Roughness)
                : LightPenalty * penalty)];
    }

    private ColumnBlock Unexplained(ColumnBlock y) =>
        ColumnKernels.Difference(y, _smoother.Predict());

    private Smoother Fit(ColumnBlock y)
    {
        var design = new Design(y.Rows, Terms.Count);
        while (design.Groups < _terms.Groups)
            design.NewGroup();
        foreach (var term in Terms.Skip(1))
            design.Add(term.Group, term.Roughness).Set(0, ValuesOf(term)!, _frame.Rows);
        _frame.TransformInPlace(design.Features);
        var smoother = new Smoother(design);
        smoother.Fit(y, SmoothingSteps);
        return smoother;
    }
}
