using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>
/// Finds the best class of mechanism for a continuous variable: linear, smooth, with a noise scale, and after a warp.
/// </summary>
internal static class ContinuousFitter
{
    /// <summary>
    /// A curved mean costs this many nats times the log of the rows, about as a parameter does in BIC.
    /// </summary>
    private const double CurveCharge = 0.6;

    /// <summary>Binary parents offer no curve to pay for. This many nats keep the plain line ahead.</summary>
    private const double FlatCharge = 1;

    /// <summary>
    /// The charge for a noise scale, on the same terms. With less, a scale in reverse passes for a line with uniform
    /// noise.
    /// </summary>
    private const double ScaleCharge = 0.9;

    /// <summary>
    /// The charge for a warp, on the same terms, beyond one nat for each slope, which is fitted in sample.
    /// </summary>
    private const double WarpCharge = 0.5;

    /// <summary>
    /// Shorter tables are charged as if they had this many rows, since that is where a rich class most often wins by
    /// chance.
    /// </summary>
    private const int ChargedRows = 1000;

    /// <summary>
    /// Each of those also costs this much per row. No real mechanism is exactly in its class, and a richer class that
    /// gains less is mending trifles.
    /// </summary>
    private const double TrifleCharge = 0.001;

    /// <summary>Steps of the smoothing weights from a cold start.</summary>
    private const int ColdSteps = 2;

    /// <summary>Steps from the weights of a related fit.</summary>
    private const int WarmSteps = 1;

    /// <summary>
    /// A scale that gains less than this per row changes the weights too little to fit the mean again.
    /// </summary>
    private const double ReweightGain = 0.02;

    /// <summary>Noise within this many nats per row of the Gaussian is fitted well enough by least squares.</summary>
    private const double AdaptNegentropy = 0.03;

    /// <summary>A warp is mild if its values correlate this well with the variable's.</summary>
    private const double MildWarp = 0.93;

    /// <summary>
    /// Where a curve leaves less than this share of the line's squared error, the line's entropy is not worth working
    /// out.
    /// </summary>
    private const double ClearCurve = 0.85;

    public static ContinuousFit Fit(ColumnBlock y, Warp? warp, ParentBasis[] parents, int[]? rows)
    {
        double Charge(double factor) => factor * Math.Log(Math.Max(y.Rows, ChargedRows)) + TrifleCharge * y.Rows;
        var builder = new ParentDesign(parents, rows, y.Rows);
        var line = Line(builder.Design, y, null);
        double slopeCharge = SlopeCharge(builder.Design.Count - 1, y.Rows);
        double warpCharge = warp is null ? 0 : warp.Size - 1;
        if (parents.Length == 0)
        {
            // A root gets the warp too, as a density: otherwise any parent would gain by bringing it.
            var root = new ContinuousFit(ModuleClass.Root, line, null, 0);
            return warp?.Fit(y, line.Smoother, rows, warpCharge) is { } density
                ? ContinuousFit.Better(
                    root,
                    new ContinuousFit(
                        ModuleClass.Root, Line(builder.Design, density.Values, density), null, warpCharge))
                : root;
        }

        // A variable that needs the warp without parents gets it at the same price with them. Otherwise a skewed
        // effect would pay twice, and its reverse once.
        ContinuousFit? warpedLine = null;
        bool isSkewed = warp?.IsNeededAlone == true;
        if (isSkewed && warp!.Fit(y, line.Smoother, rows, warpCharge) is { } straightened)
        {
            var mean = Line(builder.Design, straightened.Values, straightened);
            warpedLine = new ContinuousFit(ModuleClass.PostNonlinear, mean, null, slopeCharge + warpCharge);
        }

        int lineFeatures = builder.Design.Count;
        var smoother = SmoothMean(builder, y);
        double curveCharge = builder.Design.Count == lineFeatures ? FlatCharge : Charge(CurveCharge);
        var inflation = smoother.Inflation();
        var smooth = MeanFit.Of(y, null, smoother, inflation);
        var rich = new RichClasses(parents, rows, Charge(ScaleCharge));
        rich.Offer(new ContinuousFit(ModuleClass.Nonlinear, smooth, null, curveCharge));

        warpCharge += isSkewed ? 0 : Charge(WarpCharge);
        if (warp?.Fit(y, smoother, rows, warpCharge) is { Values: var warped } warpFit)
        {
            // A mild warp leaves the best smoothing, and so the leverages, as they were.
            bool mild = MatrixKernels.Dot(warped, y) > MildWarp * Math.Sqrt(MatrixKernels.Dot(y, y) * y.Rows);
            var warpedSmoother = mild ? smoother : new Smoother(builder.Design, smoother);
            warpedSmoother.Fit(warped, mild ? 0 : WarmSteps);
            var mean = MeanFit.Of(warped, warpFit, warpedSmoother, mild ? inflation : warpedSmoother.Inflation(inflation));
            rich.Offer(new ContinuousFit(ModuleClass.PostNonlinear, mean, null, curveCharge + warpCharge));
        }

        var best = ContinuousFit.Better(Adapt(rich.Best()), warpedLine is null ? null : Adapt(warpedLine));
        bool clearlyCurved = MatrixKernels.Dot(smooth.Residuals, smooth.Residuals) < ClearCurve * MatrixKernels.Dot(
            line.Residuals, line.Residuals);
        return clearlyCurved
            ? best
            : ContinuousFit.Better(Adapt(new ContinuousFit(ModuleClass.Linear, line, null, slopeCharge)), best);
    }

