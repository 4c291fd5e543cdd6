using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>
/// The mean outcome under each of some values of the treatment. It is the regression's mean, corrected by its weighted
/// residuals, and so is right if either the regression or the weights are.
/// </summary>
/// <param name="Sample">The data.</param>
/// <param name="Means">One for each value.</param>
/// <param name="PoorOverlap">
/// For each value, the share of the rows that next to no row with that value resembles.
/// </param>
internal sealed record MeanOutcomes(Sample Sample, Estimated[] Means, double[] PoorOverlap)
{
    /// <summary>Overlap is poor if this share of the rows has no counterpart.</summary>
    public const double PoorShare = 0.05;

    /// <summary>
    /// A row that is less likely than this to have a level has no counterpart, and weights stop growing there.
    /// </summary>
    private const double LeastPropensity = 0.02;

    /// <summary>
    /// A dose further than this many deviations from the one that a row's covariates predict has none either.
    /// </summary>
    private const double FurthestDose = 3;

    /// <summary>The mean outcome of the same rows, as they are.</summary>
    public Estimated Observed => Estimated.Mean(Sample.Shares, row => Sample.Outcome[row]);

    public Estimated Change => Means[1].Minus(Means[0]);

    public static MeanOutcomes Of(Sample sample)
    {
        using var scope = Workspace.Enter();
        var ((treatment, _, values, among), frame, y) = (sample.Question, sample.Frame, sample.Outcome);
        var (doses, shares) = (sample.Doses, sample.Shares);
        var surface = new OutcomeSurface(frame, y, sample.Graph.Bases[treatment], sample.Covariates);
        if (!sample.HasLevels)
            return new MeanOutcomes(sample, surface.Means(y, shares, values), FarDoses(sample));

        var chances = values.Distinct().ToDictionary(level => level, level =>
            Sample.Chances(row => doses[row] == level, sample.Covariates, frame));
        double Least(float level) => LeastPropensity * Math.Min(1, 2 * frame.Rows.Average(row => chances[level][row]));
        double[] floors = Array.ConvertAll(values, Least);
        double[] poor =
            [.. values.Select(
                (level, i) => frame.Rows.Keep(row => chances[level][row] < floors[i]).Sum(row => shares[row]))];

        // Propensities know nothing of groups and times, so there the regression's own weights do their work.
        if (frame is not { Absorbed: null, IsByGroup: false, Time: [] })
            return new MeanOutcomes(sample, surface.Means(y, shares, values), frame.IsByGroup ? [0] : poor);

        return new MeanOutcomes(sample, [.. values.Select((level, i) =>
        {
            double[] weights = frame.Shares(row => doses[row] != level
                ? 0
                : (among is { } wanted ? chances[wanted][row] : 1) / Math.Max(floors[i], chances[level][row]));
            float[] change = surface.Change(level);
            var fitted = Estimated.Mean(shares, row => y[row] - surface.FittedResiduals[row] + change[row]);
            double[] errors = [.. weights.Select((weight, row) => weight * surface.Residuals[row])];
            return fitted.Plus(new Estimated(errors.Sum(), errors, weights)) with { Weights = weights };
        })], poor);
    }

    private static double[] FarDoses(Sample sample)
    {
        using var scope = Workspace.Enter();
        int[] rows = sample.Frame.Rows;
        var builder = new ParentDesign(sample.Covariates, rows, rows.Length);
        builder.AddSplines();
        var smoother = new Smoother(builder.Design);
        var observed = ColumnBlock.Of([sample.Doses], rows);
        smoother.Fit(observed, steps: 2);
        var usual = smoother.Predict();
        var spread = ColumnKernels.Difference(observed, usual);
        double reach = FurthestDose * ColumnKernels.Standardize(spread, spread);
        float[] predicted = usual.Values.ToArray();
        return [.. sample.Question.Values.Take(2).Select(value =>
            predicted.Count(dose => Math.Abs(dose - value) > reach) / (double)rows.Length)];
    }
}
