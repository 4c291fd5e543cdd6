using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>What the rows tell of hidden features.</summary>
/// <param name="Products">For each, its expected mean products with all the features.</param>
/// <param name="Information">
/// The nats per row by which they differ from their prior. A fit that is given their values must pay this, which makes
/// its score a bound on the marginal likelihood.
/// </param>
internal sealed record Posterior(double[][] Products, double Information = double.PositiveInfinity);

/// <summary>How hidden features are distributed.</summary>
internal interface IHiddenLaw
{
    /// <summary>The E step.</summary>
    Posterior Infer(HiddenFit fit);

    /// <summary>The posterior that has been told the causes' values in the first rows.</summary>
    Posterior Given(RoughModel model, double[][] values);

    HiddenValues[] Draw(HiddenFit fit, RandomStream random);
}

/// <summary>Rough modules together with hidden causes, as structural EM (Friedman 1998) improves them.</summary>
internal sealed record HiddenFit(
    RoughModel Model, IHiddenLaw Law, TermModule[] Modules, TermFit[] Fits, Posterior Posterior)
{
    /// <summary>EM steps between two choices of the terms.</summary>
    private const int StepsPerChoice = 5;

    /// <summary>A round of steps that gains fewer nats per row ends the search.</summary>
    private const double Settled = 0.001;

    /// <summary>The nats per row that an edge must gain beyond its cost, at each stage of <see cref="Thaw"/>.</summary>
    private static readonly double[] Surcharges = [0.12, 0.06, 0.03, 0.015];

    /// <summary>A bound on the loss per row with the causes summed out, with all charges.</summary>
    public double Cost => Fits.Sum(fit => fit.Cost) + Posterior.Information;

    /// <summary>A first fit, in which each module takes all its terms but the late ones.</summary>
    public static HiddenFit From(RoughModel model, IHiddenLaw law, TermModule[] modules, Posterior start) =>
        new HiddenFit(model, law, modules, [], start)
            .Fitting((products, i) => modules[i].Fit(products, modules[i].EarlyTerms));

    /// <summary>The number of columns that a variable acts on.</summary>
    public int Effects(int variable) => Fits.Count(fit => Array.Exists(fit.Terms, term => term.Variable == variable));

    /// <summary>
    /// All that the modules say of the hidden features h in a row x: their log-likelihood is h·Pulls x − h·Precision
    /// h/2.
    /// </summary>
    public (double[][] Pulls, double[][] Precision) Likelihood()
    {
        int known = Model.Count, hidden = Posterior.Products.Length;
        double[][] sums = Array.ConvertAll(Posterior.Products, _ => new double[known + hidden]);
        foreach (var (module, fit) in Modules.Zip(Fits))
        {
            double[] noise = module.NoiseFilter(fit, known + hidden);
            for (int h = 0; h < hidden; h++)
                SpanKernels.AddScaled(noise, -noise[known + h], sums[h]);
        }

        return (Array.ConvertAll(sums, sum => sum[..known]),
            Array.ConvertAll(sums, sum => Array.ConvertAll(sum[known..], value => -value)));
    }

    /// <summary>The M step, with the terms as they are.</summary>
    public HiddenFit Under(Posterior posterior) =>
        (this with { Posterior = posterior }).Fitting((products, i) => Modules[i].Fit(products, Fits[i].Terms));

    public HiddenFit Steps(int count = StepsPerChoice) =>
        Indices.Below(count).Aggregate(this, (fit, _) => fit.Under(Law.Infer(fit)));

    /// <summary>Takes steps and chooses the terms in turn, until that gains little.</summary>
    public HiddenFit Improve(int maxRounds, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var next = Steps().Choosing(0);
        return maxRounds == 1 || Cost - next.Cost < Settled ? next : next.Improve(maxRounds - 1, cancellation);
    }

    /// <summary>
    /// Lets the edges in by their strength. EM underrates every change, so a false edge that it starts with stays, and
    /// holds what the causes should have explained.
    /// </summary>
    public HiddenFit Thaw(CancellationToken cancellation) => Surcharges.Aggregate(Steps(), (fit, surcharge) =>
    {
        cancellation.ThrowIfCancellationRequested();
        return fit.Choosing(surcharge).Steps(2 * StepsPerChoice);
    });

    /// <summary>Adds edges beside all the early terms, which an edge may need to show, and then drops any.</summary>
    public HiddenFit WithEdges() => Fitting((products, i) =>
    {
        var late = Modules[i] with { Candidates = Array.FindAll(Modules[i].Candidates, term => term.IsLate) };
        return Modules[i].Select(products, late.Select(products, Fits[i].Terms).Terms);
    }).Steps(2 * StepsPerChoice);

    private HiddenFit Choosing(double surcharge) =>
        Fitting((products, i) => Modules[i].Select(products, Fits[i].Terms, surcharge));

    private HiddenFit Fitting(Func<double[][], int, TermFit> fit)
    {
        double[][] products = [.. Model.Products, .. Posterior.Products];
        return this with { Fits = Array.ConvertAll(Indices.Below(Modules.Length), i => fit(products, i)) };
    }
}
