using Divot.Graph.Diagnostics;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Regression;

namespace Divot.Graph.Estimates;

/// <summary>
/// The effect of a policy that groups take up, at any time, and keep. The groups' and periods' levels are fitted to the
/// untreated rows alone, and say what the treated ones would have been (Borusyak, Jaravel and Spiess 2024). So no
/// treated row serves as a comparison, and the effect may grow with time.
/// </summary>
internal static class DifferenceInDifferences
{
    /// <summary>Null unless the treatment is such a policy.</summary>
    public static Answer? Of(Sample sample)
    {
        if (sample is not { HasLevels: true, Frame: { Absorbed: { } groups, HasPeriods: true } frame })
            return null;

        var (doses, periods, values) = (sample.Doses, sample.Graph.Study.Periods!, sample.Question.Values);
        int[][] histories =
            [.. frame.Rows.GroupBy(row => groups[row]).Select(rows => rows.ToArray().SortedBy(row => periods[row]))];
        bool IsKept(float level) => Array.TrueForAll(histories, rows =>
            rows.Keep(row => doses[row] == level) is not [var first, ..]
            || Array.TrueForAll(rows, row => periods[row] < periods[first] || doses[row] == level));
        if (!frame.Rows.All(row => doses[row] == values[0] || doses[row] == values[1])
            || Array.FindIndex(values[..2], IsKept) is not (>= 0 and var place))
        {
            return null;
        }

        bool IsTreated(int row) => doses[row] == values[place];
        if (Impute(sample, frame, IsTreated) is not var (effect, shares))
            return null;

        // The later half of each such group's untreated periods plays the part of the treated ones.
        HashSet<int> pretended = [.. histories.Where(rows => IsTreated(rows[^1])).SelectMany(rows =>
        {
            int[] before = rows.Keep(row => !IsTreated(row));
            return before.Keep(row => periods[row] > periods[before[(before.Length - 1) / 2]]);
        })];
        var placebo = Impute(sample, frame.Keeping(row => !IsTreated(row)), pretended.Contains)?.Effect;
        var seen = Estimated.Mean(shares, row => sample.Outcome[row]);
        Estimated[] means = place == 1 ? [seen.Minus(effect), seen] : [seen, seen.Minus(effect)];
        var before = placebo is null ? null : sample.Interval(placebo.Times(place == 1 ? 1 : -1));
        return new Answer(EffectMethod.DifferenceInDifferences, sample, effect.Times(place == 1 ? 1 : -1))
        {
            Outcomes = new MeanOutcomes(sample, means, [0]),
            Before = before,
            Note = "Without the treatment, the treated groups would have moved in step with the others.",
            Warnings = [.. Warnings(before, frame.Rows.Count(row => IsTreated(row) && shares[row] == 0))],
        };
    }

    private static (Estimated Effect, double[] Shares)? Impute(Sample sample, Frame frame, Func<int, bool> isTreated)
    {
        var (groups, periods, y) = (frame.Absorbed!, sample.Graph.Study.Periods!, sample.Outcome);
        var untreated = frame.Keeping(row => !isTreated(row));
        HashSet<int> seenGroups = [.. groups.At(untreated.Rows)], seenPeriods = [.. periods.At(untreated.Rows)];
        var treated = frame.Keeping(row =>
            isTreated(row) && seenGroups.Contains(groups[row]) && seenPeriods.Contains(periods[row]));
        if (treated.Rows.Length == 0)
            return null;

        using var scope = Workspace.Enter();
        var surface = new OutcomeSurface(untreated, y, ParentBasis.Straight(), sample.Covariates, isAdditive: true);
        float[] fitted = surface.Fitted();
        double[] levels = untreated.GroupMeans(i => y[untreated.Rows[i]] - fitted[untreated.Rows[i]]);

        // Each treated row is set against its group's untreated ones.
        double[] shares = treated.Shares(_ => 1), weights = [.. shares];
        double[] sizes = new double[levels.Length], owed = new double[levels.Length];
        foreach (int row in treated.Rows)
            owed[groups[row]] += shares[row];
        foreach (int row in untreated.Rows)
            sizes[groups[row]] += frame.Weights[row];
        foreach (int row in untreated.Rows)
            weights[row] = -owed[groups[row]] * frame.Weights[row] / sizes[groups[row]];

        var expected = surface.Weighted(weights);
        int count = owed.Count(share => share > 0);
        var gaps = Estimated.Mean(shares, row => y[row] - fitted[row] - levels[groups[row]]);
        double value = frame.Rows.Sum(row => weights[row] * y[row]);

        // A lone treated group shows no error of its own, and is taken to vary as the others do (Conley and Taber
        // 2011).
        var effect = count > 1
            ? (gaps.Times(Math.Sqrt(count / (count - 1.0))) with { Weights = weights }).Minus(expected)
            : expected.Times(-Math.Sqrt(seenGroups.Count));
        return (effect with { Value = value - expected.Value }, shares);
    }

    private static IEnumerable<string> Warnings(Interval? before, int unmatched)
    {
        if (before is null)
            yield return "No group has two periods before its treatment, so their trends cannot be checked.";
        if (before is { Lower: > 0 } or { Upper: < 0 })
        {
            yield return "The treated groups drew away from the others before the treatment began, so the answer may be"
                + " off.";
        }

        if (unmatched > 0)
        {
            yield return $"The answer leaves out {Wording.Count(unmatched, "treated row")}, whose group or period has"
                + " no untreated row to compare with.";
        }
    }
}
