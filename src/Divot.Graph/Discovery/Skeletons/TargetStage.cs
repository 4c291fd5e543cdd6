using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Repairs;
using Divot.Graph.Rows;
using Divot.Graph.Scoring;
using Divot.Graph.Screening;

namespace Divot.Graph.Skeletons;

/// <summary>
/// Finds what the experiments act on, beyond any targets that were given. With the experiment as a possible parent, the
/// skeleton shows which mechanisms change. For each of those, experiments are then set apart one by one for as long as
/// that pays.
/// </summary>
internal static class TargetStage
{
    /// <summary>The experiments, of those whose noise stands out most, that are fitted at each step.</summary>
    private const int ExperimentsTried = 3;

    /// <summary>
    /// The nats that show a change in a column whose cause is a found target. With its edge reversed, two changes can
    /// nearly cancel and pass for one, and then a faint trace is all that tells of it.
    /// </summary>
    private const double FaintChange = 2;

    /// <summary>The same links with the targets found, or as they are if there are no experiments.</summary>
    public static Skeleton Extend(Skeleton skeleton)
    {
        var (problem, _, dag, _) = skeleton;
        var table = problem.Table;
        int source = Array.FindIndex(table.Columns, column => column.Role == ColumnRole.Experiment);
        if (source < 0)
            return skeleton;

        var experiments = table.Columns[source].Source;
        int[] codes = Array.ConvertAll(experiments.Values, code => (int)code);
        double price = new EdgeCosts(skeleton.Scores.Transport).Typical;
        var clear = problem.Workers.Map(table.Count, v =>
            dag[v].Has(source) ? Changed(skeleton, v, dag[v].Without(source), codes, _ => price) : []);
        var acting = problem.Workers.Map(table.Count, v =>
        {
            HashSet<int> upstream = [.. dag[v].SelectMany(parent => clear[parent])];
            double Price(int code) =>
                upstream.Contains(code) ? FaintChange : dag[v].Has(source) ? price : double.MaxValue;
            return upstream.Count == 0 ? clear[v] : Changed(skeleton, v, dag[v].Without(source), codes, Price);
        });
        PreparedColumn[] freed =
            [.. table.Columns.Select((column, v) =>
                column with { Source = Experiments.Freed(column.Source, codes, acting[v]) })];
        problem = problem with
        {
            Table = table.Replacing(freed),
            Rules = problem.Rules.With([], Enumerable.Range(0, table.Count).Select(effect => (source, effect))),
            Targets = [.. problem.Targets.Union(acting.SelectMany((found, v) =>
                found.Select(code => new Intervention(experiments.Levels![code], table.Columns[v].Name))))],
        };
        for (int v = 0; v < table.Observed; v++)
            dag = dag.With(v, dag[v].Without(source));
        return new Skeleton(problem, ModuleScores.For(problem), dag);
    }

    private static HashSet<int> Changed(
        Skeleton skeleton, int child, int[] parents, int[] codes, Func<int, double> price)
    {
        var table = skeleton.Problem.Table;
        var scorer = skeleton.Scores.RichScorer(skeleton.Problem);
        int[] regressors = table.Regressors(child, parents);
        int[] shared = table.UsualRows(child, table.CompleteRows([child, .. parents])) ?? Indices.Below(table.Rows);
        int CodeOf(int row) => codes[table.SourceRows[row]];
        ModuleTerms Fit(int[] rows) =>
            scorer.Score(child, rows.Length < 2 * (regressors.Length + ModuleCache.SpareRows) ? [] : regressors, rows);

        HashSet<int> changed = [];
        while (shared.Select(CodeOf).Distinct().Count() > 1)
        {
            var together = Fit(shared);
            double Gain(int code)
            {
                int[] inside = shared.Keep(row => CodeOf(row) == code);
                int[] outside = shared.Keep(row => CodeOf(row) != code);
                return Math.Min(inside.Length, outside.Length) < ModuleCache.SpareRows
                    ? 0
                    : together.RowLosses.Sum() - Fit(inside).RowLosses.Sum() - Fit(outside).RowLosses.Sum();
            }

            // Of two experiments that differ, the smaller is taken for the one that acts.
            var (code, gain) = shared.GroupBy(CodeOf)
                .OrderByDescending(rows => Oddness(together, rows))
                .Take(ExperimentsTried)
                .OrderBy(rows => rows.Count())
                .Select(rows => (rows.Key, Gain: Descent.Rounded(Gain(rows.Key) - price(rows.Key))))
                .MaxBy(trial => trial.Gain);
            if (gain < 0)
                break;
            changed.Add(code);
            shared = shared.Keep(row => CodeOf(row) != code);
        }

        return changed;
    }

    /// <summary>How far some rows' noise is from mean zero and variance one.</summary>
    private static double Oddness(ModuleTerms terms, IEnumerable<int> rows) =>
        terms.ChoiceResiduals.Append(terms.Noise).OfType<CompactColumn>().Sum(noise =>
        {
            float[] values = [.. rows.Where(noise.Has).Select(row => noise[row])];
            double sum = values.Sum(), excess = values.Sum(value => value * value - 1);
            return (sum * sum + excess * excess / 2) / Math.Max(1, values.Length);
        });
}
