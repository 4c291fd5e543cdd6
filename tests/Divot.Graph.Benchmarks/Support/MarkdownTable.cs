namespace Divot.Graph.Benchmarks.Support;

/// <summary>A table under a caption that says how its figures were made.</summary>
internal sealed class MarkdownTable(string caption, params string[] header)
{
    private readonly List<string[]> _rows = [];

    /// <summary>A share as a percentage, or a dash where there was nothing to count.</summary>
    public static string Percent(double part, double whole, int decimals = 1) =>
        whole == 0 ? "–" : (100 * part / whole).ToString($"F{decimals}", null) + "%";

    public static string Percent(IReadOnlyCollection<bool> outcomes, int decimals = 1) =>
        Percent(outcomes.Count(outcome => outcome), outcomes.Count, decimals);

    public void Add(params string[] cells) => _rows.Add(cells);

    public override string ToString() =>
        $"{caption}\n\n{Line(header)}|{string.Concat(header.Select(_ => "---|"))}\n{string.Concat(_rows.Select(Line))}";

    private static string Line(string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |\n";
}
