using System.Globalization;
using System.Numerics;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Tables;

/// <summary>Gathers the cells of one column, of any kind, and decides whether it holds numbers or text.</summary>
internal sealed class ColumnBuilder(string name)
{
    /// <summary>
    /// Levels share one string each. Past this many the column is free text, and sharing saves nothing.
    /// </summary>
    private const int SharedWords = 4096;

    private double[] _numbers = new double[64];
    private string?[]? _words;
    private HashSet<string>? _shared;
    private int _numberCount;
    private int _wordCount;

    public string Name { get; } = name;

    public int Count { get; private set; }

    /// <summary>The characters that it keeps in memory.</summary>
    public long TextLength { get; private set; }

    /// <summary>Whether numbers are at least half of the cells that hold anything.</summary>
    public bool IsMostlyNumeric => _numberCount > 0 && _numberCount >= _wordCount;

    /// <summary>The number in each row so far; NaN where there is none.</summary>
    public Span<double> Numbers => _numbers.AsSpan(0, Count);

    /// <summary>The row of the first word that cannot be a missing number, or -1.</summary>
    public int FirstWordRow { get; private set; } = -1;

    public void AddMissing() => Append(double.NaN);

    public void AddNumber(double value)
    {
        bool finite = double.IsFinite(value);
        _numberCount += finite ? 1 : 0;
        Append(finite ? value : double.NaN);
    }

    public void AddWord(ReadOnlySpan<char> word)
    {
        if (!CellText.IsMissingAmongNumbers(word) && _wordCount++ == 0)
            FirstWordRow = Count;
        Append(double.NaN);
        _words ??= new string?[_numbers.Length];
        _shared ??= [];
        if (!_shared.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out string? text))
        {
            text = word.ToString();
            TextLength += text.Length;
            if (_shared.Count < SharedWords)
                _shared.Add(text);
        }

        _words[Count - 1] = text;
    }

    /// <summary>Adds a typed value. A string is taken as a word, whatever it says.</summary>
    public void AddValue(object? value)
    {
        if (value is null or DBNull or "" or Array)
            AddMissing();
        else if (NumberOf(value) is { } number)
            AddNumber(number);
        else
            AddWord(TextOf(value));
    }

    /// <summary>A value of any numeric type, or a time span in seconds; otherwise null.</summary>
    public static double? NumberOf(object? value) => value switch
    {
        double or float or decimal or int or long or short or sbyte or uint or ulong or ushort or byte =>
            Convert.ToDouble(value, CultureInfo.InvariantCulture),
        Half or BigInteger or Int128 or UInt128 or nint or nuint =>
            double.Parse(TextOf(value), CultureInfo.InvariantCulture),
        TimeSpan span => span.TotalSeconds,
        _ => null,
    };

    /// <summary>A value as text that is the same in every locale.</summary>
    public static string TextOf(object? value) => value switch
    {
        bool flag => flag ? "true" : "false",
        DateTime or DateTimeOffset or DateOnly or TimeOnly =>
            ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The column, numeric unless it holds words.</summary>
    public Column Build() =>
        _wordCount == 0 && (_numberCount > 0 || _words is null)
            ? new Column(Name, Numbers.ToArray(), null)
            : BuildText();

    /// <summary>The column. Stray words among numbers make it one of labels if those are few, or else flawed.</summary>
    /// <param name="place">Names the place of the first word, such as its file and line.</param>
    /// <param name="advice">What the user can do about a stray word.</param>
    /// <param name="notes">Receives a line if the column is read as labels.</param>
    public Column Build(Func<int, string> place, string advice, ICollection<string> notes)
    {
        if (_wordCount == 0 || !IsMostlyNumeric || WordsAreBands())
            return Build();

        string others = _wordCount > 1 ? $" (and {Wording.Count(_wordCount - 1, "more cell")} with text)" : "";
        string finding = $"holds numbers, but also {Wording.Quote(_words![FirstWordRow]!)}{others}";
        if (!HoldsCodes() && !HasFewNumbers())
            return BuildText().With(new ColumnFlaw($"it {finding} in {place(FirstWordRow)}", advice));

        notes.Add(
            $"Column {Wording.Quote(Name)} {finding} in {place(FirstWordRow)}."
            + " It is read as labels, not as measurements. If they have an order, give it (--order); if the text marks"
            + " a missing cell, say so (--missing).");
        return BuildText();
    }

    /// <summary>Whether it has words, and each stands for numbers, as <c>10+</c> does.</summary>
    public bool WordsAreBands() => _wordCount > 0 && _words!.OfType<string>().Distinct()
        .All(word => CellText.IsMissingAmongNumbers(word) || Band.Of(word) is not null);

    private bool HasFewNumbers()
    {
        int distinct = _numbers.Take(Count).Where(double.IsFinite).Distinct().Take(FewLevels.Most + 1).Count();
        return FewLevels.Are(distinct, _numberCount);
    }

    /// <summary>
    /// Whole numbers among which several carry a letter, as in 135, 136, 136A: labels, and no slip of the hand.
    /// </summary>
    private bool HoldsCodes()
    {
        for (int row = 0; row < Count; row++)
        {
            bool fits = _words![row] is { } word
                ? word.Length > 1 && char.IsAsciiLetter(word[^1])
                    && !word.AsSpan(..^1).ContainsAnyExceptInRange('0', '9')
                : double.IsNaN(_numbers[row]) || double.IsInteger(_numbers[row]);
            if (!fits)
                return false;
        }

        return _wordCount > 1;
    }

    private Column BuildText()
    {
        string?[] text = new string?[Count];
        for (int row = 0; row < Count; row++)
            text[row] = double.IsNaN(_numbers[row]) ? _words![row] : Wording.Number(_numbers[row]);
        return new Column(Name, null, text);
    }

    private void Append(double value)
    {
        if (Count == _numbers.Length)
        {
            Array.Resize(ref _numbers, Count + Count / 2);
            if (_words is not null)
                Array.Resize(ref _words, _numbers.Length);
        }

        _numbers[Count++] = value;
    }
}
