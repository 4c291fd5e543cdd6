using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>
/// Levels without an order, as a chain of choices: the commonest level or not, among the rest the next or not, and so
/// on.
/// </summary>
/// <param name="steps">
/// Each level with a model of its own, and the law of "another level" (0) or "this level" (1).
/// </param>
/// <param name="rest">The law of the levels that are left.</param>
internal sealed class CategoricalLaw((float Level, OrderedLaw Law)[] steps, OrderedLaw rest) : LevelLaw
{
    public override float[] Levels { get; } = [.. steps.Select(step => step.Level), .. rest.Levels];

    public override string Formula(string parents) => parents.Length == 0 ? "level(U)" : $"level(U | {parents})";

    public override double[][] Probabilities(ParentBasis[] parents, int rows)
    {
        double[][][] choices = Array.ConvertAll(steps, step => step.Law.Probabilities(parents, rows));
        double[][] rarer = rest.Probabilities(parents, rows), probabilities = new double[rows][];
        for (int row = 0; row < rows; row++)
        {
            probabilities[row] = new double[Levels.Length];
            double left = 1;
            for (int k = 0; k < steps.Length; k++)
            {
                probabilities[row][k] = left * choices[k][row][1];
                left *= choices[k][row][0];
            }

            for (int k = 0; k < rest.Levels.Length; k++)
                probabilities[row][steps.Length + k] = left * rarer[row][k];
        }

        return probabilities;
    }
}
