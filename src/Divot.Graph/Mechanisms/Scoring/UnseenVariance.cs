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

    /// <summary>A fitted warp, or a density for spread ties, errs by about this share of what a link adds.</summary>
    private const double ShapeError = 0.015;

    /// <summary>
    /// If a rating is cut from a finer value, its module errs by about this share, in its own favour.
    /// </summary>
    private const double RatingError = 0.04;

    /// <summary>A shorter table has the error of this many rows, since the charges for a warp do not shrink.</summary>
    private const double ShapeRows = 600;

    /// <summary>The error stops growing at this gain in nats per row for each link, as at r = 0.84.</summary>
    private const double LargestGain = 0.6;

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

    /// <summary>
    /// Some classes only approximate the mechanisms that they stand for, and more rows do not mend that. The error is
    /// a share of what the changed links add to a module or, with a warp, of all that its parents explain. It is
    /// a bias and no chance error, so those of several modules add up before they are squared.
    /// </summary>
    public static double ApproximationError(ModuleCache modules, int child, int[] parents, int[] rivalParents)
    {
        var (table, column) = (modules.Table, modules.Table.Columns[child]);
        ModuleFit won = modules[child, parents], lost = modules[child, rivalParents];
        double changed = Math.Min(LargestGain, Math.Abs(won.Score - lost.Score));
        double whole = Math.Min(LargestGain * parents.Length, modules[child, []].Score - won.Score);
        bool isCut =
            column.Type == ColumnType.Ordinal && parents.Concat(rivalParents).Any(v => !table.Columns[v].IsDiscrete);
        return isCut ? RatingError * changed
            : won.Terms.HasWarp ? ShapeError * Math.Max(1, ShapeRows / table.Rows) * Math.Max(changed, whole)
            : column is { IsCoarse: true, IsDiscrete: false } ? ShapeError * changed
            : 0;
    }

    /// <summary>By the delta method, a squared distance D between batches has variance about 4D / rows.</summary>
    public static double OfDivergence(double divergence, int rows) => 4 * Math.Max(0, divergence) / rows;
}
