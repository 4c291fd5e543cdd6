namespace Divot.Graph.Scoring;

/// <summary>
/// The variance divergence alone, less its mean under chance, of the noise that a scorer without warps leaves.
/// </summary>
internal sealed class DivergenceScorer(TransportScorer withoutWarps) : IModuleScorer
{
    public ModuleTerms Score(int child, int[] parents, int[]? rows)
    {
        var terms = withoutWarps.Score(child, parents, rows);
        var divergence = terms.Divergence ?? default;
        double score = divergence.Value - divergence.Chance;
        Array.Fill(terms.RowLosses, score);
        return terms with
        {
            LogVolume = 0,
            Complexity = 0,
            DivergenceTerm = score,
            SharedVariance = divergence.ChanceVariance + UnseenVariance.OfDivergence(score, terms.RowLosses.Length),
        };
    }
}
