using Divot.Graph.Cli.Terminal;
using Divot.Graph.Export;
using static Divot.Graph.Cli.Summaries.Phrases;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of pair: one row for each file.</summary>
internal static class PairText
{
    private const string Independent = "-/-";

    public static void Write(IReadOnlyList<(string File, PairResult Result)> pairs, TextWriter writer)
    {
        var table = new TextTable(
            "file", "cause", "", "effect", "verdict", "confidence", "main evidence", "p", "independence p", "rows",
            "why undecided", "");
        foreach (var (file, pair) in pairs)
        {
            table.Add(
                file,
                pair.Cause,
                Arrow(pair),
                pair.Effect,
                Words(pair.Verdict),
                IsWeighed(pair) ? Percent(EvidenceWords.Shown(pair.Confidence)) : "",
                IsWeighed(pair) ? pair.Evidence.Brief() : "",
                PValue(pair.PValue),
                PValue(pair.IndependencePValue),
                $"{pair.Data.RowsUsed}",
                pair.UndecidedReason?.Brief() ?? "",
                pair.PoorFit ? PoorFit : "");
        }

        table.Write(writer);
        writer.WriteLine();

        var legend = new TextTable("", "");
        legend.AddEvidence(pairs.Select(pair => IsWeighed(pair.Result) ? pair.Result.Evidence : (ArrowEvidence?)null));
        legend.Add($"{Decided} directed", "The data prefers this direction.");
        legend.Add($"{Undecided} undecided", "The columns are dependent, but the arrow is only the better guess.");
        legend.AddReasons(pairs.Select(pair => pair.Result.UndecidedReason));
        legend.Add($"{Independent} independent", "The columns show no dependence.");
        if (pairs.Any(pair => Arrow(pair.Result) == Known))
            legend.Add($"{Known} fixed", "Your knowledge leaves no other direction.");
        if (pairs.Any(pair => pair.Result.PoorFit))
            legend.Add(PoorFit, PoorFitMeaning);
        legend.Write(writer);
    }

    private static bool IsWeighed(PairResult pair) => Arrow(pair) is Decided or Undecided;

    private static string Arrow(PairResult pair) => pair.Verdict switch
    {
        PairVerdict.Independent => Independent,
        PairVerdict.Undecided => Undecided,
        _ => pair.PValue is null ? Known : Decided,
    };
}
