using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>The report of an effect: its figures, and the dose-response curve if there is one.</summary>
internal static class EffectReport
{
    private const string Meanings = """
        <p class="note">The total effect runs along all paths. The direct effect holds the outcome's other causes as
        they are. The plain association is adjusted for nothing. The intervals take the graph as true.</p>
        """;

    public static string Write(EffectResult effect)
    {
        List<string> parts =
        [
            $"<h1>{Markup.Escape(effect.Question())}</h1>",
            Warnings(effect.Warnings),
            Section("effect", "Effect", Listing(["Figure", "Estimate", "95% interval"], effect.Figures()),
                $"<p>{Markup.Escape(effect.Basis())}</p>", Meanings),
        ];
        if (effect.Curve.Count > 0)
        {
            string[] headings = ["Value", "Mean outcome", "Change", "95% interval"];
            parts.Add(Section("curve", "Response", Curve(effect), Listing(headings, effect.Curve.Select(point =>
                point.Cells()))));
        }

        return HtmlReport.Page("Effect", $"<main class=\"narrow\">\n{string.Join('\n', parts)}\n</main>");
    }

    private static string Listing(string[] headings, IEnumerable<string[]> rows) =>
        Table(headings, rows.Select(row => Array.ConvertAll(row, Cell (text) => Markup.Escape(text))), sortable: false);

    private static string Curve(EffectResult effect)
    {
        if (effect.Curve.Count < 3 || effect.Curve.Any(point => point.Dose is null))
            return "";

        double[] doses = [.. effect.Curve.Select(point => point.Dose!.Value)];
        Interval[] means = [.. effect.Curve.Select(point => point.Mean)];
        double[] lower = [.. means.Select(mean => mean.Lower)], upper = [.. means.Select(mean => mean.Upper)];
        var plot = new Plot(new(effect.Treatment, doses), new(effect.Outcome, lower.Concat(upper)), 520, 320)
            .Line(doses, lower, "batch batch4")
            .Line(doses, upper, "batch batch4")
            .Line(doses, [.. means.Select(mean => mean.Estimate)], "curve");
        return "<figure class=\"wide\"><figcaption>The mean outcome at each dose, with its 95% interval</figcaption>"
            + $"{plot.ToSvg()}</figure>";
    }
}
