using Divot.Graph.Preparation;

namespace Divot.Graph.Scoring;

/// <summary>Runs an <see cref="IModuleScore"/> and checks what it returns.</summary>
internal sealed class CompleteRowScorer(PreparedTable table, IModuleScore score) : IModuleScorer
{
    public ModuleTerms Score(int child, int[] parents, int[]? rows)
    {
        var variables = table.AsVariables([child, .. parents], rows);
        double[]? losses = score.RowLosses(variables[0], variables[1..]);
        if (losses?.Length != variables[0].Values.Length || !Array.TrueForAll(losses, double.IsFinite))
        {
            throw new InvalidInputException(
                $"The score must give one finite loss for each of the {variables[0].Values.Length} rows of"
                + $" '{variables[0].Name}'.");
        }

        return new ModuleTerms(ModuleClass.Other, losses);
    }
}
