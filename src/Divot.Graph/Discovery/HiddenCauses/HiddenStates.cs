using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>One hidden cause with a few states, which may act along any curve.</summary>
/// <param name="Features">For each feature through which it acts, its value in each state.</param>
/// <param name="Grid">The value of each state of a quantity; null for kinds.</param>
internal sealed record HiddenStates(double[][] Features, double[]? Grid) : IHiddenLaw
{
    /// <summary>With steps of a third of a deviation, about as fine as a few columns can tell.</summary>
    private const int StepsPerDeviation = 3, Reach = 3 * StepsPerDeviation;

    /// <summary>A quantity acts through a line and these bumps, each about a deviation wide.</summary>
    private static readonly double[] Bumps = [-1.5, -0.5, 0.5, 1.5];

    /// <summary>A standard normal quantity on a grid.</summary>
    public static HiddenStates Quantity { get; } = OnGrid();

    public int Count => Features[0].Length;

    /// <summary>Unordered kinds, such as sites, each with its own effect.</summary>
    public static HiddenStates Kinds(int count) => new(
        Array.ConvertAll(
            Indices.Below(count)[1..], kind => Array.ConvertAll(Indices.Below(count), k => k == kind ? 1.0 : 0)),
        null);

    /// <summary>A start that puts each row into the state at its quantile of a score.</summary>
    public Posterior Ranking(RoughModel model, double[] scores)
    {
        var values = new double[scores.Length];
        foreach (var (rank, row) in Indices.Below(scores.Length).SortedBy(row => scores[row]).Index())
            values[row] = Grid is null ? rank * Count / scores.Length : Tails.NormalScore(rank, scores.Length);
        return Given(model, [values]);
    }

    public Posterior Given(RoughModel model, double[][] values)
    {
        using var scope = Workspace.Enter();
        var chances = ColumnBlock.Take(values[0].Length, Count);
        for (int state = 0; state < Count; state++)
            chances[state].Clear();
        foreach (var (row, value) in values[0].Index())
        {
            chances[(int)Math.Clamp(
                Math.Round(Grid is null ? value : value * StepsPerDeviation + Reach), 0, Count - 1)][row] = 1;
        }

        return new Posterior(Products(model, chances));
    }

    public Posterior Infer(HiddenFit fit)
    {
        using var scope = Workspace.Enter();
        var (chances, information) = Chances(fit);
        return new Posterior(Products(fit.Model, chances), information + Features.Length / (double)chances.Rows);
    }

    /// <summary>The mean chance of a row's likeliest state.</summary>
    public double Certainty(HiddenFit fit)
    {
        using var scope = Workspace.Enter();
        return ColumnKernels.Mean(Largest(Chances(fit).Chances));
    }

    public HiddenValues[] Draw(HiddenFit fit, RandomStream random)
    {
        using var scope = Workspace.Enter();
        var chances = Chances(fit).Chances;
        double[] values = new double[chances.Rows], estimates = new double[chances.Rows], logPrior = LogPrior(fit);
        double information = 0;
        for (int row = 0; row < values.Length; row++)
        {
            float[] own = chances.RowAt(row);
            int state = 0;
            for (double left = random.NextUniform() - own[0]; left > 0 && state + 1 < Count;)
                left -= own[++state];
            values[row] = Grid?[state] ?? state;
            estimates[row] = Grid?.Select((value, k) => value * own[k]).Sum() ?? 1 + Array.IndexOf(own, own.Max());
            information += Math.Log(Math.Max(own[state], float.Epsilon)) - logPrior[state];
        }

        return [new HiddenValues(values, estimates, information, this)];
    }

    private static HiddenStates OnGrid()
    {
        double[] grid = Array.ConvertAll(Indices.Below(2 * Reach + 1), k => (k - Reach) / (double)StepsPerDeviation);
        return new(
            [grid, .. Bumps.Select(at => Array.ConvertAll(grid, value => Math.Exp(-Math.Pow(value - at, 2))))], grid);
    }

    private static ColumnBlock Largest(ColumnBlock block)
    {
        var largest = block.Column(0).Copy();
        for (int column = 1; column < block.Columns; column++)
            ColumnKernels.Max(largest, block.Column(column), largest);
        return largest;
    }

    /// <summary>A quantity's chances are fixed, and kinds take their shares of the rows.</summary>
    private double[] LogPrior(HiddenFit fit)
    {
        double[] shares = Array.ConvertAll(fit.Posterior.Products, products => products[0]);
        double[] weights = Grid is null
            ? Array.ConvertAll([1 - shares.Sum(), .. shares], share => Math.Max(0, share) + 1.0 / fit.Model.Rows)
            : Array.ConvertAll(Grid, value => Math.Exp(-value * value / 2));
        return Array.ConvertAll(weights, weight => Math.Log(weight / weights.Sum()));
    }

    /// <summary>Each state's chance in each row, and the nats per row by which they differ from the prior.</summary>
    private (ColumnBlock Chances, double Information) Chances(HiddenFit fit)
    {
        var (pulls, precision) = fit.Likelihood();
        double[][] byState =
            Array.ConvertAll(Indices.Below(Count), k => Array.ConvertAll(Features, values => values[k]));
        double[] logPrior = LogPrior(fit);
        var logs = MatrixKernels.Combinations(fit.Model.Features.Combinations(pulls), byState);
        foreach (var (state, at) in byState.Index())
        {
            double square = MatrixKernels.Dot(at, Array.ConvertAll(precision, row => MatrixKernels.Dot(row, at)));
            ColumnKernels.Affine(logs.Column(state), 1, logPrior[state] - square / 2, logs.Column(state));
        }

        ColumnBlock largest = Largest(logs), chances = ColumnBlock.Take(logs.Rows, Count);
        for (int state = 0; state < Count; state++)
        {
            MatrixKernels.AddCombination(largest, [-1], logs.Column(state));
            ColumnKernels.Exp(logs.Column(state), 1, chances.Column(state));
        }

        var total = MatrixKernels.Combination(chances, Array.ConvertAll(logPrior, _ => 1.0));
        double information = 0;
        for (int state = 0; state < Count; state++)
        {
            var chance = chances.Column(state);
            ColumnKernels.Divide(chance, total, chance);
            information += MatrixKernels.Dot(chance, logs.Column(state)) / logs.Rows
                - logPrior[state] * ColumnKernels.Mean(chance);
        }

        ColumnKernels.Log(total, total);
        return (chances, information - ColumnKernels.Mean(total));
    }

    private double[][] Products(RoughModel model, ColumnBlock chances)
    {
        double[] shares = Array.ConvertAll(Indices.Below(Count), state => ColumnKernels.Mean(chances.Column(state)));
        return model.ProductsWith(MatrixKernels.Combinations(chances, Features), (a, b) =>
            shares.Select((share, state) => share * Features[a][state] * Features[b][state]).Sum());
    }
}
