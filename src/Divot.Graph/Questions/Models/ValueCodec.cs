using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Models;

/// <summary>The way between one column's values as the user writes them, as screened, and as prepared.</summary>
internal sealed class ValueCodec
{
    private readonly PreparedColumn _column;

    /// <summary>The prepared value of each level and of the pile, which must come back exactly.</summary>
    private readonly Dictionary<double, float> _exact = [];

    private readonly Dictionary<float, double> _back;

    public ValueCodec(PreparedTable table, int variable)
    {
        _column = table.Columns[variable];
        foreach (var (row, value) in _column.Values.Index())
        {
            if (_column.IsDiscrete ? !float.IsNaN(value) : value == _column.Pile)
                _exact[_column.Source.Values[table.SourceRows[row]]] = value;
        }

        _back = _exact.DistinctBy(pair => pair.Value).ToDictionary(pair => pair.Value, pair => pair.Key);
        Sorted = [.. _column.Source.Values.Where(value => !double.IsNaN(value)).Order()];
    }

    /// <summary>The screened values, rising.</summary>
    public double[] Sorted { get; }

    public double[] Levels => [.. _exact.Keys.Order()];

    /// <summary>NaN for a level that none of the fitted rows has.</summary>
    public float Prepared(double screened) => _exact.TryGetValue(screened, out float exact)
        ? exact
        : (float)(_column.IsDiscrete ? double.NaN : (screened - _column.Centre) / _column.Scale);

    /// <summary>Counts stay counts.</summary>
    public double Screened(float prepared)
    {
        if (_back.TryGetValue(prepared, out double exact))
            return exact;
        double value = _column.ToUserUnits(prepared);
        return _column.Type == ColumnType.Count ? Math.Max(0, Math.Round(value)) : value;
    }

    public string Text(double screened) => _column.Source.Levels?[(int)screened] ?? Wording.Number(screened);

    /// <summary>
    /// The number that the user would write; NaN for a missing cell and for a level that is no number.
    /// </summary>
    public double Number(double screened) =>
        double.IsNaN(screened) || _column.Source.Levels is null ? screened : AsNumber(Text(screened));

    /// <summary>The screened value of a user's number or level.</summary>
    public double Parse(object? given)
    {
        string text = Convert.ToString(given, CultureInfo.InvariantCulture) ?? "", name = Wording.Quote(_column.Name);
        double number = AsNumber(text);
        if (!_column.IsDiscrete)
        {
            return double.IsFinite(number)
                ? number
                : throw new InvalidInputException(
                    $"Column {name} holds numbers, so it cannot be set to {Wording.Quote(text)}.");
        }

        double[] matches =
            [.. Levels.Where(level => Text(level) == text), .. Levels.Where(level => Number(level) == number)];
        return matches.Length > 0
            ? matches[0]
            : throw new InvalidInputException(
                $"Column {name} has no level {Wording.Quote(text)}. Its levels are"
                + $" {Wording.Names(Levels.Select(Text))}.");
    }

    /// <summary>A warning, if a value lies where the mechanisms were never fitted.</summary>
    public string? WarnIfOutside(double screened) => screened >= Sorted[0] && screened <= Sorted[^1]
        ? null
        : $"{Wording.Quote(_column.Name)} = {Text(screened)} lies outside the data, which runs from {Text(Sorted[0])}"
            + $" to {Text(Sorted[^1])}. The answer extends a fitted curve, and may be far off.";

    private static double AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;
}
