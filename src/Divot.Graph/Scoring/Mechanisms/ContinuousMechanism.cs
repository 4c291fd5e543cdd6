using Divot.Graph.Numerics;
using Divot.Graph.Scoring.Regression;

namespace Divot.Graph.Scoring.Mechanisms;

/// <summary>Finds the best class of mechanism for a continuous variable: linear, smooth, with a noise scale, and after a warp.</summary>
internal static class ContinuousMechanism
{
    /// <summary>A curved mean costs this many nats times the log of the rows, as one parameter does in BIC.</summary>
    private const double CurveCharge = 0.5;

    /// <summary>The charge for a fitted noise scale, on the same terms.</summary>
    private const double ScaleCharge = 0.5;

    /// <summary>The charge for a warp, on the same terms, beyond one nat for each slope, which is fitted in sample.</summary>
    private const double WarpCharge = 0.5;

    /// <summary>Each of those also costs this much per row. No real mechanism is exactly in its class, and a richer class that gains less is mending trifles.</summary>
    private const double TrifleCharge = 0.001;

    /// <summary>Steps of the smoothing weights from a cold start.</summary>
    private const int ColdSteps = 4;

    /// <summary>Steps from the weights of a related fit.</summary>
    private const int WarmSteps = 2;

    /// <summary>A scale that gains less than this per row changes the weights too little to fit the mean again.</summary>
    private const double ReweightGain = 0.02;

    /// <summary>Noise within this many nats per row of the Gaussian is fitted well enough by least squares.</summary>
    private const double AdaptNegentropy = 0.03;

    public static Mechanism Fit(ColumnBlock y, Warp? warp, ParentBasis[] parents, int[]? rows)
    {
        double Charge(double factor) => factor * Math.Log(y.Rows) + TrifleCharge * y.Rows;
        var builder = new ParentDesign(parents, rows, y.Rows);
        var linear = Linear(builder.Design, y);
        double warpCharge = warp is null ? 0 : warp.Size - 1;
        if (parents.Length == 0)
        {
            // A root gets the warp too, as a density: otherwise any parent would gain by bringing it.
            return warp?.Fit(linear.Mean.Smoother, rows, warpCharge) is var (values, volume)
                ? Mechanism.Better(linear, Linear(builder.Design, values, volume, warpCharge))
                : linear;
        }

        var smoother = SmoothMean(builder, y);
        var rich = new RichClasses(parents, rows, Charge(ScaleCharge));
        rich.Offer(new Mechanism(ModuleClass.Nonlinear, MeanFit.Of(y, null, smoother, leaveOneOut: true), null, Charge(CurveCharge)));

        warpCharge += Charge(WarpCharge);
        if (warp?.Fit(smoother, rows, warpCharge) is var (warped, logVolume))
        {
            var warpedSmoother = new Smoother(builder.Design, smoother);
            warpedSmoother.Fit(warped, WarmSteps);
            rich.Offer(new Mechanism(ModuleClass.PostNonlinear, MeanFit.Of(warped, logVolume, warpedSmoother, leaveOneOut: true), null, Charge(CurveCharge) + warpCharge));
        }

        return Mechanism.Better(Adapt(linear), Adapt(rich.Best()));
    }

    /// <summary>
    /// Least squares in sample, with Akaike's small-sample charge. Both depend only on the covariances and the number of
    /// parents, so Markov-equivalent linear Gaussian graphs tie, as they should.
    /// </summary>
    public static Mechanism Linear(Design design, ColumnBlock y, ColumnBlock? warpVolume = null, double warpCharge = 0)
    {
        var smoother = new Smoother(design);
        smoother.Fit(y, 0);
        return new Mechanism(ModuleClass.Linear, MeanFit.Of(y, warpVolume, smoother, leaveOneOut: false), null, SlopeCharge(design.Count - 1, y.Rows) + warpCharge);
    }

    public static double SlopeCharge(int slopes, int rows) => rows * ((slopes + 2) / Math.Max(rows - slopes - 3, 0.1) - 2 / Math.Max(rows - 3, 0.1));

    private static Smoother SmoothMean(ParentDesign builder, ColumnBlock y)
    {
        builder.AddSplines();
        var smoother = new Smoother(builder.Design);
        smoother.Fit(y, ColdSteps);
        if (!builder.HintsAtInteractions(MeanFit.Difference(y, smoother.Predict(smoother.Features))))
            return smoother;

        builder.AddKernels();
        smoother = new Smoother(builder.Design, smoother);
        smoother.Fit(y, ColdSteps);
        return smoother;
    }

    private static Mechanism Adapt(Mechanism mechanism) => mechanism.Noise.Negentropy < AdaptNegentropy
        ? mechanism
        : Mechanism.Better(mechanism, new Mechanism(mechanism.Class, mechanism.Mean.Adapted(mechanism.LogScale), mechanism.LogScale, mechanism.Charge));

    /// <summary>Keeps the best of the smooth means that it is offered, each as it is and with a noise scale.</summary>
    private sealed class RichClasses(ParentBasis[] parents, int[]? rows, double scaleCharge)
    {
        private Mechanism? _best;
        private (Mechanism Scaled, NoiseScale Scale)? _toReweight;

        public void Offer(Mechanism plain)
        {
            _best = Mechanism.Better(plain, _best);
            var scale = new NoiseScale(parents, rows, plain.Mean.Fitted);
            if (!scale.IsHintedBy(plain.Mean.Residuals))
                return;

            var kind = plain.Class == ModuleClass.Nonlinear ? ModuleClass.LocationScale : plain.Class;
            var scaled = new Mechanism(kind, plain.Mean, scale.Fit(plain.Mean.Residuals), plain.Charge + scaleCharge);
            _best = Mechanism.Better(_best, scaled);
            if (scaled.Score < plain.Score - ReweightGain && !(_toReweight?.Scaled.Score < scaled.Score))
                _toReweight = (scaled, scale);
        }

        /// <summary>The best, after the most promising scaled one has had its mean and scale fitted again.</summary>
        public Mechanism Best()
        {
            if (_toReweight is not var (scaled, scale))
                return _best!;

            var mean = scaled.Mean.Reweighted(scale.Fitted, WarmSteps);
            return Mechanism.Better(_best!, new Mechanism(scaled.Class, mean, scale.Fit(mean.Residuals), scaled.Charge));
        }
    }
}
