using Divot.Graph.Cli.Terminal;
using Divot.Graph.Export;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of effect.</summary>
internal static class EffectText
{
    /// <summary>The terminal shows the columns that differ most, and the report all.</summary>
    private const int BalancesShown = 5;

    public static void Write(EffectResult effect, TextWriter writer)
    {
        writer.WriteLine(InertText.Of(effect.Summary));
        Write(new TextTable("", "estimate", "95% interval"), effect.Figures(), writer);
        foreach (string sentence in effect.Basis())
            writer.Paragraph(sentence);
        if (effect.By is { } by)
        {
            var table = new TextTable(InertText.Of(by), "effect", "95% interval", "rows");
            Write(table, effect.Subgroups.Select(subgroup => subgroup.Cells()), writer);
            writer.Paragraph(effect.Difference());
        }

        if (effect.Curve.Count > 2)
        {
            var table = new TextTable("set to", "mean outcome", "change", "95% interval");
            Write(table, effect.Curve.Select(point => point.Cells()), writer);
        }

        if (effect.Balance.Count > 0)
        {
            writer.Paragraph("How far the compared rows differ, in standard deviations. Under 0.1 is good:");
            var worst = effect.Balance.OrderByDescending(b => Math.Max(b.Before, b.After)).Take(BalancesShown);
            Write(new TextTable("", "before adjustment", "after"), worst.Select(balance => balance.Cells()), writer);
        }

        if (effect.Sensitivity is { RobustnessOfInterval: > 0 } sensitivity)
        {
            writer.Paragraph(sensitivity.Sentence());
            var table = new TextTable("measured", "of the treatment", "of the outcome", "effect beside one as strong");
            Write(table, sensitivity.Measured.Select(measured => measured.Cells(effect.Total!)), writer);
        }
    }

    private static void Write(TextTable table, IEnumerable<string[]> rows, TextWriter writer)
    {
        foreach (var (place, row) in rows.Index())
        {
            writer.Write(place == 0 ? writer.NewLine : "");
            table.Add(row);
        }

        table.Write(writer);
    }
}
