using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Export;

/// <summary>An effect as the terminal and the report both tell it, in plain text.</summary>
internal static class EffectWords
{
    /// <summary>The answer in one sentence.</summary>
    public static string Headline(this EffectResult effect)
    {
        string outcome = effect.OutcomeLevel is { } level
            ? $"the chance that {effect.Outcome} is {level}"
            : effect.Outcome;
        string setting = $"etting {effect.Treatment} {Contrast(effect.From, effect.To)}";
        if (effect.Total is not { } total)
            return $"The data cannot tell how s{setting} changes {outcome}.";
        if (total.Lower == total.Upper && total.Estimate == 0)
            return $"If the graph is right, s{setting} does not change {outcome}.";

        bool isClear = total.Lower > 0 || total.Upper < 0;
        double factor = (effect.OutcomeLevel is null ? 1 : 100) * (total.Upper < 0 ? -1 : 1);
        double[] ends = [factor * total.Lower, factor * total.Upper];
        string[] row = Row("", new Interval(factor * total.Estimate, ends.Min(), ends.Max()));
        string verb = !isClear ? "changes" : factor > 0 ? "raises" : "lowers";
        string unit = effect.OutcomeLevel is null ? "" : " percentage points";
        string among = effect.Method == EffectMethod.Discontinuity ? " near the cut-off"
            : effect.AmongTreated ? " among the treated"
            : "";
        bool IsOutside(Interval? other) => !(other?.Estimate >= total.Lower && other.Estimate <= total.Upper);
        string doubt = !isClear ? ", which could be chance"
            : effect.Alternatives.Any(other => IsOutside(other.Total)) ? ", if the unsure arrows point as drawn"
            : "";
        return $"S{setting} {verb} {outcome} by {row[1]}{unit}{among} (95% interval: {row[2]}){doubt}.";
    }

    /// <summary>A label, an estimate and an interval for each figure.</summary>
    public static IEnumerable<string[]> Figures(this EffectResult effect)
    {
        yield return Row("total effect", effect.Total);
        if (effect.Direct is not null && effect.Direct != effect.Total)
        {
            yield return Row("direct effect", effect.Direct);
            yield return Row("indirect effect", effect.Indirect);
        }

        if (effect.RiskRatio is not null)
            yield return Row("risk ratio", effect.RiskRatio);
        yield return Row("plain association", effect.Association);
        if (effect.BeforeTreatment is not null)
            yield return Row("before treatment (should be 0)", effect.BeforeTreatment);
        foreach (var other in effect.Alternatives)
        {
            yield return Row(
                $"total, if {string.Join(" and ", other.Edges.Select(e => $"{e.From} -> {e.To}"))}", other.Total);
        }
    }

    /// <summary>What the answer rests on, in a few sentences.</summary>
    public static IEnumerable<string> Basis(this EffectResult effect)
    {
        if (effect.Explanation is not null)
            yield return effect.Explanation;
        if (effect.Total is null || (effect.Explanation is not null && effect.Total.Lower == effect.Total.Upper))
            yield break;

        string method = effect.Method switch
        {
            EffectMethod.Instrument => Wording.Invariant(
                $"By the instrument {effect.Instrument} (first-stage F = {effect.FirstStageF:0.0}). "),
            EffectMethod.FrontDoor => $"By the front door through {Wording.List(effect.Mediators)}. ",
            EffectMethod.DifferenceInDifferences => "By difference in differences. ",
            EffectMethod.Discontinuity => "By the jump at a cut-off. ",
            _ => "",
        };
        string adjusted = effect.AdjustedFor.Count == 0 ? "nothing" : Wording.List(effect.AdjustedFor, int.MaxValue);
        yield return $"{method}Adjusted for {adjusted}, on {Wording.Count(effect.RowsUsed, "row")}.";
        if (effect.Assumption is not null)
            yield return $"Assumed: {effect.Assumption}";
    }

    public static string Difference(this EffectResult effect) => effect.SubgroupPValue switch
    {
        null => "Too few subgroups have an answer to compare them.",
        < 0.001 => "The subgroups differ (p < 0.001).",
        < 0.05 and var p => Wording.Invariant($"The subgroups differ (p = {p:0.000})."),
        var p => Wording.Invariant($"The subgroups' differences could be chance (p = {p:0.00})."),
    };

    public static string Sentence(this Sensitivity sensitivity) =>
        $"To explain the effect away, a hidden confounder would have to explain {Share(sensitivity.RobustnessValue)} of"
        + $" what is left of both the treatment and the outcome; {Share(sensitivity.RobustnessOfInterval)} would make"
        + " it unclear.";

    public static string[] Cells(this SubgroupEffect subgroup) =>
        [.. Row(subgroup.Level, subgroup.Total), Wording.Number(subgroup.RowsUsed)];

    public static string[] Cells(this MeasuredConfounder measured, Interval total) =>
    [
        measured.Column, Share(measured.OfTreatment), Share(measured.OfOutcome),
        measured.Estimate is { } estimate ? Rounded(estimate, total) : "any",
    ];

    public static string[] Cells(this CovariateBalance balance) =>
        [balance.Column, Wording.Invariant($"{balance.Before:0.00}"), Wording.Invariant($"{balance.After:0.00}")];

    /// <summary>The value, the mean outcome, and its change with an interval.</summary>
    public static string[] Cells(this DoseResponse point) =>
        [point.Value, Rounded(point.Mean.Estimate, point.Mean), .. Row("", point.Change)[1..]];

    public static string[] Row(string label, Interval? interval) => interval is null
        ? [label, "cannot tell", ""]
        : [label, Rounded(interval.Estimate, interval),
            double.IsFinite(interval.Lower)
                ? $"{Rounded(interval.Lower, interval)} to {Rounded(interval.Upper, interval)}"
                : "any value"];

    private static string Share(double share) => Wording.Invariant($"{share:0.#%}");

    /// <summary>Fractions are cut to the digits that matter beside their difference. All else stays.</summary>
    private static string Contrast(string from, string to)
    {
        const int LongestKept = 8;
        static double Number(string text) => CellText.TryParseNumber(text, out double value) ? value : double.NaN;
        double step = Math.Abs(Number(to) - Number(from));
        string Short(string text) =>
            step > 0 && text.Length > LongestKept && text.Contains('.') ? Wording.Brief(Number(text), step) : text;
        return $"from {Short(from)} to {Short(to)}";
    }

    /// <summary>To the digit at which the interval's width has two.</summary>
    private static string Rounded(double value, Interval interval)
    {
        double width = double.IsFinite(interval.Lower) ? interval.Upper - interval.Lower : Math.Abs(value);
        int decimals = width > 0 ? Math.Max(0, 1 - (int)Math.Floor(Math.Log10(width))) : 0;
        if (decimals > 9 || width > 1e12)
            return (value + 0.0).ToString("G4", CultureInfo.InvariantCulture);

        // Adding zero drops the sign of a value that rounds to it.
        return (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
