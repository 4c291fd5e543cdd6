using Divot.Graph.Execution;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>Additive modules together with one hidden cause, as structural EM (Friedman 1998) improves them.</summary>
/// <param name="Modules">The modules.</param>
/// <param name="Fits">Each one's terms.</param>
/// <param name="Posterior">The hidden cause.</param>
internal sealed record HiddenCauseFit(AdditiveModule[] Modules, AdditiveFit[] Fits, Posterior Posterior)
{
    /// <summary>EM steps between two choices of the terms.</summary>
    private const int StepsPerChoice = 5;

    /// <summary>A round of steps that gains fewer nats than this for each 1,000 rows ends the search.</summary>
    private const double Settled = 1;

    /// <summary>The nats per row that an edge must gain at each stage of <see cref="Thaw"/>.</summary>
    private static readonly double[] Surcharges = [0.12, 0.06, 0.03, 0.015];

    /// <summary>A bound on the loss with the hidden cause summed out, with all charges.</summary>
    public double Cost => Fits.Sum(fit => fit.Cost) + Posterior.Information + Posterior.States.Terms.Length;

    /// <summary>The variables that the cause acts on.</summary>
    public int[] Effects => [.. Modules.Where((_, i) => Fits[i].HasHidden).Select(module => module.Child)];

    /// <summary>A first fit in which the cause acts on every column, beside the given parents.</summary>
    public static HiddenCauseFit From(AdditiveModule[] modules, int[][] parents, Posterior start) =>
        new HiddenCauseFit(modules, [.. parents.Select(set => new AdditiveFit(set, true, [], 1, 0))], start)
            .Refit(reselect: false);

    /// <summary>Takes rounds of steps until they gain little.</summary>
    public HiddenCauseFit Improve(int maxRounds, bool reselect, CancellationToken cancellation)
    {
        var fit = this;
        for (int round = 0; round < maxRounds && fit.Effects.Length > 0; round++)
        {
            double before = fit.Cost;
            for (int step = 1; step <= StepsPerChoice; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                fit = (fit with { Posterior = fit.Infer() }).Refit(reselect && step == StepsPerChoice);
            }

            if (before - fit.Cost < Settled * Posterior.Rows / 1000)
                break;
        }

        return fit;
    }

    /// <summary>
    /// Lets the edges in by their strength. EM underrates every change, so a false edge that it starts with stays, and
    /// holds what the cause should have explained.
    /// </summary>
    public HiddenCauseFit Thaw(CancellationToken cancellation)
    {
        var fit = Improve(1, reselect: false, cancellation);
        foreach (double surcharge in Surcharges)
        {
            cancellation.ThrowIfCancellationRequested();
            fit = fit.Refit(reselect: true, surcharge);
            for (int step = 0; step < 2 * StepsPerChoice; step++)
                fit = (fit with { Posterior = fit.Infer() }).Refit(reselect: false);
        }

        return fit;
    }

    /// <summary>The E step.</summary>
    private Posterior Infer()
    {
        using var scope = Workspace.Enter();
        var states = Posterior.States;
        ColumnBlock logs = ColumnBlock.Take(Posterior.Rows, states.Count), residuals = ColumnBlock.Take(Posterior.Rows);
        double[] logPrior = states.LogPrior(Posterior.Counts()), constants = new double[states.Count];
        for (int state = 0; state < states.Count; state++)
            logs[state].Clear();
        foreach (var (module, fit) in Modules.Zip(Fits).Where(pair => pair.Second.HasHidden))
        {
            module.WriteResiduals(fit, residuals);
            foreach (var (state, shift) in module.Shifts(fit, states).Index())
            {
                MatrixKernels.AddCombination(residuals, [shift / fit.Variance], logs.Column(state));
                constants[state] -= shift * shift / (2 * fit.Variance);
            }
        }

        for (int state = 0; state < states.Count; state++)
            ColumnKernels.Affine(logs.Column(state), 1, constants[state], logs.Column(state));
        return Posterior.FromLikelihoods(states, logs, logPrior);
    }

    /// <summary>The M step.</summary>
    private HiddenCauseFit Refit(bool reselect, double surcharge = 0)
    {
        using var scope = Workspace.Enter();
        double[][] terms = Posterior.States.Terms;
        ColumnBlock chances = ColumnBlock.Of(Posterior.Chances, null), expected =
            ColumnBlock.Take(chances.Rows, terms.Length);
        for (int term = 0; term < terms.Length; term++)
        {
            expected[term].Clear();
            MatrixKernels.AddCombination(chances, terms[term], expected.Column(term));
        }

        double[] counts = Posterior.Counts();
        double[] products =
            [.. terms.SelectMany(_ => terms, (a, b) => counts.Select((rows, k) => rows * a[k] * b[k]).Sum())];
        var moments = new HiddenMoments(expected, products);
        var fits = Modules.Zip(Fits, (module, fit) =>
            module.Fit(fit.Parents, moments, fit.HasHidden, reselect, surcharge));
        return this with { Fits = [.. fits] };
    }
}
