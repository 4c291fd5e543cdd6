using System.Globalization;
using Divot.Graph.Cli.Terminal;
using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.IO.Json;

namespace Divot.Graph.Cli.Summaries;

/// <summary>The numbers, arrows and paragraphs that the summaries share.</summary>
internal static class Phrases
{
    public const string Decided = "-->";
    public const string Undecided = "-?>";
    public const string Known = "==>";
    public const string Undirected = "---";
    public const string PoorFit = "! poor fit";
    public const string PoorFitMeaning = "The noise still depends on the causes, as under a hidden common cause.";

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Fixed(double? value, int decimals = 3) =>
        value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "";

    public static string Percent(double? share) => share is null ? "" : $"{Fixed(100 * share, 0)}%";

    public static string PValue(double? p) => p < 0.001 ? "<0.001" : Fixed(p);

    public static string Words(Enum member) => Kebab.Of(member);

    /// <summary>Adds to a legend the meaning of each reason that is given for an undecided arrow.</summary>
    public static void AddReasons(this TextTable legend, IEnumerable<UndecidedReason?> reasons)
    {
        foreach (var reason in reasons.OfType<UndecidedReason>().Distinct().Order())
            legend.Add($"    {reason.Brief()}", reason.Meaning());
    }

    /// <summary>Adds to a legend the meaning of the confidence, and of each kind of evidence that is named.</summary>
    public static void AddEvidence(this TextTable legend, IEnumerable<ArrowEvidence?> named)
    {
        static string Sentence(string words) => $"{char.ToUpperInvariant(words[0])}{words[1..]}.";
        var kinds = named.OfType<ArrowEvidence>().Where(kind => kind != ArrowEvidence.Knowledge).Distinct().ToList();
        if (kinds.Count > 0)
            legend.Add("confidence", Sentence(EvidenceWords.ConfidenceMeaning));
        foreach (var kind in kinds.Where(kind => kind > ArrowEvidence.Fit).Order())
            legend.Add($"    {kind.Brief()}", Sentence(kind.Meaning("the cause", "the effect")));
    }

    /// <summary>A blank line, and then a line of text.</summary>
    public static void Paragraph(this TextWriter writer, string text)
    {
        writer.WriteLine();
        writer.WriteLine(InertText.Of(text));
    }

    /// <summary>What was used of the table, which columns are not plain measurements, and what was left out.</summary>
    public static void WriteData(DataSummary data, TextWriter writer)
    {
        string rows = data.RowsUsed == data.Rows
            ? Count(data.Rows, "row")
            : string.Create(CultureInfo.InvariantCulture, $"{data.RowsUsed:N0} of {Count(data.Rows, "row")}");
        string cells = data.CellsMissing == 0
            ? "no cell missing"
            : $"{Count(data.CellsUsed, "cell")} with a value and {Count(data.CellsMissing, "cell")} missing";
        writer.Paragraph($"Used {rows} and {Count(data.Columns.Count, "column")}, with {cells}.");

        var table = new TextTable("", "");
        foreach (var group in data.Columns.Where(column => column.Type != ColumnType.Continuous)
            .GroupBy(column => Words(column.Type)))
        {
            table.Add($"{group.Key}:", string.Join(", ", group.Select(column => column.Name)));
        }

        foreach (var alike in data.LeftOut.GroupBy(column => column.Reason.TrimEnd('.'), column => column.Name))
            table.Add("left out:", $"{Wording.List([.. alike])} ({(alike.Count() > 1 ? "each: " : "")}{alike.Key})");
        table.Write(writer);
    }

    public static void WriteHiddenCauses(IReadOnlyList<HiddenCause> causes, TextWriter writer)
    {
        if (causes.Count == 0)
            return;

        writer.Paragraph("Hidden causes:");
        var table = new TextTable("name", "kind", "present", "acts on");
        foreach (var cause in causes)
        {
            string effects = string.Join(cause.Effects.Count == 2 ? " <-> " : ", ", cause.Effects);
            table.Add(cause.Name, cause.Kind(), Percent(cause.Presence), effects);
        }

        table.Write(writer);
    }

    public static void WriteUnlinked(CausalGraph graph, TextWriter writer, IEnumerable<string>? withOwnPast = null)
    {
        string[] unlinked = [.. graph.Variables.Except(graph.Edges.Select(edge => edge.From))
            .Except(graph.Edges.Select(edge => edge.To))
            .Except(withOwnPast ?? [])
            .Except(graph.HiddenCauses.SelectMany(cause => cause.Effects))];
        if (unlinked.Length > 0)
            writer.Paragraph($"Linked to nothing: {string.Join(", ", unlinked)}");
    }
}
