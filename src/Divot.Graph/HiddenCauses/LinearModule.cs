using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>A variable as a linear model may take it.</summary>
/// <param name="Variable">Its number.</param>
/// <param name="Features">Its places in the matrix of moments.</param>
/// <param name="Cost">The nats per row that it must gain.</param>
/// <param name="IsLate">Whether it must wait until the hidden causes have explained what they can.</param>
internal sealed record LinearTerm(int Variable, int[] Features, double Cost, bool IsLate);

/// <summary>Some terms fitted by least squares.</summary>
/// <param name="Terms">The terms.</param>
/// <param name="Weights">The weight of each feature in the matrix of moments, zero if it is not used.</param>
/// <param name="Variance">The noise's variance.</param>
internal sealed record LinearFit(LinearTerm[] Terms, double[] Weights, double Variance)
{
    /// <summary>The loss per row, with the terms' costs.</summary>
    public double Cost { get; } = Math.Log(Variance) / 2 + Terms.Sum(term => term.Cost);
}

/// <summary>One column as a linear function of some terms, fitted from the features' mean products alone.</summary>
/// <param name="Child">The column's number.</param>
/// <param name="Response">Its place among the features.</param>
/// <param name="Always">The features that every fit takes.</param>
/// <param name="Candidates">The terms that it may take.</param>
internal sealed record LinearModule(int Child, int Response, int[] Always, LinearTerm[] Candidates)
{
    /// <summary>Causes must leave this share of a column, or one could be the column itself.</summary>
    private const double LeastVariance = 0.01;

    /// <summary>This much on the diagonal keeps features that are nearly the same from taking huge weights.</summary>
    private const double Ridge = 1e-4;

    public LinearTerm[] EarlyTerms => Array.FindAll(Candidates, term => !term.IsLate);

    /// <summary>This module, where the terms that a fit has taken need not wait.</summary>
    public LinearModule After(LinearFit fit) => this with
    {
        Candidates = Array.ConvertAll(Candidates, term =>
            term with { IsLate = term.IsLate && !Array.Exists(fit.Terms, taken => taken.Variable == term.Variable) }),
    };

    public LinearFit Fit(double[][] moments, LinearTerm[] terms)
    {
        using var scope = Workspace.Enter();
        List<int> used = [.. Always];
        foreach (var term in terms)
            used.AddRange(term.Features);
        int size = used.Count;
        Span<double> part = Workspace.Take<double>(size * size).Span;
        Span<double> products = stackalloc double[size], solution = stackalloc double[size];
        for (int i = 0; i < size; i++)
        {
            products[i] = moments[Response][used[i]];
            for (int j = i; j < size; j++)
                part[i * size + j] = moments[used[i]][used[j]] + (i == j ? Ridge : 0);
        }

        Cholesky.Of(part, size, size).Solve(products, solution);
        var weights = new double[moments.Length];
        for (int i = 0; i < size; i++)
            weights[used[i]] = solution[i];
        double variance = moments[Response][Response] - MatrixKernels.Dot(products, solution);
        return new LinearFit(terms, weights, Math.Max(LeastVariance, variance));
    }

    /// <summary>The weights of the features in a fit's standardised noise.</summary>
    public double[] NoiseFilter(LinearFit fit) =>
        [.. fit.Weights.Select((weight, i) => ((i == Response ? 1 : 0) - weight) / Math.Sqrt(fit.Variance))];

    /// <summary>Adds or drops one term at a time for as long as that lowers the cost.</summary>
    /// <param name="moments">The features' mean products.</param>
    /// <param name="start">The terms to start from.</param>
    /// <param name="surcharge">The nats per row that a late term must gain beyond its cost.</param>
    public LinearFit Select(double[][] moments, LinearTerm[] start, double surcharge)
    {
        double CostOf(LinearFit fit) => fit.Cost + surcharge * fit.Terms.Count(term => term.IsLate);
        for (var best = Fit(moments, start); ;)
        {
            var present = best;
            foreach (var term in Candidates)
            {
                LinearTerm[] others = Array.FindAll(present.Terms, other => other.Variable != term.Variable);
                var changed = Fit(moments, others.Length < present.Terms.Length ? others : [.. others, term]);
                best = CostOf(changed) < CostOf(best) ? changed : best;
            }

            if (ReferenceEquals(best, present))
                return best;
        }
    }
}
