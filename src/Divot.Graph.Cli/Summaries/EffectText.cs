using Divot.Graph.Cli.Terminal;
using Divot.Graph.Export;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of effect.</summary>
internal static class EffectText
{
    public static void Write(EffectResult effect, TextWriter writer)
    {
        writer.WriteLine(InertText.Of($"{effect.Question()}:"));
        Write(new TextTable("", "estimate", "95% interval"), effect.Figures(), writer);
        writer.Paragraph(effect.Basis());
        if (effect.Curve.Count > 2)
        {
            Write(new TextTable("set to", "mean outcome", "change", "95% interval"), effect.Curve.Select(point =>
                point.Cells()), writer);
        }
    }

    private static void Write(TextTable table, IEnumerable<string[]> rows, TextWriter writer)
    {
        foreach (string[] row in rows)
            table.Add(row);
        writer.WriteLine();
        table.Write(writer);
    }
}
