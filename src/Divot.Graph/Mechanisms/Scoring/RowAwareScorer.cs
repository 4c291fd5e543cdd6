using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Screening;

namespace Divot.Graph.Scoring;

/// <summary>
/// Scores a module with its companions, and apart in each stratum of its rows. The searches see neither: to them a
/// module is a variable and its parents.
/// </summary>
internal sealed class RowAwareScorer(PreparedTable table, IModuleScorer scorer) : IModuleScorer
{
    /// <summary>An experiment with fewer rows than this for each parent is taken to cut its target off.</summary>
    private const int RowsPerParent = 6;

    public ModuleTerms Score(int child, int[] parents, int[]? rows)
    {
        if (table.Columns[child].Role != ColumnRole.Observed)
            return new ModuleTerms(ModuleClass.Root, new double[rows?.Length ?? table.Rows]);

        int[] regressors = table.Regressors(child, parents);
        if (table.UsualRows(child, rows) is not { } usual || usual == rows)
            return scorer.Score(child, regressors, rows);

        rows ??= Indices.Below(table.Rows);
        var terms = Fit(child, regressors, usual);
        var losses = new double[table.Rows];
        for (int i = 0; i < usual.Length; i++)
            losses[usual[i]] = terms.RowLosses[i];

        var apart = rows.GroupBy(row => table.StratumOf(child, row)).Where(stratum => stratum.Key > Strata.Usual);
        foreach (int[] stratum in apart.Select(stratum => stratum.ToArray()))
        {
            foreach (var (row, gain) in stratum.Zip(GainsApart(child, parents, stratum)))
                losses[row] = -gain;
        }

        double share = usual.Length / (double)rows.Length;
        return terms with
        {
            RowLosses = Array.ConvertAll(rows, row => losses[row]),
            LogVolume = share * terms.LogVolume,
            Complexity = share * terms.Complexity,
            DivergenceTerm = share * terms.DivergenceTerm,
            Rounding = share * terms.Rounding,
            SharedVariance = share * share * terms.SharedVariance,
        };
    }

    /// <summary>
    /// What the parents gain in each row of an experiment on the child: nothing if it has cut the child off from them.
    /// </summary>
    private double[] GainsApart(int child, int[] parents, int[] rows)
    {
        if (parents.Length == 0 || rows.Length < RowsPerParent * (parents.Length + 1))
            return [];

        double[] alone = scorer.Score(child, table.Regressors(child, []), rows).RowLosses;
        double[] with = scorer.Score(child, table.Regressors(child, parents), rows).RowLosses;
        double[] gains = [.. alone.Zip(with, (before, after) => before - after)];
        return gains.Sum() > 0 ? gains : [];
    }

    private ModuleTerms Fit(int child, int[] regressors, int[] rows)
    {
        if (rows.Length < ModuleCache.SpareRows)
            return new ModuleTerms(ModuleClass.Root, new double[rows.Length]);
        return scorer.Score(child, rows.Length < regressors.Length + ModuleCache.SpareRows ? [] : regressors, rows);
    }
}
