using Divot.Graph.Scoring;

namespace Divot.Graph.Significance;

/// <summary>Decides from the variance divergence whether a module's noise still depends on its parents.</summary>
internal static class GoodnessOfFit
{
    /// <summary>
    /// The level of the test. It is not adjusted for the number of modules: the flag is a caution, not a finding.
    /// </summary>
    private const double FitLevel = 0.05;

    /// <summary>With very many rows any model is rejected; a divergence this close to chance is harmless.</summary>
    private const double HarmlessDivergence = 0.001;

    public static bool IsPoor(ModuleFit fit) =>
        fit.Terms.Divergence is { } divergence && divergence.PValue < FitLevel
            && divergence.Excess > HarmlessDivergence;
}