    /// <summary>
    /// Akaike's small-sample charge for a line that is fitted in sample. It depends only on the number of slopes,
    /// so Markov-equivalent linear Gaussian graphs tie, as they should.
    /// </summary>
    public static double SlopeCharge(int slopes, int rows) =>
        rows * ((slopes + 2) / Math.Max(rows - slopes - 3, 0.1) - 2 / Math.Max(rows - 3, 0.1));

    private static MeanFit Line(Design design, ColumnBlock y, WarpFit? warp)
    {
        var smoother = new Smoother(design);
        smoother.Fit(y, 0);
        return MeanFit.Of(y, warp, smoother, inflation: null);
    }

    private static Smoother SmoothMean(ParentDesign builder, ColumnBlock y)
    {
        builder.AddSplines();
        var smoother = new Smoother(builder.Design);
        smoother.Fit(y, ColdSteps);
        var fitted = smoother.Predict();
        if (!builder.HintsAtInteractions(ColumnKernels.Difference(y, fitted)))
            return smoother;

        builder.AddProducts(fitted, smoother.Function());
        builder.AddKernels();
        smoother = new Smoother(builder.Design, smoother);
        smoother.Fit(y, ColdSteps);
        return smoother;
    }

    private static ContinuousFit Adapt(ContinuousFit fit)
    {
        if (fit.Noise.Negentropy < AdaptNegentropy)
            return fit;
        return ContinuousFit.Better(
            fit, new ContinuousFit(fit.Class, fit.Mean.Adapted(fit.Scale?.LogScale), fit.Scale, fit.Charge));
    }

    /// <summary>Keeps the best of the smooth means that it is offered, each as it is and with a noise scale.</summary>
    private sealed class RichClasses(ParentBasis[] parents, int[]? rows, double scaleCharge)
    {
        private ContinuousFit? _best;
        private (ContinuousFit Scaled, NoiseScale Scale)? _toReweight;

        public void Offer(ContinuousFit plain)
        {
            _best = ContinuousFit.Better(plain, _best);
            var scale = new NoiseScale(parents, rows, plain.Mean);
            if (!scale.IsHintedBy(plain.Mean.Residuals))
                return;

            var kind = plain.Class == ModuleClass.Nonlinear ? ModuleClass.LocationScale : plain.Class;
            var scaled =
                new ContinuousFit(kind, plain.Mean, scale.Fit(plain.Mean.Residuals), plain.Charge + scaleCharge);
            _best = ContinuousFit.Better(_best, scaled);
            if (scaled.Score < plain.Score - ReweightGain && !(_toReweight?.Scaled.Score < scaled.Score))
                _toReweight = (scaled, scale);
        }

        /// <summary>The best, after the most promising scaled one has had its mean and scale fitted again.</summary>
        public ContinuousFit Best()
        {
            if (_toReweight is not var (scaled, scale))
                return _best!;

            var mean = scaled.Mean.Reweighted(scale.Fitted, WarmSteps);
            return ContinuousFit.Better(
                _best!, new ContinuousFit(scaled.Class, mean, scale.Fit(mean.Residuals), scaled.Charge));
        }
    }
}
