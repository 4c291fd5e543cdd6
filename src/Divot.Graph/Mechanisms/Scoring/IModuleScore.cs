namespace Divot.Graph;

/// <summary>A score for one variable with its parents. It is called from several threads at once.</summary>
public interface IModuleScore
{
    /// <summary>
    /// Each row's finite loss. Their mean is the module's score, lower is better, and the bootstrap resamples them.
    /// </summary>
    /// <param name="child">The module's variable.</param>
    /// <param name="parents">Its parents; may be empty.</param>
    double[] RowLosses(Variable child, IReadOnlyList<Variable> parents);
}
