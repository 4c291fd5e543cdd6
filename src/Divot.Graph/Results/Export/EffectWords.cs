using System.Globalization;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Export;

/// <summary>An effect as the terminal and the report both tell it, in plain text.</summary>
internal static class EffectWords
{
    public static string Question(this EffectResult effect)
    {
        string outcome = effect.OutcomeLevel is { } level
            ? $"the chance that {effect.Outcome} is {level}"
            : effect.Outcome;
        string among = effect.AmongTreated ? ", among the treated rows" : "";
        return $"The change in {outcome} when {effect.Treatment} is set from {effect.From} to {effect.To}{among}";
    }

    /// <summary>A label, an estimate and an interval for each figure.</summary>
    public static IEnumerable<string[]> Figures(this EffectResult effect) =>
    [
        Row("total effect", effect.Total),
        Row("direct effect", effect.Direct),
        Row("plain association", effect.Association),
        .. effect.Alternatives.Select(other => Row($"total, if {other.Edge.From} -> {other.Edge.To}", other.Total)),
    ];

    public static string Basis(this EffectResult effect) => effect.Explanation
        ?? $"Adjusted for {(effect.AdjustedFor.Count == 0 ? "nothing" : Wording.List(effect.AdjustedFor))}, on"
            + $" {Wording.Count(effect.RowsUsed, "row")}.";

    /// <summary>The value, the mean outcome, and its change with an interval.</summary>
    public static string[] Cells(this DoseResponse point) =>
        [point.Value, Rounded(point.Mean.Estimate, point.Mean), .. Row("", point.Change)[1..]];

    public static string[] Row(string label, Interval? interval) => interval is null
        ? [label, "cannot tell", ""]
        : [label, Rounded(interval.Estimate, interval),
            $"{Rounded(interval.Lower, interval)} to {Rounded(interval.Upper, interval)}"];

    /// <summary>To the digit at which the interval's width has two.</summary>
    private static string Rounded(double value, Interval interval)
    {
        double width = interval.Upper - interval.Lower;
        int decimals = width > 0 ? Math.Max(0, 1 - (int)Math.Floor(Math.Log10(width))) : 0;
        if (decimals > 9 || width > 1e12)
            return (value + 0.0).ToString("G4", CultureInfo.InvariantCulture);

        // Adding zero drops the sign of a value that rounds to it.
        return (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
