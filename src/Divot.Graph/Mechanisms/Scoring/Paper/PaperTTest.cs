using Divot.Graph.Execution;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Scoring.Paper;

/// <summary>
/// The paper's significance test: both graphs are scored afresh on each resample of the rows, and a two-sample
/// t-test compares the two sets of scores. It takes resamples for independent data, so its p-values are far too small.
/// </summary>
internal static class PaperTTest
{
    /// <summary>The two-sided p-value of "both graphs score alike".</summary>
    /// <param name="score">The module score.</param>
    /// <param name="variables">The variables, on the same complete rows.</param>
    /// <param name="winner">One graph's modules, as indices into <paramref name="variables"/>.</param>
    /// <param name="rival">The other's.</param>
    /// <param name="replicates">The number of resamples. With fewer than two the p-value is one.</param>
    /// <param name="random">The stream that draws the resamples.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static double PValue(
        IModuleScore score,
        IReadOnlyList<Variable> variables,
        IReadOnlyList<(int Child, int[] Parents)> winner,
        IReadOnlyList<(int Child, int[] Parents)> rival,
        int replicates,
        RandomStream random,
        CancellationToken cancellation)
    {
        int count = variables[0].Values.Length;
        if (replicates < 2 || count == 0)
            return 1;

        double[] winnerScores = new double[replicates], rivalScores = new double[replicates];
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            int[] rows = [.. Enumerable.Range(0, count).Select(_ => random.NextIndex(count))];
            winnerScores[replicate] = Total(winner, rows);
            rivalScores[replicate] = Total(rival, rows);
        }

        return TwoSamplePValue(winnerScores, rivalScores);

        double Total(IReadOnlyList<(int Child, int[] Parents)> graph, int[] rows) => graph.Sum(module =>
        {
            cancellation.ThrowIfCancellationRequested();
            return score.RowLosses(
                Resample(variables[module.Child], rows),
                [.. module.Parents.Select(parent => Resample(variables[parent], rows))])
                .Average();
        });
    }

    /// <summary>Student's test for two samples of one size, as SciPy's <c>ttest_ind</c>.</summary>
    public static double TwoSamplePValue(double[] first, double[] second)
    {
        double gap = Math.Abs(first.Mean() - second.Mean());
        double error = Math.Sqrt((first.Variance() + second.Variance()) / first.Length);
        if (error == 0)
            return gap == 0 ? 1 : 0;
        return 2 * StudentT.CDF(0, 1, 2 * first.Length - 2, -gap / error);
    }

    private static Variable Resample(Variable variable, int[] rows) =>
        new(variable.Name, variable.Type, Array.ConvertAll(rows, row => variable.Values.Span[row]));
}
