using Divot.Graph.Numerics;

namespace Divot.Graph.HiddenCauses;

/// <summary>The values that a hidden cause may take, and the terms through which it acts on a column.</summary>
/// <param name="Terms">For each term, its value in each state.</param>
/// <param name="Grid">The value of each state of a quantity; null for kinds.</param>
internal sealed record HiddenStates(double[][] Terms, double[]? Grid)
{
    /// <summary>With steps of a third of a deviation, about as fine as a few columns can tell.</summary>
    private const int GridPoints = 19;

    private const double GridReach = 3;

    /// <summary>A quantity acts through a line and bumps this many deviations apart, and about as wide.</summary>
    private const double BumpStep = 1;

    private const int Bumps = 4;

    /// <summary>A standard normal quantity on a grid.</summary>
    public static HiddenStates Quantity { get; } = OnGrid();

    public int Count => Terms[0].Length;

    /// <summary>Unordered kinds, such as sites, each with its own effect.</summary>
    public static HiddenStates Kinds(int count) =>
        new([.. Enumerable.Range(1, count - 1).Select(kind => Indicator(count, kind))], null);

    /// <summary>The state at a quantile, from 0 to 1.</summary>
    public int At(double quantile) => Grid is null
        ? (int)(quantile * Count)
        : (int)Math.Clamp(Math.Round((Tails.NormalQuantile(quantile) - Grid[0]) / (Grid[1] - Grid[0])), 0, Count - 1);

    /// <summary>
    /// The log of each state's chance: a quantity's are fixed, and kinds take their shares of the rows.
    /// </summary>
    public double[] LogPrior(double[] counts)
    {
        double[] weights = Grid is null
            ? Array.ConvertAll(counts, count => count + 1)
            : Array.ConvertAll(Grid, value => Math.Exp(-value * value / 2));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => Math.Log(weight / total));
    }

    private static double[] Indicator(int count, int kind)
    {
        var indicator = new double[count];
        indicator[kind] = 1;
        return indicator;
    }

    private static HiddenStates OnGrid()
    {
        double[] grid =
            [.. Enumerable.Range(0, GridPoints).Select(point => GridReach * (2.0 * point / (GridPoints - 1) - 1))];
        var bumps = Enumerable.Range(0, Bumps).Select(bump =>
            Array.ConvertAll(grid, value => Math.Exp(-Math.Pow(value / BumpStep - bump + (Bumps - 1) / 2.0, 2))));
        return new HiddenStates([grid, .. bumps], grid);
    }
}
