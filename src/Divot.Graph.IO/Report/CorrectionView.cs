using System.Text.Json;
using Divot.Graph.Export;
using Divot.Graph.IO.Drawing;
using Divot.Graph.IO.Escaping;
using Divot.Graph.IO.Json;
using static Divot.Graph.IO.Report.Html;

namespace Divot.Graph.IO.Report;

/// <summary>
/// The controls by which the reader corrects the graph. A correction is a list of words, such as require, a and b,
/// each named as the flag that does the same.
/// </summary>
internal static class CorrectionView
{
    /// <summary>It lies outside the part that is written again, so that a screen reader hears each message.</summary>
    public static string Bar(bool isLive) => $"""
        <div id="status" hidden><p role="status"></p>
        <button type="button" data-undo="last">Undo</button>
        <button type="button" data-save>{(isLive ? "Save" : "Download knowledge file")}</button></div>
        """;

    public static string Buttons(CausalEdge edge) => edge.FixedByKnowledge && edge.Lag > 0
        ? ""
        : "<span class=\"actions\">"
            + (edge.Lag > 0 ? "" : Button("Reverse", "require", edge.Effect, edge.Cause))
            + (edge.FixedByKnowledge ? "" : Button("Confirm", "require", edge.Source, edge.Effect))
            + $"{Button("Remove", "drop", edge.Source, edge.Effect)}</span>";

    public static string Write(MarkedGraph graph, LiveReview? live)
    {
        if (graph.Result is not { Edges.Count: > 0 } and not { Changes: not null })
            return "";

        var result = graph.Result;
        string state = live is null
            ? $"data-knowledge=\"{Markup.Escape(Json(KnowledgeFile.Write(result.Knowledge)))}\""
            : $"data-corrections=\"{Markup.Escape(live.Corrections)}\"{(live.IsSaved ? " data-saved" : "")}";
        string how = live is null
            ? "Corrections are collected here. Download them, and apply them with <code>divot discover DATA --revise"
                + " RESULT.json --knowledge FILE</code>. Or see the graph follow at once, in <code>divot review</code>."
            : "The graph follows each correction, and marks in green what has changed.";
        var columns = result.Variables.Select(name =>
            $"<option value=\"{Markup.Escape(Json(name))}\">{Markup.Escape(Lettering.Shorten(name))}</option>");
        return $"""
            <section id="review" {state}><div class="asks"><h2>What do you know?</h2>
            <p class="note">Reverse, confirm or remove the selected arrow above, or answer here. {how}</p>
            <ul class="questions">{string.Concat(result.Questions.Select(Question))}</ul>
            <p><label>Mark <select name="column">{string.Concat(columns)}</select></label> as <span class="actions">
            <button type="button" data-mark="exogenous">a pure cause</button>
            <button type="button" data-mark="sink">a final outcome</button></span></p></div>
            <div id="corrections" hidden><h2>Your corrections</h2><ol></ol></div>
            {Changes(result.Changes)}</section>
            """;
    }

    private static string Question(OpenQuestion question)
    {
        string first = question.Columns[0], last = question.Columns[^1];
        string answers = question.Kind == QuestionKind.Direction
            ? Button(Arrow(first, last), "require", first, last) + Button(Arrow(last, first), "require", last, first)
            : Button("No", Kebab.Of(question.Kind), first);
        string pass = question.Kind == QuestionKind.Direction ? "Don't know" : "It could";
        return $"<li data-question=\"{Markup.Escape(question.Text)}\">{question.Ask(Name)}"
            + $" <small>settles {Count(question.Settles, "unsure arrow")}</small> <span class=\"actions\">{answers}"
            + $"<button type=\"button\" data-pass>{pass}</button></span></li>";
    }

    private static string Changes(IReadOnlyList<EdgeChange>? changes) => changes is null or []
        ? ""
        : $"<div id=\"changes\"><h2>What changed</h2>{List(changes.Select(change =>
            $"<b>{change.What()}</b> {Arrow(change.Edge.From, change.Edge.To)} <small>{change.Why()}</small>"))}</div>";

    private static string Button(string label, params string[] words) =>
        $"<button type=\"button\" data-correct=\"[{Markup.Escape(string.Join(',', words.Select(Json)))}]\">"
        + $"{label}</button>";

    /// <summary>As JSON, a name survives even the characters that HTML cannot hold.</summary>
    private static string Json(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
}
