using Divot.Graph.Benchmarks.Support;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>
/// A Markdown page in which each table stands between <c>&lt;!-- table: NAME --&gt;</c> and <c>&lt;!-- end: NAME
/// --&gt;</c>.
/// </summary>
internal sealed class ResultsPage
{
    private readonly string _path;

    /// <summary>Checks, before any work is done, that the page has a place for each table.</summary>
    public ResultsPage(string path, IEnumerable<string> tables)
    {
        _path = path;
        string text = File.ReadAllText(path);
        foreach (string name in tables)
            Locate(text, name);
    }

    public void Replace(string name, MarkdownTable table)
    {
        string text = File.ReadAllText(_path), draft = _path + ".new";
        var (start, end) = Locate(text, name);
        File.WriteAllText(draft, $"{text[..start]}\n{table}\n{text[end..]}");
        File.Move(draft, _path, overwrite: true);
    }

    private (int Start, int End) Locate(string text, string name)
    {
        string opening = $"<!-- table: {name} -->", closing = $"<!-- end: {name} -->";
        int start = text.IndexOf(opening, StringComparison.Ordinal);
        int end = text.IndexOf(closing, StringComparison.Ordinal);
        return start >= 0 && end > start
            ? (start + opening.Length, end)
            : throw new InvalidInputException($"{_path} has no place for a table between {opening} and {closing}.");
    }
}
