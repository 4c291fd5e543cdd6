using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>What the columns tell of a hidden cause: each row's chance of each state.</summary>
/// <param name="States">The states.</param>
/// <param name="Chances">For each state, its chance in each row.</param>
/// <param name="Information">
/// The nats by which the chances differ from the prior, over all rows. A fit that is given the cause's values must pay
/// this for them, which makes its score a bound on the marginal likelihood.
/// </param>
internal sealed record Posterior(HiddenStates States, float[][] Chances, double Information)
{
    public int Rows => Chances[0].Length;

    /// <summary>The rows that each state is expected to hold.</summary>
    public double[] Counts()
    {
        using var scope = Workspace.Enter();
        var block = ColumnBlock.Of(Chances, null);
        return [.. Enumerable.Range(0, States.Count).Select(state => ColumnKernels.Mean(block.Column(state)) * Rows)];
    }

    /// <summary>The mean chance of a row's likeliest state.</summary>
    public double Certainty() => Enumerable.Range(0, Rows).Average(row => Chances.Max(chances => chances[row]));

    /// <summary>A start that puts each row into the state at its quantile of a score.</summary>
    public static Posterior FromScores(HiddenStates states, double[] scores)
    {
        float[][] chances = [.. Enumerable.Range(0, states.Count).Select(_ => new float[scores.Length])];
        foreach (var (rank, row) in Indices.Below(scores.Length).SortedBy(row => scores[row]).Index())
            chances[states.At((rank + 0.5) / scores.Length)][row] = 1;
        return new Posterior(states, chances, double.PositiveInfinity);
    }

    /// <summary>
    /// From each state's log-likelihood in each row, up to a constant for the row. The block is overwritten.
    /// </summary>
    public static Posterior FromLikelihoods(HiddenStates states, ColumnBlock logs, double[] logPrior)
    {
        int rows = logs.Rows;
        ColumnBlock largest = ColumnBlock.Take(rows), total = ColumnBlock.Take(rows);
        var weights = ColumnBlock.Take(rows, states.Count);
        largest.Values.Fill(float.MinValue);
        total.Values.Clear();
        for (int state = 0; state < states.Count; state++)
        {
            ColumnKernels.Affine(logs.Column(state), 1, logPrior[state], logs.Column(state));
            ColumnKernels.Max(largest, logs.Column(state), largest);
        }

        for (int state = 0; state < states.Count; state++)
        {
            MatrixKernels.AddCombination(largest, [-1], logs.Column(state));
            ColumnKernels.Exp(logs.Column(state), 1, weights.Column(state));
            MatrixKernels.AddCombination(weights.Column(state), [1], total);
        }

        var chances = new float[states.Count][];
        double information = 0;
        for (int state = 0; state < states.Count; state++)
        {
            var weight = weights.Column(state);
            ColumnKernels.Divide(weight, total, weight);
            chances[state] = weight.Values.ToArray();
            information += MatrixKernels.Dot(weight, logs.Column(state))
                - logPrior[state] * ColumnKernels.Mean(weight) * rows;
        }

        ColumnKernels.Log(total, total);
        return new Posterior(states, chances, information - ColumnKernels.Mean(total) * rows);
    }

    public HiddenValues Draw(RandomStream random)
    {
        double[] values = new double[Rows], logPrior = States.LogPrior(Counts());
        double information = 0;
        for (int row = 0; row < Rows; row++)
        {
            int state = 0;
            for (double left = random.NextUniform() - Chances[0][row]; left > 0 && state + 1 < States.Count;)
                left -= Chances[++state][row];
            values[row] = States.Grid?[state] ?? state;
            information += Math.Log(Math.Max(Chances[state][row], float.Epsilon)) - logPrior[state];
        }

        return new HiddenValues(values, Estimates(), information, States.Grid is null ? States.Count : null);
    }

    /// <summary>Each row's mean of a quantity, or its likeliest kind counted from 1.</summary>
    public double[] Estimates()
    {
        double[] estimates = new double[Rows], largest = new double[Rows];
        for (int state = 0; state < States.Count; state++)
        {
            for (int row = 0; row < estimates.Length; row++)
            {
                float chance = Chances[state][row];
                if (States.Grid is { } grid)
                    estimates[row] += grid[state] * chance;
                else if (chance > largest[row])
                    (estimates[row], largest[row]) = (state + 1, chance);
            }
        }

        return estimates;
    }
}
