using Divot.Graph.Indexing;

namespace Divot.Graph.HiddenCauses;

/// <summary>
/// Linear modules together with several hidden causes, as structural EM improves them. It works on the features' mean
/// products, so a step costs nothing for each row.
/// </summary>
/// <param name="Known">Those products.</param>
/// <param name="Modules">The modules, whose last features are the causes.</param>
/// <param name="Fits">Each one's terms.</param>
/// <param name="Posterior">The causes.</param>
/// <param name="Variances">Their prior variances. Leaving these free speeds EM up.</param>
internal sealed record FactorFit(
    double[][] Known, LinearModule[] Modules, LinearFit[] Fits, FactorPosterior Posterior, double[] Variances)
{
    private const int StepsPerChoice = 10;

    /// <summary>The nats per row that an edge must gain beyond its cost, at each stage of <see cref="Thaw"/>.</summary>
    private static readonly double[] Surcharges = [0.1, 0.03, 0.01, 0];

    /// <summary>The loss per row with the causes summed out, with all charges.</summary>
    public double Cost => Fits.Sum(fit => fit.Cost)
        + Variances.Select((variance, cause) => Math.Log(variance) / 2 - Posterior.LogWidth(cause)).Sum();

    /// <summary>A first fit, in which each module takes all its terms but the late ones.</summary>
    public static FactorFit From(double[][] known, LinearModule[] modules, FactorPosterior start) =>
        Fitted(known, modules, start, (moments, i) => modules[i].Fit(moments, modules[i].EarlyTerms));

    /// <summary>A first fit, whose causes are the principal components of what the early terms leave.</summary>
    public static FactorFit FromComponents(double[][] known, LinearModule[] modules, int causes)
    {
        double[][] noises = Array.ConvertAll(modules, module => module.NoiseFilter(
            module.Fit(known, Array.FindAll(module.EarlyTerms, term => term.Features.All(i => i < known.Length)))));
        return From(known, modules, FactorPosterior.Components(known, noises, causes));
    }

    /// <summary>The fit after the causes have settled and been turned to act on few columns each.</summary>
    public FactorFit Simplified()
    {
        var fit = this;
        for (int step = 0; step < 2 * StepsPerChoice; step++)
            fit = Fitted(Known, Modules, fit.Next().Whitened(Known), SameTerms);
        return (fit with { Fits = FactorPosterior.Rotated(fit.Fits, Posterior.Count) }).Steps(1);
    }

    /// <summary>Lets the edges in by their strength, so that the causes explain what they can first.</summary>
    public FactorFit Thaw(CancellationToken cancellation) => Surcharges.Aggregate(this, (fit, surcharge) =>
    {
        cancellation.ThrowIfCancellationRequested();
        LinearFit Selected(double[][] moments, int i) => Modules[i].Select(moments, fit.Fits[i].Terms, surcharge);
        return Fitted(Known, Modules, fit.Next(), Selected).Steps(StepsPerChoice);
    });

    /// <summary>Adds edges beside all the early terms, which an edge may need to show, and then drops any.</summary>
    public FactorFit WithEdges(CancellationToken cancellation)
    {
        LinearFit Selected(double[][] moments, int i)
        {
            cancellation.ThrowIfCancellationRequested();
            var late = Modules[i] with { Candidates = Array.FindAll(Modules[i].Candidates, term => term.IsLate) };
            return Modules[i].Select(moments, late.Select(moments, Fits[i].Terms, 0).Terms, 0);
        }

        return Fitted(Known, Modules, Posterior, Selected).Steps(StepsPerChoice);
    }

    private static FactorFit Fitted(
        double[][] known, LinearModule[] modules, FactorPosterior posterior, Func<double[][], int, LinearFit> fit)
    {
        double[][] moments = posterior.Moments(known);
        var fits = new LinearFit[modules.Length];
        for (int i = 0; i < fits.Length; i++)
            fits[i] = fit(moments, i);
        double[] variances = Array.ConvertAll(Indices.Below(moments.Length)[known.Length..], i => moments[i][i]);
        return new FactorFit(known, modules, fits, posterior, variances);
    }

    /// <summary>The E step.</summary>
    private FactorPosterior Next() => FactorPosterior.Under(Modules, Fits, Variances);

    private LinearFit SameTerms(double[][] moments, int module) => Modules[module].Fit(moments, Fits[module].Terms);

    private FactorFit Steps(int count)
    {
        var fit = this;
        for (int step = 0; step < count; step++)
            fit = Fitted(Known, Modules, fit.Next(), SameTerms);
        return fit;
    }
}
