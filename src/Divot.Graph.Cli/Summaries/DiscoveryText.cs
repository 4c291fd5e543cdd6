using Divot.Graph.Cli.Terminal;
using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using static Divot.Graph.Cli.Summaries.Phrases;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The summary of discover, orient and merge.</summary>
internal static class DiscoveryText
{
    private const string Unconfounded = "causal";

    /// <summary>Up to this many faint links are named in the line that counts them.</summary>
    private const int NamedFaint = 4;

    public static void Write(DiscoveryResult result, TextWriter writer, bool showsFaint)
    {
        List<CausalEdge> edges = [.. result.Edges.ByProminence(edge => edge)];
        var listed = showsFaint || edges.TrueForAll(edge => edge.IsFaint()) ? edges : edges.FindAll(e => !e.IsFaint());
        WriteChanges(result.Changes, writer);
        writer.WriteLine(Headline(result));
        if (edges.Count > 0)
        {
            WriteEdges(listed, result.Data.Lags > 0, writer);
            WriteFolded(edges[listed.Count..], writer);
            WriteLegend(result, listed, writer);
        }

        WriteHiddenCauses(result.HiddenCauses, writer);
        WriteUnlinked(result.ToGraph(), writer, result.Edges.Select(edge => edge.Effect));
        WriteExperiments(result, writer);
        WriteQuestions(result.Questions, writer);
        WriteSearch(result, writer);
        WriteStability(result, writer);
        WriteData(result.Data, writer);
    }

    private static string Arrow(CausalEdge edge) => edge.FixedByKnowledge ? Known : edge.Decided ? Decided : Undecided;

    private static string Headline(DiscoveryResult result)
    {
        string size = $"{Count(result.Edges.Count, "edge")} among {Count(result.Variables.Count, "variable")}";
        string[] kinds =
        [
            $"{result.Edges.Count(edge => Arrow(edge) == Decided)} decided",
            $"{result.Edges.Count(edge => Arrow(edge) == Undecided)} undecided",
            $"{result.Edges.Count(edge => Arrow(edge) == Known)} fixed by knowledge",
            $"{result.Edges.Count(edge => edge.PoorFit)} with a poor fit",
        ];
        return result.Edges.Count == 0
            ? $"{size}."
            : $"{size}: {string.Join(", ", kinds.Where(kind => kind[0] != '0'))}.";
    }

    private static void WriteChanges(IReadOnlyList<EdgeChange>? changes, TextWriter writer)
    {
        if (changes is null)
            return;

        writer.WriteLine(
            changes.Count == 0 ? "The revision changed no edge." : $"Changed {Count(changes.Count, "edge")}:");
        var table = new TextTable("", "", "");
        foreach (var change in changes)
            table.Add(change.What(), $"{change.Edge.From} -> {change.Edge.To}", change.Why());
        table.Write(writer);
        writer.WriteLine();
    }

    private static void WriteQuestions(IReadOnlyList<OpenQuestion> questions, TextWriter writer)
    {
        if (questions.Count == 0)
            return;

        writer.Paragraph("Worth answering, with --revise or in 'divot review':");
        var table = new TextTable("", "", "");
        foreach (var question in questions)
        {
            string flag = question.Kind == QuestionKind.Direction
                ? $"If so: {ShellWords.Flag("--require", question.Columns)}"
                : $"If not: {ShellWords.Flag($"--{Words(question.Kind)}", question.Columns)}";
            table.Add(question.Text, flag, $"settles {Count(question.Settles, "arrow")}");
        }

        table.Write(writer);
    }

    private static void WriteEdges(List<CausalEdge> edges, bool lagged, TextWriter writer)
    {
        var table = new TextTable(
            "cause", "", "effect", "lag", "confidence", "main evidence", "adjusted p", "strength", "shape", "present",
            "this way", "support", "why undecided", "");
        foreach (var group in edges.GroupBy(edge => edge.Prominence()))
        {
            var (name, range) = group.Key.Words();
            table.AddCaption(group.First().Confidence is null ? $"{name}:" : $"{name} ({range}):");
            foreach (var edge in group)
                table.Add(Row(edge, lagged));
        }

        writer.WriteLine();
        table.Write(writer);
    }

    private static string[] Row(CausalEdge edge, bool lagged) =>
    [
        edge.Cause,
        Arrow(edge),
        edge.Effect,
        lagged ? $"{edge.Lag}" : "",
        Percent(edge.ShownConfidence()),
        edge.Evidence?.Brief() ?? "",
        edge.Confidence is null ? PValue(edge.AdjustedPValue) : "",
        Percent(edge.Strength),
        Words(edge.Shape),
        Percent(edge.Presence),
        Percent(edge.Agreement),
        edge.HiddenCauseRuledOut ? Unconfounded : "",
        TellingReason(edge)?.Brief() ?? "",
        edge.PoorFit ? PoorFit : "",
    ];

