using System.Text;

namespace Divot.Graph.Cli.Terminal;

/// <summary>Indented, aligned columns of inert text. A column without any content is left out.</summary>
internal sealed class TextTable(params string[] headings)
{
    private readonly List<string[]> _rows = [];
    private readonly Dictionary<int, string> _captions = [];

    public void Add(params string[] cells) => _rows.Add(Array.ConvertAll(cells, InertText.Of));

    /// <summary>Puts a caption above the next row, set off from the rows before it.</summary>
    public void AddCaption(string caption) => _captions[_rows.Count] = InertText.Of(caption);

    public void Write(TextWriter writer)
    {
        int[] shown =
            [.. Enumerable.Range(0, headings.Length).Where(column => _rows.Exists(row => row[column].Length > 0))];
        if (shown.Length == 0)
            return;

        List<string[]> rows = Array.TrueForAll(headings, heading => heading.Length == 0) ? _rows : [headings, .. _rows];
        var widths = new int[headings.Length];
        foreach (string[] row in rows)
        {
            foreach (int column in shown)
                widths[column] = Math.Max(widths[column], InertText.Width(row[column]));
        }

        foreach (var (place, row) in rows.Index())
        {
            if (_captions.TryGetValue(place - (rows.Count - _rows.Count), out string? caption))
                writer.WriteLine(place > 1 ? $"{writer.NewLine}{caption}" : caption);

            var line = new StringBuilder();
            foreach (int column in shown)
            {
                line.Append("  ")
                    .Append(row[column])
                    .Append(' ', Math.Max(0, widths[column] - InertText.Width(row[column])));
            }

            writer.WriteLine(line.ToString().TrimEnd(' '));
        }
    }
}
