using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph.IO.Report;

/// <summary>The report of an outcome's drivers: one ranked bar chart, and what only goes with the outcome.</summary>
internal static class DriversReport
{
    public static string Write(DriversResult result)
    {
        List<string> parts =
        [
            $"<h1>{Markup.Escape(result.Question())}?</h1>",
            $"<p class=\"answer\">{Markup.Escape(result.Headline())}</p>",
            Chart(result),
        ];
        if (result.Bystanders.Count > 0)
        {
            var items =
                result.Bystanders.Select(item => $"<b>{Html.Name(item.Column)}</b>: {Markup.Escape(result.Why(item))}");
            parts.Add(Html.Section("apart", DriverWords.Apart, Html.List(items)));
        }

        if (result.Unrelated.Count > 0)
            parts.Add($"<p class=\"note\">No link found: {Html.Names(result.Unrelated)}.</p>");
        parts.Add(Html.Warnings(result.Warnings));
        return HtmlReport.Page("Drivers", $"<main class=\"narrow\">\n{string.Join('\n', parts)}\n</main>");
    }

    private static string Chart(DriversResult result)
    {
        if (result.Drivers.Count == 0)
            return "";

        double low = Math.Min(0, result.Drivers.Min(driver => driver.Change.Lower));
        double span = Math.Max(0, result.Drivers.Max(driver => driver.Change.Upper)) - low;
        string Stretch(string kind, double from, double to) => Invariant(
            $"<i class=\"{kind}\" style=\"left: {100 * (Math.Min(from, to) - low) / span:0.##}%;")
            + Invariant($" width: {100 * Math.Abs(to - from) / span:0.##}%\"></i>");
        var rows = result.Drivers.Select(driver =>
        {
            var (change, interval) = result.Figures(driver);
            string kind = !driver.IsClear() ? "unclear" : driver.Change.Estimate > 0 ? "up" : "down";
            string unsure =
                driver.RestsOn.Count == 0 ? "" : $"<small>If {Markup.Escape(driver.UnsureArrows())}</small>";
            return $"<tr><th scope=\"row\">{Html.Name(driver.Column)} to {Html.Name(driver.To)}"
                + $"<small>today: {Html.Name(driver.From)}</small></th><td class=\"track\">"
                + Stretch(unsure.Length > 0 ? $"{kind} unsure" : kind, 0, driver.Change.Estimate)
                + Stretch("zero", 0, 0) + Stretch("reach", driver.Change.Lower, driver.Change.Upper)
                + $"</td><td><b>{change}</b> <span class=\"note\">{interval}</span>{unsure}</td></tr>\n";
        });
        string striped = result.Drivers.Any(driver => driver.RestsOn.Count > 0)
            ? " A striped bar rests on arrows that the data does not decide."
            : "";
        return $"<table class=\"bars\">\n{string.Concat(rows)}</table><p class=\"note\">{DriverWords.IntervalMeaning}"
            + $" A grey bar could be no change at all.{striped}</p>";
    }
}
