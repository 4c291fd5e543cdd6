namespace Divot.Graph.Scoring;

/// <summary>
/// The parts of a score's uncertainty that no row's loss shows. The bootstrap adds them to what it resamples.
/// </summary>
internal static class UnseenVariance
{
    /// <summary>
    /// In squared nats for a whole module: about what a chi-squared gain of three parameters varies by.
    /// </summary>
    private const double Selection = 1.5;

    /// <summary>
    /// From choosing a class and a density. Without it two near-identical models, whose rows hardly differ, would seem
    /// to differ surely (Shi 2015 mends Vuong's test likewise).
    /// </summary>
    public static double OfSelection(int rows) => Selection / rows / rows;

    /// <summary>
    /// The correction for rounding is rough, so half of what it changes between two modules counts as error.
    /// </summary>
    public static double OfRounding(ModuleTerms first, ModuleTerms second) =>
        Math.Pow((first.Rounding - second.Rounding) / 2, 2);

    /// <summary>By the delta method, a squared distance D between batches has variance about 4D / rows.</summary>
    public static double OfDivergence(double divergence, int rows) => 4 * Math.Max(0, divergence) / rows;
}
