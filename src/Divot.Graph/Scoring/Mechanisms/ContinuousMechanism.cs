using Divot.Graph.Numerics;
using Divot.Graph.Scoring.Regression;

namespace Divot.Graph.Scoring.Mechanisms;

/// <summary>One way to turn a variable into noise, with what it costs. It lives in the <see cref="Workspace"/>.</summary>
/// <param name="Class">The kind of mechanism.</param>
/// <param name="Noise">The noise and its entropy.</param>
/// <param name="LogVolume">Each row's log-volume change, unless there is none.</param>
/// <param name="Charge">The price of the mechanism's freedom, in nats for all rows together.</param>
internal sealed record Mechanism(ModuleClass Class, NoiseEntropy Noise, ColumnBlock? LogVolume, double Charge)
{
    public bool HasScale { get; init; }

    public double MeanLogVolume { get; } = LogVolume is { } volume ? ColumnKernels.Mean(volume) : 0;

    public double Score => Noise.Entropy + MeanLogVolume + Charge / Noise.Order.Length;

    public static Mechanism Better(Mechanism first, Mechanism? second) => second?.Score < first.Score ? second : first;
}

/// <summary>Finds the best class of mechanism for a continuous variable: linear, smooth, with a noise scale, and after a warp.</summary>
internal static class ContinuousMechanism
{
    /// <summary>Each step up from the linear class costs this many nats times the log of the rows, as one parameter does in BIC.</summary>
    private const double CurveCharge = 0.5;

    /// <summary>The charge for a fitted noise scale, on the same terms.</summary>
    private const double ScaleCharge = 0.5;

    /// <summary>The charge for a warp, on the same terms, beyond one nat for each slope, which is fitted in sample.</summary>
    private const double WarpCharge = 0.5;

    /// <summary>Steps of the smoothing weights from a cold start.</summary>
    private const int ColdSteps = 4;

    /// <summary>Steps from the weights of a related fit.</summary>
    private const int WarmSteps = 2;

    /// <summary>No row gets more than exp(2 * this) times the typical weight, or a few rows would rule the mean.</summary>
    private const float WeightReach = 2.5f;

    /// <summary>A scale that gains less than this per row changes the weights too little to fit the mean again.</summary>
    private const double ReweightGain = 0.02;

    public static Mechanism Fit(ColumnBlock y, Warp? warp, ParentBasis[] parents, int[]? rows)
    {
        if (parents.Length == 0)
            return new Mechanism(ModuleClass.Root, new NoiseEntropy(y), null, 0);

        double logRows = Math.Log(y.Rows);
        var builder = new ParentDesign(parents, rows, y.Rows);
        var best = Linear(builder.Design, y);

        builder.AddSplines();
        var smoother = new Smoother(builder.Design);
        smoother.Fit(y, ColdSteps);
        if (builder.HintsAtInteractions(Residuals(y, smoother.Predict(smoother.Features))))
        {
            builder.AddKernels();
            smoother = new Smoother(builder.Design, smoother);
            smoother.Fit(y, ColdSteps);
        }

        var plain = new MeanFit(y, smoother, null, ModuleClass.Nonlinear, CurveCharge * logRows);
        var (scaled, fit, scale) = WithScale(plain, parents, rows, ref best);

        double warpCharge = warp is null ? 0 : warp.Size - 1 + WarpCharge * logRows;
        if (warp?.Fit(smoother, rows, warpCharge) is var (warped, logVolume))
        {
            var warpedSmoother = new Smoother(builder.Design, smoother);
            warpedSmoother.Fit(warped, WarmSteps);
            var other = WithScale(new MeanFit(warped, warpedSmoother, logVolume, ModuleClass.PostNonlinear, plain.Charge + warpCharge), parents, rows, ref best);
            if (other.Scaled is not null && !(scaled?.Score < other.Scaled.Score))
                (scaled, fit, scale) = other;
        }

        if (scaled is not null && scale is not null && scaled.Score < fit.Mechanism.Score - ReweightGain)
            best = Mechanism.Better(best, Reweighted(fit, scale));
        return best;
    }

