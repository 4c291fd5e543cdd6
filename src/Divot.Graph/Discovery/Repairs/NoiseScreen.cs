using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;

namespace Divot.Graph.Repairs;

/// <summary>
/// Score tests of "this module's noise is independent of that variable, given the parents", for many variables at a
/// fraction of the cost of one fit. They find the parents that the rough score cannot see.
/// </summary>
internal sealed class NoiseScreen(ModuleCache modules, Moments moments, ParentBasis[] bases)
{
    /// <summary>
    /// The noise times each of this many parents is tested too, which finds a cause that acts only together with
    /// another.
    /// </summary>
    private const int InteractingParents = 8;

    /// <summary>The mean absolute value of standard normal noise.</summary>
    private const float MeanSize = 0.8f;

    /// <summary>
    /// For each candidate, the log of the smallest of the p-values for a trend, for a curve, and for each further
    /// signal, times their number.
    /// </summary>
    /// <param name="child">The module's variable.</param>
    /// <param name="parents">Its parents.</param>
    /// <param name="candidates">The variables to test.</param>
    /// <param name="isBlunt">Whether to overlook what the parents explain of a candidate, which is quicker.</param>
    public double[] LogPValues(int child, int[] parents, int[] candidates, bool isBlunt = false)
    {
        using var scope = Workspace.Enter();
        var signals = Signals(modules[child, parents].Terms, isBlunt ? [] : parents);
        var given = moments.Given(isBlunt ? [] : modules.Table.Regressors(child, parents), signals);
        int spare = signals.Rows - 1 - given.Size;
        return Array.ConvertAll(candidates, candidate =>
        {
            using var inner = Workspace.Enter();
            int size = moments.Size(candidate);
            if (signals.Columns == 0 || size == 0 || spare < 2 * size || parents.Has(candidate))
                return 0;

            var scores = given.Scores(candidate);
            double Squares(ReadOnlySpan<double> own, int signal) =>
                MatrixKernels.Dot(own, own) * spare / Math.Max(1e-3 * spare, given.Left[signal]);
            double largest = 0;
            for (int signal = 0; signal < signals.Columns; signal++)
                largest = Math.Max(largest, Squares(scores.Slice(signal * size, size), signal));
            double least = Math.Min(
                Tails.LogChiSquaredAbove(largest, size), Tails.LogChiSquaredAbove(Squares(scores[..1], 0), 1));
            return Math.Min(0, least + Math.Log(signals.Columns + 1));
        });
    }

    /// <summary>The noise, its size, the residual of each discrete choice, and the first times some parents.</summary>
    private ColumnBlock Signals(ModuleTerms terms, int[] parents)
    {
        int rows = modules.Table.Rows, plain = terms.ChoiceResiduals.Length + (terms.Noise is null ? 0 : 2), next = 0;
        int[] partners = parents.Keep(v => plain > 0 && moments.Size(v) > 0).AtMost(InteractingParents);
        var signals = ColumnBlock.Take(rows, plain + partners.Length);
        if (terms.Noise is { } noise)
        {
            Span<float> values = signals[next++], sizes = signals[next++];
            for (int row = 0; row < rows; row++)
                (values[row], sizes[row]) = (noise[row], noise.Has(row) ? Math.Abs(noise[row]) - MeanSize : 0);
        }

        foreach (var residuals in terms.ChoiceResiduals)
        {
            var values = signals[next++];
            for (int row = 0; row < rows; row++)
                values[row] = residuals[row];
        }

        foreach (int partner in partners)
        {
            var product = signals.Column(next++);
            product.Set(0, bases[partner].Coordinates[0], null);
            ColumnKernels.Multiply(product, signals.Column(0), product);
        }

        for (int signal = 0; signal < signals.Columns; signal++)
            ColumnKernels.Standardize(signals.Column(signal), signals.Column(signal));
        return signals;
    }
}
