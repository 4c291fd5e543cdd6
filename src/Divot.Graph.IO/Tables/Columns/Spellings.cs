using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Columns;

/// <summary>The strings of a typed column, kept while they are few: they may be codes that look like numbers.</summary>
internal sealed class Spellings
{
    private readonly HashSet<string> _distinct = [];
    private List<string?>? _cells = [];

    public void Add(object? value)
    {
        if (_cells is null)
            return;
        string? text = value as string;
        if (text is not null && !_distinct.Add(text = text.Trim()))
            _distinct.TryGetValue(text, out text);
        _cells.Add(text);
        if (value is not (null or string) || _distinct.Count > TableLimits.Levels)
            _cells = null;
    }

    /// <summary>The cells as written, if reading them as numbers has made one of two, as of 01 and 1.</summary>
    public string?[]? IfMergedIn(double[] numbers)
    {
        if (_cells?.Count != numbers.Length)
            return null;
        string?[] cells = [.. _cells.Select((cell, row) => double.IsNaN(numbers[row]) ? null : cell)];
        return cells.Distinct().Count() > numbers.Distinct().Count() ? cells : null;
    }
}
