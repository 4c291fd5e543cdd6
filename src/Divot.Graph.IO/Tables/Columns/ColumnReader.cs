using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Columns;

/// <summary>Reads the cells of one column of a file, and settles at the end what 1,234 and 1.234 mean in it.</summary>
internal sealed class ColumnReader
{
    private readonly ColumnBuilder _builder;
    /// <summary>Null for a column that is only kept as it was written.</summary>
    private readonly MissingMarks? _missing;

    private readonly List<string?>? _written;
    private readonly ReadJob _job;
    private readonly bool _asLevels;

    /// <summary>
    /// Rows whose one point, or one comma, could mark decimals or thousands. They hold the decimal reading meanwhile.
    /// </summary>
    private readonly List<int> _openPoints = [], _openCommas = [];

    /// <summary>The cells that are written like a missing one, but may be a level.</summary>
    private readonly List<(int Row, string Text)> _doubtful = [];

    private readonly Spellings _spellings = new();
    private bool _marksItsNulls;

    // The first cell of each kind, to decide by and to show in a message.
    private Example? _point, _comma, _openPoint, _openComma, _unit, _otherUnit, _bare;
    private char _unitSign;
    private bool _hasWholeNumbers;
    private int _firstWordLine;

    public ColumnReader(string name, int index, MissingMarks? missing, ReadJob job)
    {
        (_builder, Index, _missing, _job) = (new ColumnBuilder(name), index, missing, job);
        _written = job.Options.KeepText ? [] : null;
        _asLevels = job.TypeOf(name) is ColumnType.Binary or ColumnType.Categorical;
    }

    /// <summary>The column's position in the file, from zero.</summary>
    public int Index { get; }

    /// <summary>Why the column cannot be used, once that is known.</summary>
    public ColumnFlaw? Flaw { get; set; }

    public bool IsEmpty => !_builder.IsMostlyNumeric && _builder.FirstWordRow < 0;

    /// <summary>The decimal mark that this column's numbers leave no doubt of.</summary>
    public char? ProvenMark =>
        (_builder.IsMostlyNumeric || _builder.WordsAreBands(), _point, _comma) switch
        {
            (true, not null, not null) => null,
            (true, not null, _) => '.',
            (true, _, not null) => ',',
            _ => null,
        };

    public Column Written() => new(_builder.Name, null, [.. _written!]) { IsVerbatim = true };

    /// <summary>Adds a value from a file that has types, and marks its missing cells itself.</summary>
    public void AddTyped(object? value, int row)
    {
        _marksItsNulls = true;
        _spellings.Add(value);
        if (value is string { Length: > TableLimits.CellLength })
            throw new InvalidInputException($"{_job.Place(row)}: {FileLimits.CellTooLong(Index)}");
        if (ColumnBuilder.NumberOf(value) is { } number)
            AddValue(number, row, value);
        else
            AddText(ColumnBuilder.TextOf(value).AsSpan().Trim(), row);
    }

    public void AddText(ReadOnlySpan<char> text, int line)
    {
        _written?.Add(Formulas.Restore(text).ToString());
        if (_missing is null)
            return;

        bool isNumber = NumberText.TryParse(text, out var number);
        if (isNumber && number.IsOpen && _job.Options.DecimalSeparator is { } given)
            number = number.Settle(given);

        if (_missing.Match(text) | (isNumber ? _missing.Match(number.Value) : CellText.IsMissing(text)))
        {
            if (!isNumber && (text is "NA" || (_marksItsNulls && !text.IsEmpty)) && !_missing.Match(text))
                _doubtful.Add((_builder.Count, text is "NA" ? "NA" : text.ToString()));
            _builder.AddMissing();
        }
        else if (isNumber && !_asLevels)
        {
            Observe(number, text, line);
            _builder.AddNumber(number.Value);
        }
        else
        {
            _firstWordLine = _builder.FirstWordRow < 0 ? line : _firstWordLine;
            long before = _builder.TextLength;
            _builder.AddWord(Formulas.Restore(text));
            _job.CountText(_builder.TextLength - before);
        }
    }

    /// <summary>Adds a number that the file stores as one, perhaps with more digits than a double has.</summary>
    public void AddValue(double value, int line, object? exact = null)
    {
        if (_asLevels || _missing is null)
        {
            AddText(exact is long or ulong ? ColumnBuilder.TextOf(exact) : Wording.Number(value), line);
            return;
        }

        _written?.Add(exact is long or ulong ? ColumnBuilder.TextOf(exact) : Wording.Number(value));
        _builder.AddNumber(_missing.Match(value) ? double.NaN : value);
        _bare ??= value != 0 && double.IsFinite(value) ? new Example(Wording.Number(value), line) : null;
    }

