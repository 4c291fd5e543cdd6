using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;

namespace Divot.Graph.Effects;

/// <summary>A mean outcome or a difference of two, with each cluster's share of its error.</summary>
internal sealed record Estimated(double Value, double[] Errors)
{
    public double StandardError => Math.Sqrt(MatrixKernels.Dot(Errors, Errors));

    public Estimated Minus(Estimated other) => new(Value - other.Value, [.. Errors.Zip(other.Errors, (a, b) => a - b)]);
}

/// <summary>
/// The mean outcome, in prepared units, under each of some values of the treatment. It is the regression's mean,
/// corrected by its weighted residuals, and so is right if either the regression or the weights are. A level's
/// propensities and residuals come from fits that leave their own row out.
/// </summary>
/// <param name="Means">One for each value.</param>
/// <param name="Observed">The mean outcome of the same rows, as they are.</param>
/// <param name="RowsUsed">The rows in which all the variables are complete.</param>
/// <param name="PoorOverlap">
/// The largest share of the rows that next to no row with one of the values resembles.
/// </param>
internal sealed record MeanOutcomes(Estimated[] Means, Estimated Observed, int RowsUsed, double PoorOverlap)
{
    /// <summary>
    /// A row that is less likely than this to have a level has no counterpart, and weights stop growing there.
    /// </summary>
    private const double LeastPropensity = 0.02;

    /// <summary>
    /// A dose further than this many deviations from the one that a row's covariates predict has none either.
    /// </summary>
    private const double FurthestDose = 3;

    /// <summary>The rows needed beyond one for each covariate.</summary>
    private const int SpareRows = 10;

    /// <param name="table">The data.</param>
    /// <param name="bases">Its variables' features.</param>
    /// <param name="question">What to estimate.</param>
    /// <param name="covariates">What to adjust for.</param>
    public static MeanOutcomes Of(PreparedTable table, ParentBasis[] bases, Question question, int[] covariates)
    {
        using var scope = Workspace.Enter();
        var (treatment, outcome, values, among) = question;
        int[] rows = table.CompleteRows([treatment, outcome, .. covariates]) ?? Indices.Below(table.Rows);
        float[] doses = Array.ConvertAll(rows, row => table.Columns[treatment].Values[row]);
        bool isLevel = table.Columns[treatment].IsDiscrete;
        if (rows.Length < covariates.Length + SpareRows
            || (isLevel && values.Any(value => doses.Count(d => d == value) < 2)))
        {
            throw new InvalidInputException(
                $"Only {rows.Length} rows have the treatment, the outcome and all that must be adjusted for. That is"
                + " too"
                + " few, in all or at one of the treatment's levels.");
        }

        double[] shares = Normalized(Array.ConvertAll(doses, dose => among is null || dose == among ? 1.0 : 0));
        var usable = ParentBasis.Usable(bases, covariates);
        var surface = new OutcomeSurface(table.Columns[outcome].Values, bases[treatment], usable, rows);
        Dictionary<float, double[]> propensities = [];
        double[] ChanceOf(float level) => propensities.TryGetValue(level, out var known)
            ? known
            : propensities[level] = Propensities(doses, level, usable, rows);

        int[] all = table.Clusters(), clusters = Array.ConvertAll(rows, row => all[row]);
        double poorOverlap = isLevel ? 0 : FarDoses(table.Columns[treatment].Values, values, usable, rows);
        var means = Array.ConvertAll(values, value =>
        {
            double[] weights = isLevel ? new double[rows.Length] : surface.BalancingWeights(value, shares);
            if (isLevel)
            {
                double[] chances = ChanceOf(value), wanted = among is { } level ? ChanceOf(level) : [];
                double least = LeastPropensity * Math.Min(1, 2 * chances.Average());
                poorOverlap = Math.Max(poorOverlap, shares.Where((_, i) => chances[i] < least).Sum());
                weights = Normalized([.. doses.Select((dose, i) =>
                    dose != value ? 0 : (among is null ? 1 : wanted[i]) / Math.Max(least, chances[i]))]);
            }

            double[] predicted = surface.At(value), errors = new double[all.Max() + 1];
            double mean = MatrixKernels.Dot(shares, predicted);
            float[] residuals = isLevel ? surface.Residuals : surface.FittedResiduals;
            double correction = weights.Select((weight, i) => weight * residuals[i]).Sum();
            for (int i = 0; i < rows.Length; i++)
                errors[clusters[i]] += shares[i] * (predicted[i] - mean) + weights[i] * surface.Residuals[i];
            return new Estimated(mean + correction, errors);
        });
        double[] seen = Array.ConvertAll(rows, row => (double)table.Columns[outcome].Values[row]);
        var observed = new Estimated(MatrixKernels.Dot(shares, seen), new double[all.Max() + 1]);
        for (int i = 0; i < rows.Length; i++)
            observed.Errors[clusters[i]] += shares[i] * (seen[i] - observed.Value);
        return new MeanOutcomes(means, observed, rows.Length, poorOverlap);
    }

    private static double[] Normalized(double[] weights) =>
        weights.Sum() is var total ? Array.ConvertAll(weights, weight => weight / total) : [];

    /// <summary>Each row's chance of a level, from its leave-one-out log-loss.</summary>
    private static double[] Propensities(float[] doses, float level, ParentBasis[] covariates, int[] rows)
    {
        using var scope = Workspace.Enter();
        var indicator = ColumnBlock.Of([doses], null);
        ColumnKernels.MarkEqualInPlace(indicator, level);
        float[] losses = OrderedLogit.Fit(indicator, covariates, rows).Losses.Values.ToArray();
        return [.. losses.Select((loss, i) => doses[i] == level ? Math.Exp(-loss) : 1 - Math.Exp(-loss))];
    }

    private static double FarDoses(float[] doses, float[] values, ParentBasis[] covariates, int[] rows)
    {
        using var scope = Workspace.Enter();
        var builder = new ParentDesign(covariates, rows, rows.Length);
        builder.AddSplines();
        var smoother = new Smoother(builder.Design);
        var observed = ColumnBlock.Of([doses], rows);
        smoother.Fit(observed, steps: 2);
        var usual = smoother.Predict(smoother.Features);
        var spread = ColumnKernels.Difference(observed, usual);
        double reach = FurthestDose * ColumnKernels.Standardize(spread, spread);
        float[] predicted = usual.Values.ToArray();
        return values.Take(2).Max(value =>
            predicted.Count(dose => Math.Abs(dose - value) > reach)) / (double)rows.Length;
    }
}

/// <summary>An effect to estimate, over numbered variables and in prepared units.</summary>
/// <param name="Treatment">The variable that is set.</param>
/// <param name="Outcome">The one that responds.</param>
/// <param name="Values">The values that it is set to: the two of the main contrast, and then any others.</param>
/// <param name="Among">The level of the rows to average over; null for all rows.</param>
internal sealed record Question(int Treatment, int Outcome, float[] Values, float? Among);
