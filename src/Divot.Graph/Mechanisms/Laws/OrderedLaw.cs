using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>Ordered levels: P(level at most k) = logistic(cut k - f(X)).</summary>
internal sealed class OrderedLaw(float[] levels, double[] cuts, FittedFunction index) : LevelLaw
{
    public override float[] Levels => levels;

    public override string Formula(string parents) =>
        parents.Length == 0 ? "level(U)" : $"level(f({parents}) + logit(U))";

    public override double[][] Probabilities(ParentBasis[] parents, int rows)
    {
        var indices = index.At(parents, rows).Values;
        var probabilities = new double[rows][];
        for (int row = 0; row < rows; row++)
        {
            probabilities[row] = new double[levels.Length];
            double below = 0;
            for (int k = 0; k < levels.Length; k++)
            {
                double atMost = k < cuts.Length ? 1 / (1 + Math.Exp(indices[row] - cuts[k])) : 1;
                (probabilities[row][k], below) = (atMost - below, atMost);
            }
        }

        return probabilities;
    }
}
