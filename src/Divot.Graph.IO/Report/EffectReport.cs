using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>The report of an effect: its figures, and the dose-response curve if there is one.</summary>
internal static class EffectReport
{
    private const string Meanings = """
        <p class="note">The total effect runs along all paths. The direct effect holds the outcome's other causes as
        they are, and the indirect one is the rest. The plain association is adjusted for nothing.</p>
        """;

    public static string Write(EffectResult effect)
    {
        static string Paragraph(string text) => $"<p>{Markup.Escape(text)}</p>";
        List<string> parts =
        [
            $"<h1>{Markup.Escape(effect.Summary)}</h1>",
            Warnings(effect.Warnings),
            Section("effect", "Effect", Listing(["Figure", "Estimate", "95% interval"], effect.Figures()),
                string.Concat(effect.Basis().Select(Paragraph)), Meanings),
        ];
        if (effect.By is { } by)
        {
            string[] headings = [Markup.Escape(by), "Effect", "95% interval", "Rows"];
            parts.Add(
                Section("subgroups", "Subgroups", Listing(headings, effect.Subgroups.Select(s => s.Cells())),
                    Paragraph(effect.Difference())));
        }

        if (effect.Curve.Count > 0)
        {
            string[] headings = ["Value", "Mean outcome", "Change", "95% interval"];
            string points = Listing(headings, effect.Curve.Select(point => point.Cells()));
            parts.Add(Section("curve", "Response", Curve(effect), points));
        }

        if (effect.Balance.Count > 0)
        {
            parts.Add(Section(
                "balance",
                "Are the compared rows alike?",
                Overlap(effect),
                Paragraph("How far they differ in each column, in standard deviations. Under 0.1 is good."),
                Listing(["Column", "Before adjustment", "After"], effect.Balance.Select(balance => balance.Cells()))));
        }

        if (effect.Sensitivity is { } sensitivity)
        {
            string[] headings = ["Measured", "Of the treatment", "Of the outcome", "Effect beside one as strong"];
            var rows = sensitivity.Measured.Select(measured => measured.Cells(effect.Total!));
            parts.Add(
                Section("sensitivity", "Could a hidden confounder explain it?", Paragraph(sensitivity.Sentence()),
                    sensitivity.Measured.Count > 0 ? Listing(headings, rows) : ""));
        }

        return HtmlReport.Page("Effect", $"<main class=\"narrow\">\n{string.Join('\n', parts)}\n</main>");
    }

    private static string Overlap(EffectResult effect)
    {
        if (effect.Overlap.Count == 0)
            return "";

        double[] chances = [.. effect.Overlap.Select(bin => bin.Chance)];
        double[] from = [.. effect.Overlap.Select(bin => bin.From)], to = [.. effect.Overlap.Select(bin => bin.To)];
        var plot = new Plot(new($"chance of {effect.To}", chances),
            Axis.Spanning("share of the rows", 0, from.Concat(to).Max()), 520, 260)
            .Line(chances, from, "dashed")
            .Line(chances, to, "curve");
        string caption =
            $"Overlap: the rows at {effect.From} (dashed) and at {effect.To} (solid), by the chance that their"
            + " adjusted columns give them. Where only one line has rows, nothing is compared.";
        return $"<figure class=\"wide\"><figcaption>{Markup.Escape(caption)}</figcaption>{plot.ToSvg()}</figure>";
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
