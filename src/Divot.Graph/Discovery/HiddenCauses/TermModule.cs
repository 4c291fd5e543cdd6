using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>A variable as a rough module may take it.</summary>
/// <param name="Variable">Its number.</param>
/// <param name="Features">Its places among the features.</param>
/// <param name="Cost">The nats per row that it must gain.</param>
/// <param name="IsLate">Whether it must wait until the hidden causes have explained what they can.</param>
internal sealed record Term(int Variable, int[] Features, double Cost, bool IsLate = false);

/// <summary>Some terms fitted by least squares.</summary>
/// <param name="Terms">The terms.</param>
/// <param name="Features">The features that are used.</param>
/// <param name="Weights">The weight of each of those.</param>
/// <param name="Variance">The noise's variance.</param>
internal sealed record TermFit(Term[] Terms, int[] Features, double[] Weights, double Variance)
{
    /// <summary>The loss per row, with the terms' costs.</summary>
    public double Cost { get; } = Math.Log(Variance) / 2 + Terms.Sum(term => term.Cost);

    public int[] Parents => Array.ConvertAll(Terms, term => term.Variable).SortedBy(v => v);
}

/// <summary>
/// One column as a sum of terms and Gaussian noise. Any choice of terms is fitted from the features' mean products in
/// microseconds, which the many steps of EM need.
/// </summary>
/// <param name="Child">The column's number.</param>
/// <param name="Response">Its place among the features.</param>
/// <param name="Always">The features that every fit takes.</param>
/// <param name="Candidates">The terms that it may take.</param>
internal sealed record TermModule(int Child, int Response, int[] Always, Term[] Candidates)
{
    /// <summary>Causes must leave this share of a column, or one could be the column itself.</summary>
    private const double LeastVariance = 0.001;

    /// <summary>This much on the diagonal keeps features that are nearly the same from taking huge weights.</summary>
    private const double Ridge = 1e-4;

    public Term[] EarlyTerms => Array.FindAll(Candidates, term => !term.IsLate);

    /// <summary>This module, where some variables need not wait.</summary>
    public TermModule Admitting(int[] variables) => this with
    {
        Candidates =
            Array.ConvertAll(Candidates, term => variables.Has(term.Variable) ? term with { IsLate = false } : term),
    };

    public TermFit Fit(double[][] products, Term[] terms)
    {
        List<int> used = [.. Always];
        foreach (var term in terms)
            used.AddRange(term.Features);
        int[] features = [.. used];
        var (weights, left) = LeastSquares.FromProducts(products, features, Response, Ridge);
        return new TermFit(terms, features, weights, Math.Max(LeastVariance, left));
    }

    /// <summary>The weight of each of so many features in a fit's standardised noise.</summary>
    public double[] NoiseFilter(TermFit fit, int features)
    {
        var filter = new double[features];
        filter[Response] = 1 / Math.Sqrt(fit.Variance);
        for (int i = 0; i < fit.Features.Length; i++)
            filter[fit.Features[i]] -= fit.Weights[i] / Math.Sqrt(fit.Variance);
        return filter;
    }

    /// <summary>Adds or drops one term at a time for as long as that lowers the cost.</summary>
    /// <param name="products">The features' mean products.</param>
    /// <param name="start">The terms to start from.</param>
    /// <param name="surcharge">The nats per row that a late term must gain beyond its cost.</param>
    public TermFit Select(double[][] products, Term[] start, double surcharge = 0)
    {
        double CostOf(TermFit fit) => fit.Cost + surcharge * fit.Terms.Count(term => term.IsLate);
        start = Array.ConvertAll(
            start, taken => Array.Find(Candidates, term => term.Variable == taken.Variable) ?? taken);
        for (var best = Fit(products, start); ;)
        {
            var present = best;
            foreach (var term in Candidates)
            {
                Term[] others = Array.FindAll(present.Terms, other => other.Variable != term.Variable);
                var changed = Fit(products, others.Length < present.Terms.Length ? others : [.. others, term]);
                best = CostOf(changed) < CostOf(best) ? changed : best;
            }

            if (ReferenceEquals(best, present))
                return best;
        }
    }
}
