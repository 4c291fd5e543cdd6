using Divot.Graph.Diagnostics;
using Divot.Graph.Estimates;
using Divot.Graph.Indexing;

namespace Divot.Graph.Effects;

/// <summary>What the user should know before relying on an answer.</summary>
internal static class EffectWarnings
{
    /// <summary>With fewer events than this at a level, or fewer rows without one, an interval is rough.</summary>
    private const int FewEvents = 5;

    public static IEnumerable<string> Of(Answer answer)
    {
        var (sample, study) = (answer.Sample, answer.Sample.Graph.Study);
        var (table, frame, (treatment, outcome, values, _)) = (sample.Table, sample.Frame, sample.Question);
        string Name(int v) => Wording.Quote(table.Columns[v].Name);
        if (answer.Outcomes?.PoorOverlap.Take(2).Max() is > MeanOutcomes.PoorShare and double poor)
        {
            yield return Wording.Invariant($"Poor overlap: {poor:0%} of the rows resemble hardly any row")
                + " with one of the two values. For them the answer rests on the fitted curve alone.";
        }

        int Rarer(float level) => frame.Rows.Keep(row => sample.Doses[row] == level)
            .Select(row => table.Columns[outcome].Values[row]).Where(value => !float.IsNaN(value))
            .CountBy(value => value).Select(count => count.Value).OrderDescending().ElementAtOrDefault(1);
        if (sample.HasLevels && table.Columns[outcome].Type == ColumnType.Binary
            && values[..2].Min(Rarer) < FewEvents)
        {
            yield return $"At one level of {Name(treatment)}, {Name(outcome)} has fewer than {FewEvents} events."
                + " The interval is widened for that.";
        }

        if (frame.Rows.Length - sample.RowsUsed is > 0 and var blank)
        {
            yield return $"{Name(outcome)} is blank in {Wording.Count(blank, "row")}. They count as the rows like them"
                + " do, which assumes that the other columns say why it is blank.";
        }

        if (table.Rows - frame.Rows.Length is > 0 and var lost && answer.Method != EffectMethod.Discontinuity)
            yield return $"The answer leaves out {Wording.Count(lost, "row")} without all the cells that it needs.";
        if (frame.Absorbed is not null && frame.Clusters != frame.Absorbed)
        {
            yield return $"With fewer than {Frame.LeastGroups} groups, the interval is for these groups, and not for"
                + " others.";
        }

        if (study.FollowsOn(outcome) && frame.Clusters != study.Groups)
        {
            yield return $"Each row of {Name(outcome)} depends on the one before, so the interval counts whole"
                + " stretches."
                + (study.Time is null ? " To adjust for a trend, name the column that gives the time (--time)." : "");
        }

        if (study.Periods is not null && !frame.HasPeriods)
        {
            yield return $"{Name(treatment)} is the same for all rows of a period, so only a smooth trend is adjusted"
                + " for.";
        }

        if (sample.Adjusted.Keep(v => v >= table.Named) is [_, ..] hidden)
        {
            yield return $"The values of {Wording.Names(hidden.Select(v => table.Columns[v].Source.Origin!))} are"
                + " estimated from its effects, so the interval is too narrow.";
        }
    }
}