    /// <summary>A modest confidence is reason enough, so the reason is given only where it adds something.</summary>
    private static UndecidedReason? TellingReason(CausalEdge edge) =>
        edge.Confidence is null || edge.Belief() == Prominence.Believable
            || edge.UndecidedReason == UndecidedReason.ByConstruction
            ? edge.UndecidedReason
            : null;

    private static void WriteFolded(List<CausalEdge> faint, TextWriter writer)
    {
        if (faint.Count == 0)
            return;

        var named = faint.Select(edge => $"{edge.Source} {Arrow(edge)} {edge.Effect}");
        writer.Paragraph(
            $"{Count(faint.Count, "faint link")} ({EdgeLooks.FaintMeaning})"
            + $"{(faint.Count > NamedFaint ? "" : $": {string.Join(", ", named)}")}. --faint lists them in full.");
    }

    private static void WriteExperiments(DiscoveryResult result, TextWriter writer)
    {
        if (result.Interventions.Count == 0)
            return;

        writer.Paragraph("Experiments:");
        var table = new TextTable("experiment", "acts on");
        foreach (var group in result.Interventions.GroupBy(item => item.Experiment, item => item.Target))
            table.Add(group.Key, string.Join(", ", group));
        table.Write(writer);
    }

    private static void WriteLegend(DiscoveryResult result, List<CausalEdge> listed, TextWriter writer)
    {
        var legend = new TextTable("", "");
        legend.AddEvidence(listed.Select(edge => edge.Evidence));
        legend.Add(
            $"{Decided} decided",
            Wording.Invariant($"The fits show it at level {result.Settings.Level}, and the confidence agrees."));
        legend.Add($"{Undecided} undecided", "The columns are linked, but the arrow is only the better guess.");
        legend.AddReasons(listed.Select(TellingReason));
        if (result.Edges.Any(edge => edge.FixedByKnowledge))
            legend.Add($"{Known} fixed", "Your knowledge leaves no other direction.");
        if (listed.Exists(edge => edge.PoorFit))
            legend.Add(PoorFit, PoorFitMeaning);
        if (result.Data.Lags > 0)
            legend.Add("lag", "Steps from cause to effect. Such an edge's confidence is the chance that it is real.");
        if (listed.Exists(edge => edge.HiddenCauseRuledOut))
            legend.Add(Unconfounded, "A hidden cause cannot be the whole explanation. For other arrows it can.");
        else if (!result.Edges.Any(edge => edge.HiddenCauseRuledOut))
            legend.Add("hidden causes", "For no arrow can the data rule one out as the whole explanation.");
        legend.Add("strength", "The share of the effect's variation that the edge explains.");
        writer.WriteLine();
        legend.Write(writer);
    }

    private static void WriteSearch(DiscoveryResult result, TextWriter writer)
    {
        string search = result switch
        {
            { Exact: true } => "exact: no orientation of these links scores better",
            { Changes: null } => "not proven best: the search ran out of its --fit-budget",
            _ => "not proven best: only the arrows near your knowledge were solved again",
        };
        writer.Paragraph($"Score {Fixed(result.Score)}, {search}.");
        if (result.Top.Count <= 1)
            return;

        writer.Paragraph($"The {result.Top.Count} best orientations:");
        var table = new TextTable("rank", "score", "differs from the best by");
        for (int rank = 1; rank <= result.Top.Count; rank++)
            table.Add($"{rank}", Fixed(result.Top[rank - 1].Score), Reversals(result.Top[rank - 1]));
        table.Write(writer);
    }

    private static string Reversals(RankedGraph graph) =>
        string.Join(", ", graph.Reversed.Select(edge => $"{edge.From} -> {edge.To}"));

    private static void WriteStability(DiscoveryResult result, TextWriter writer)
    {
        if (result.Stability is not { } stability)
            return;

        writer.Paragraph(
            $"Of {Count(stability.Replicates, "half-sample")}, 'present' have the link, and of those,"
            + " 'this way' share its direction.");
        var others = AbsentEdges.Of(result, stability);
        if (others.Count == 0)
            return;

        writer.WriteLine($"Not in the graph, but in at least {Percent(AbsentEdges.LeastPresence)} of them:");
        var table = new TextTable("cause", "effect", "present", "this way");
        foreach (var edge in others)
            table.Add(edge.Cause, edge.Effect, Percent(edge.Presence), Percent(edge.Agreement));
        table.Write(writer);
    }
}