    /// <summary>
    /// Least squares in sample, with Akaike's small-sample charge. Both depend only on the covariances and the number of
    /// parents, so Markov-equivalent linear Gaussian graphs tie, as they should.
    /// </summary>
    private static Mechanism Linear(Design design, ColumnBlock y)
    {
        var smoother = new Smoother(design);
        smoother.Fit(y, 0);
        var noise = new NoiseEntropy(Residuals(y, smoother.Predict(smoother.Features)));
        double slopes = design.Count - 1, spare = y.Rows - slopes - 3;
        double charge = y.Rows * ((slopes + 2) / Math.Max(spare, 0.1) - 2.0 / Math.Max(y.Rows - 3, 1));
        return new Mechanism(noise.IsGaussian ? ModuleClass.LinearGaussian : ModuleClass.Linear, noise, null, charge);
    }

    /// <summary>Offers a mean fit as the best mechanism, as it is and, where its residuals hint at one, with a noise scale.</summary>
    private static (Mechanism? Scaled, MeanFit Fit, NoiseScale? Scale) WithScale(MeanFit fit, ParentBasis[] parents, int[]? rows, ref Mechanism best)
    {
        best = Mechanism.Better(best, fit.Mechanism);
        var scale = new NoiseScale(parents, rows, fit.Mean);
        if (!scale.IsHintedBy(fit.LeftOut))
            return (null, fit, null);

        var scaled = Scaled(fit, fit.LeftOut, scale);
        best = Mechanism.Better(best, scaled);
        return (scaled, fit, scale);
    }

    private static Mechanism Scaled(MeanFit fit, ColumnBlock leftOut, NoiseScale scale)
    {
        ColumnBlock logVolume = scale.Fit(leftOut), noise = ColumnBlock.Take(leftOut.Rows);
        ColumnKernels.Exp(logVolume, -1, noise);
        ColumnKernels.Multiply(noise, leftOut, noise);
        if (fit.LogVolume is { } warpVolume)
            MatrixKernels.AddCombination(warpVolume, [1], logVolume);
        var kind = fit.LogVolume is null ? ModuleClass.LocationScale : ModuleClass.PostNonlinear;
        return new Mechanism(kind, new NoiseEntropy(noise), logVolume, fit.Charge + ScaleCharge * Math.Log(leftOut.Rows)) { HasScale = true };
    }

    /// <summary>Fits the mean again with each row weighted by its precision, and then the scale again.</summary>
    private static Mechanism Reweighted(MeanFit fit, NoiseScale scale)
    {
        ColumnBlock factors = ColumnBlock.Take(fit.Y.Rows), response = ColumnBlock.Take(fit.Y.Rows);
        ColumnKernels.Affine(scale.Fitted, -1, ColumnKernels.Mean(scale.Fitted), factors);
        foreach (ref float value in factors.Values)
            value = value < WeightReach ? value : WeightReach;
        ColumnKernels.Exp(factors, 1, factors);
        ColumnKernels.Multiply(fit.Y, factors, response);

        var smoother = new Smoother(fit.Smoother.Design.Weighted(factors, fit.Smoother.Size), fit.Smoother);
        smoother.Fit(response, WarmSteps);
        var leftOut = Residuals(fit.Y, smoother.Predict(fit.Smoother.Features));
        ColumnKernels.Multiply(leftOut, smoother.Inflation(), leftOut);
        return Scaled(fit, leftOut, scale);
    }

    private static ColumnBlock Residuals(ColumnBlock y, ColumnBlock fitted)
    {
        var residuals = ColumnBlock.Take(y.Rows);
        y.Values.CopyTo(residuals.Values);
        MatrixKernels.AddCombination(fitted, [-1], residuals);
        return residuals;
    }

    /// <summary>A smooth mean of the variable or of its warp, with its leave-one-out residuals.</summary>
    private sealed class MeanFit
    {
        public MeanFit(ColumnBlock y, Smoother smoother, ColumnBlock? logVolume, ModuleClass kind, double charge)
        {
            Y = y;
            Smoother = smoother;
            Mean = smoother.Predict(smoother.Features);
            LeftOut = Residuals(y, Mean);
            ColumnKernels.Multiply(LeftOut, smoother.Inflation(), LeftOut);
            Mechanism = new Mechanism(kind, new NoiseEntropy(LeftOut), logVolume, charge);
        }

        public ColumnBlock Y { get; }

        public Smoother Smoother { get; }

        public ColumnBlock Mean { get; }

        public ColumnBlock LeftOut { get; }

        public Mechanism Mechanism { get; }

        public ColumnBlock? LogVolume => Mechanism.LogVolume;

        public double Charge => Mechanism.Charge;
    }
}
