using Divot.Graph.Diagnostics;

namespace Divot.Graph.Export;

/// <summary>The drivers of an outcome as the terminal and the report both tell them, in plain text.</summary>
internal static class DriverWords
{
    public const string Apart = "Goes with it, but would not move it";
    public const string IntervalMeaning =
        "Each change is from giving every row that setting, one column at a time. The 95% intervals hold together, so"
        + " they allow for having picked the best. They take the graph as true.";

    /// <summary>More unsure arrows than this are only counted.</summary>
    private const int NamedArrows = 2;

    public static string Question(this DriversResult result) => result.OutcomeLevel is { } level
        ? Wording.Invariant($"What would move the chance that {result.Outcome} is {level}, today {result.Today:0.0%}")
        : $"What would move {result.Outcome}, today {Wording.Brief(result.Today, 0)} on average";

    public static string Headline(this DriversResult result) =>
        result.Drivers.FirstOrDefault(driver => driver.IsClear()) is { } best
            ? $"Setting {best.Column} to {best.To} throughout would"
                + $" {(best.Change.Estimate > 0 ? "raise" : "lower")} it by"
                + $" {result.Figures(best).Change.TrimStart('+', '-')}"
                + (best.RestsOn.Count == 0 ? "." : $", but only if these unsure arrows hold: {best.UnsureArrows()}.")
            : "No column is shown to move it.";

    /// <summary>Whether the interval leaves out "no change".</summary>
    public static bool IsClear(this Driver driver) => driver.Change.Lower > 0 || driver.Change.Upper < 0;

    /// <summary>The change and its interval; for a chance, in percentage points.</summary>
    public static (string Change, string Interval) Figures(this DriversResult result, Driver driver)
    {
        var (scale, unit) = result.OutcomeLevel is null ? (1, "") : (100, " points");
        var change =
            new Interval(scale * driver.Change.Estimate, scale * driver.Change.Lower, scale * driver.Change.Upper);
        string[] cells = EffectWords.Row("", change);
        return ($"{(change.Estimate > 0 ? "+" : "")}{cells[1]}{unit}", cells[2]);
    }

    public static string UnsureArrows(this Driver driver) =>
        string.Join(", ", driver.RestsOn.Take(NamedArrows).Select(edge => $"{edge.From} -> {edge.To}"))
        + (driver.RestsOn.Count > NamedArrows ? $" and {driver.RestsOn.Count - NamedArrows} more" : "");

    public static string Why(this DriversResult result, Bystander bystander)
    {
        string reason = bystander.Reason switch
        {
            Bystanding.Follows => $"It follows {result.Outcome}.",
            Bystanding.SharedCause => $"It shares a cause with {result.Outcome}.",
            Bystanding.NoPath => $"The graph has no path from it to {result.Outcome}.",
            _ => "It may move it after all, but a hidden cause or too few rows leave that unknown.",
        };
        return bystander.IfReversed is { RestsOn: [var edge, ..] } other
            ? $"{reason} But if {edge.To} -> {edge.From}, which is unsure, setting it to {other.To} would bring"
                + $" {result.Figures(other).Change}."
            : reason;
    }
}
