using Divot.Graph.Cli.Terminal;
using Divot.Graph.Export;
using static Divot.Graph.Cli.Summaries.Phrases;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of check.</summary>
internal static class CheckText
{
    /// <summary>A wrong graph can violate thousands. The JSON lists them all.</summary>
    private const int MostViolations = 20;

    public static void Write(CheckResult result, TextWriter writer)
    {
        var violated = result.Independences.Where(independence => independence.Violated).ToList();
        writer.WriteLine(
            $"The data would reverse {result.Edges.Count(edge => edge.Verdict == EdgeVerdict.Reversed)} of"
                + $" {Count(result.Edges.Count, "edge")}, "
                + $"violates {violated.Count} of {Count(result.Independences.Count, "implied independence")}, "
                + $"and fits {result.Modules.Count(module => module.PoorFit)} of"
                + $" {Count(result.Modules.Count, "module")} poorly.");
        WriteEdges(result, writer);
        WriteViolations(violated, writer);
        WriteModules(result, writer);
        WriteData(result.Data, writer);
    }

    private static void WriteEdges(CheckResult result, TextWriter writer)
    {
        if (result.Edges.Count == 0)
            return;

        writer.Paragraph("Each edge against its reversal (confidence is the chance that it is right as drawn):");
        var table = new TextTable(
            "cause", "effect", "verdict", "confidence", "main evidence", "adjusted p", "margin", "why undecided");
        foreach (var edge in result.Edges)
        {
            table.Add(
                edge.Cause,
                edge.Effect,
                edge.Verdict == EdgeVerdict.Reversed ? "! reversed" : Words(edge.Verdict),
                Percent(EvidenceWords.Shown(edge.Confidence)),
                Evidence(edge),
                PValue(edge.AdjustedPValue),
                Fixed(edge.Margin),
                edge.UndecidedReason?.Brief() ?? "");
        }

        table.Write(writer);
    }

    private static string Evidence(CheckedEdge edge) =>
        edge is { Confidence: < 0.5, Evidence: not (ArrowEvidence.None or ArrowEvidence.Time) }
            ? $"if reversed, {edge.Evidence.Brief()}"
            : edge.Evidence.Brief();

    private static void WriteViolations(List<ImpliedIndependence> violated, TextWriter writer)
    {
        if (violated.Count == 0)
            return;

        writer.Paragraph("Dependent, though the graph says otherwise (an edge may be missing):");
        var table = new TextTable("column", "column", "adjusted p", "given");
        foreach (var independence in violated.Take(MostViolations))
        {
            table.Add(
                independence.A,
                independence.B,
                PValue(independence.AdjustedPValue),
                string.Join(", ", independence.Given));
        }

        table.Write(writer);
        if (violated.Count > MostViolations)
            writer.WriteLine($"  and {violated.Count - MostViolations} more, which --format json lists");
    }

    private static void WriteModules(CheckResult result, TextWriter writer)
    {
        writer.Paragraph($"Modules (score {Fixed(result.Score)}):");
        var table = new TextTable("variable", "parents", "mechanism", "fit p", "");
        foreach (var module in result.Modules)
        {
            table.Add(
                module.Variable,
                string.Join(", ", module.Parents),
                Words(module.Class),
                PValue(module.FitPValue),
                module.PoorFit ? PoorFit : "");
        }

        table.Write(writer);
        if (result.Modules.Any(module => module.PoorFit))
            writer.Paragraph($"  {PoorFit}  {PoorFitMeaning}");
    }
}