    /// <param name="fileMark">The decimal mark of the file's other columns, if they agree on one.</param>
    /// <param name="delimiter">The file's delimiter, if it has one.</param>
    public Column Finish(char? fileMark, char? delimiter)
    {
        if (_builder.IsMostlyNumeric || _builder.WordsAreBands())
        {
            if (_job.Options.DecimalSeparator is { } given && (given == '.' ? _comma : _point) is { } against)
                throw Fault(against, $"which does not fit the decimal mark '{given}' (--decimal)");
            Flaw ??= Mixture();
            if (Flaw is null && (_openPoint is not null || _openComma is not null))
                Settle(ProvenMark ?? fileMark ?? AssumeMark(delimiter));
        }

        const string Advice = "To keep it, correct the cell, call it missing (--missing TEXT)"
            + " or read the column as levels (--type NAME=categorical).";
        var column = Flaw is null
            ? _builder.Build(_ => _job.Place(_firstWordLine), Advice, _job.Notes)
            : _builder.Build().With(Flaw);

        if (column.Numbers is { } numbers && _job.TypeOf(column.Name) is null
            && _spellings.IfMergedIn(numbers) is { } codes)
        {
            column = new Column(column.Name, null, codes);
        }

        if (column.Text is { } levels && _doubtful.Count > 0 && AreLevels(levels))
            _doubtful.ForEach(cell => levels[cell.Row] = cell.Text);

        // The user has asked for this very column, so the analysis would be another one without it.
        if (column.Flaw is { } flaw && (_job.Options.Columns.Count > 0 || _job.TypeOf(column.Name) is not null))
        {
            throw new InvalidInputException(
                $"Column {Wording.Quote(column.Name)} cannot be read: {flaw.Reason}. {flaw.Advice}".TrimEnd());
        }

        return column;
    }

    /// <summary>
    /// Whether NA and its like are levels: by the file's types, by the user's order, or among codes like it.
    /// </summary>
    private bool AreLevels(string?[] cells)
    {
        if (_marksItsNulls || _job.Options.LevelOrders.GetValueOrDefault(_builder.Name)?.Contains("NA") == true)
            return true;
        if (cells.All(cell => cell is null)
            || !cells.All(cell => cell is null or [>= 'A' and <= 'Z', >= 'A' and <= 'Z']))
        {
            return false;
        }

        string flag = Wording.Quote($"{_builder.Name}=NA");
        _job.Notes.Add(
            $"Column {Wording.Quote(_builder.Name)} holds 'NA' among codes of two letters, so it is a level. If it"
                + $" means missing, add --missing {flag}.");
        return true;
    }

    private void Observe(NumberText number, ReadOnlySpan<char> text, int line)
    {
        if (number.Mark == '\0')
        {
            _hasWholeNumbers = true;
        }
        else if (number.IsOpen)
        {
            (number.Mark == '.' ? _openPoints : _openCommas).Add(_builder.Count);
            Keep(ref number.Mark == '.' ? ref _openPoint : ref _openComma, text, line);
        }
        else
        {
            Keep(ref number.Mark == '.' ? ref _point : ref _comma, text, line);
        }

        if (number.Unit != '\0')
        {
            _unitSign = _unit is null ? number.Unit : _unitSign;
            Keep(ref number.Unit == _unitSign ? ref _unit : ref _otherUnit, text, line);
        }
        else if (number.Value != 0)
        {
            Keep(ref _bare, text, line);
        }
    }

    private static void Keep(ref Example? first, ReadOnlySpan<char> text, int line) =>
        first ??= new Example(text.ToString(), line);

    private ColumnFlaw? Mixture()
    {
        if (_point is not null && _comma is not null)
        {
            return new ColumnFlaw(
                $"in {_job.Name}, {Show(_comma)} with a decimal comma, but {Show(_point)} with a decimal point",
                "To keep it, write it in one way.");
        }

        return _unit is not null && (_otherUnit ?? (_unitSign == '%' ? _bare : null)) is { } other
            ? new ColumnFlaw($"in {_job.Name}, {Show(other)}, but {Show(_unit)}", "To keep it, write it in one unit.")
            : null;
    }

    /// <summary>
    /// With nothing to go by, 1.234 is a decimal, unless semicolons suggest a locale with decimal commas or it stands
    /// among whole numbers in a file that could have such commas. 1,234 is never assumed to be either.
    /// </summary>
    private char AssumeMark(char? delimiter)
    {
        if (_openComma is null && (delimiter == ',' || (delimiter != ';' && !_hasWholeNumbers)))
            return '.';
        var open = _openComma ?? _openPoint!;
        throw Fault(
            open,
            $"where the {(_openComma is null ? "point" : "comma")} could mark decimals or thousands."
                + " Name the decimal mark: --decimal . or --decimal ,",
            end: "");
    }

    private void Settle(char decimalMark)
    {
        var numbers = _builder.Numbers;
        foreach (int row in decimalMark == '.' ? _openCommas : _openPoints)
        {
            double value = NumberText.AsThousands(numbers[row]);
            numbers[row] = _missing!.Match(value) ? double.NaN : value;
        }
    }

    private string Show(Example cell) => $"{_job.LineWord} {cell.Line} holds {Wording.Quote(cell.Text)}";

    private InvalidInputException Fault(Example cell, string cause, string end = ".") =>
        new(
            $"{_job.Place(cell.Line)}: column {Wording.Quote(_builder.Name)} holds {Wording.Quote(cell.Text)},"
            + $" {cause}{end}");

    private sealed record Example(string Text, int Line);
}
