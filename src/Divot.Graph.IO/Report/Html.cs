using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.IO.Escaping;

namespace Divot.Graph.IO.Report;

/// <summary>A table cell: its HTML and, if it holds a number, the value by which it sorts.</summary>
internal readonly record struct Cell(string Html, double? Value = null)
{
    public static implicit operator Cell(string html) => new(html);
}

/// <summary>
/// The pieces that the report's sections share. Whatever comes from the user passes through
/// <see cref="Markup.Escape"/>.
/// </summary>
internal static class Html
{
    private const string None = "–";

    /// <summary>A table with more rows would bury the sections after it, so it scrolls in a box.</summary>
    private const int LongTable = 40;

    /// <summary>
    /// A variable's name, set apart so that a right-to-left one cannot turn the arrow beside it around.
    /// </summary>
    public static string Name(string name) => $"<bdi>{Markup.Escape(name)}</bdi>";

    public static string Names(IEnumerable<string> names) => string.Join(", ", names.Select(Name));

    public static string Arrow(string from, string to) => $"{Name(from)}&nbsp;→&nbsp;{Name(to)}";

    public static string Count(long count, string noun) => $"{Whole(count).Html} {noun}{(count == 1 ? "" : "s")}";

    public static Cell Whole(long value) => new(value.ToString("N0", CultureInfo.InvariantCulture), value);

    public static Cell Number(double? value) =>
        new(value?.ToString("0.0000", CultureInfo.InvariantCulture) ?? None, value);

    public static Cell PValue(double? value) => value < 0.0001 ? new("&lt;&nbsp;0.0001", value) : Number(value);

    public static Cell Percent(double? share) => new(MarkedEdge.Percent(share), share);

    public static string Words(Enum value) => value switch
    {
        EdgeShape.Spread => "acts on the spread",
        EdgeShape.ByLevel => "by level",
        _ => Json.Kebab.Of(value),
    };

    public static string Status(MarkedEdge edge) =>
        Words(edge.Status).Replace('-', ' ')
            + (edge.Finding?.UndecidedReason is { } reason ? $" ({reason.Brief()})" : "")
            + (edge.PoorFit ? ", <b class=\"poor\">! poor fit</b>" : "");

    public static string List(IEnumerable<string> items) =>
        $"<ul>{string.Concat(items.Select(item => $"<li>{item}</li>"))}</ul>";

    public static string Warnings(IReadOnlyList<string> warnings) => warnings.Count == 0
        ? ""
        : $"<div class=\"warnings\"><h2>Warnings</h2>{List(warnings.Select(Markup.Escape))}</div>";

    public static string Figure(string title, string caption, string body) =>
        $"<figure><figcaption><b>{title}</b>{caption}</figcaption>{body}</figure>";

    public static string Section(string id, string title, params string[] parts) =>
        $"<section id=\"{id}\"><h2>{title}</h2>\n{string.Join('\n', parts)}\n</section>";

    /// <summary>A table that sorts by any column, unless the order of its rows is part of what it says.</summary>
    public static string Table(string[] headings, IEnumerable<Cell[]> rows, bool sortable = true)
    {
        List<Cell[]> body = [.. rows];
        string[] classes = [.. headings.Select((_, column) =>
            body.Exists(row => row[column].Value is not null) ? " class=\"number\"" : "")];
        string head = string.Concat(headings
            .Select(heading => sortable ? $"<button type=\"button\">{heading}</button>" : heading)
            .Select((heading, column) => $"<th scope=\"col\"{classes[column]}>{heading}</th>"));
        string Tagged(Cell cell, int column) => $"<td{classes[column]}{SortKey(cell)}>{cell.Html}</td>";
        var lines = body.Select(row => $"<tr>{string.Concat(row.Select(Tagged))}</tr>\n");
        string table = $"<table><thead><tr>{head}</tr></thead><tbody>\n{string.Concat(lines)}</tbody></table>";
        return body.Count > LongTable
            ? $"<div class=\"table long\">{table}</div><p class=\"note\">{Count(body.Count, "row")} in all."
                + " Those that do not fit scroll.</p>"
            : $"<div class=\"table\">{table}</div>";
    }

    private static string SortKey(Cell cell) =>
        cell.Value is { } value ? Wording.Invariant($" data-value=\"{value:g6}\"") : "";
}
