namespace Divot.Graph.IO.Tables.Cells;

/// <summary>The user's own marks for missing cells. A numeric one matches by value, so -999 covers -999.0.</summary>
internal sealed class MissingMarks
{
    private readonly string[] _texts;
    private readonly double[] _numbers;

    public MissingMarks(TableReadOptions options)
    {
        _texts = new string[options.MissingValues.Count];
        _numbers = new double[_texts.Length];
        for (int i = 0; i < _texts.Length; i++)
        {
            _texts[i] = options.MissingValues[i]?.Trim() ?? "";
            _numbers[i] = NumberText.TryParse(_texts[i], out var number) ? number.Value : double.NaN;
        }
    }

    public bool Match(ReadOnlySpan<char> text)
    {
        foreach (string mark in _texts)
        {
            if (text.SequenceEqual(mark))
                return true;
        }

        return false;
    }

    public bool Match(double value)
    {
        foreach (double mark in _numbers)
        {
            if (value == mark)
                return true;
        }

        return false;
    }
}
