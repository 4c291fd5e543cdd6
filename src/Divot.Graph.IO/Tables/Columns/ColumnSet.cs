using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Cells;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.Columns;

/// <summary>
/// The columns that are read from a file: checks their names, applies the user's choice, and makes the table.
/// </summary>
internal sealed class ColumnSet
{
    private readonly ReadJob _job;
    private readonly string[] _names;
    private readonly bool[] _unnamed;
    private readonly bool[] _matchedMarks;
    private readonly ColumnReader[] _read;

    /// <param name="header">A name for each column of the file; empty where it has none.</param>
    /// <param name="job">The reading.</param>
    public ColumnSet(string[] header, ReadJob job)
    {
        _job = job;
        _unnamed = new bool[header.Length];
        _names = new string[header.Length];
        var positions = new Dictionary<string, int>();
        for (int i = 0; i < header.Length; i++)
        {
            _unnamed[i] = string.IsNullOrWhiteSpace(header[i]);
            _names[i] = _unnamed[i] ? $"V{i + 1}" : header[i];
            while (_unnamed[i] && Array.IndexOf(header, _names[i]) >= 0)
                _names[i] += "_";
            if (!positions.TryAdd(_names[i], i) && IsWanted(_names[i]))
            {
                throw new InvalidInputException(
                    $"{job.Name}: columns {positions[_names[i]] + 1} and {i + 1} are both named"
                    + $" {Wording.Quote(_names[i])}. Rename one, or leave both out (--exclude).");
            }
        }

        var options = job.Options;
        ColumnLookup.RequireAll(options.Columns, _names, job.Name, "to read (--columns)");
        ColumnLookup.RequireAll(options.Exclude, _names, job.Name, "to exclude (--exclude)");
        if (options.ColumnTypes.Count > 0)
            ColumnLookup.RequireAll(options.ColumnTypes.Keys, _names, job.Name, "to give a type (--type)");

        _matchedMarks = new bool[options.MissingValues.Count];
        var readers = new List<ColumnReader>();
        foreach (string name in options.Columns.Count > 0 ? options.Columns : _names)
        {
            if (!IsWanted(name))
                continue;
            if (!positions.Remove(name, out int position))
                throw new InvalidInputException($"Column {Wording.Quote(name)} is named twice in --columns.");
            var missing = new MissingMarks(options.MissingValues, name, _matchedMarks);
            readers.Add(new ColumnReader(name, position, missing, job));
        }

        TableLimits.Check(job.Name, readers.Count, 0);
        _read = [.. readers];
        var unread = Enumerable.Range(0, options.KeepText ? header.Length : 0).Except(readers.Select(r => r.Index));
        Readers = [.. readers, .. unread.Select(i => new ColumnReader(_names[i], i, null, job))];
    }

    public ColumnReader[] Readers { get; }

    /// <summary>Makes the table, once every row has been given to <see cref="Readers"/>.</summary>
    /// <param name="delimiter">The file's delimiter, if it has one: it hints at the decimal mark.</param>
    public Table ToTable(char? delimiter)
    {
        var kept = Array.FindAll(_read, IsKept);
        bool point = Array.Exists(kept, reader => reader.ProvenMark == '.');
        bool comma = Array.Exists(kept, reader => reader.ProvenMark == ',');
        char? fileMark = point == comma ? null : point ? '.' : ',';
        var columns = Array.ConvertAll(kept, reader => reader.Finish(fileMark, delimiter));
        _job.Notes.AddRange(_job.Options.MissingValues.Where((_, place) => !_matchedMarks[place])
            .Select(mark => MissingMarks.Idle(mark ?? "", _names, _job.Name)));
        return new Table(columns)
        {
            Notes = _job.Notes,
            MissingValues = _job.Options.MissingValues,
            Written = _job.Options.KeepText
                ? [.. Readers.OrderBy(reader => reader.Index).Select(reader => reader.Written())
                .DistinctBy(column => column.Name)]
                : null,
            Excluded = [.. _names.Where(name => !IsWanted(name)).Distinct()],
        };
    }

    private bool IsWanted(string name) =>
        (_job.Options.Columns.Count == 0 || _job.Options.Columns.Contains(name))
            && !_job.Options.Exclude.Contains(name);

    /// <summary>
    /// Drops the margins of a sheet, trailing delimiters, and the row labels of R and pandas, unless they were asked
    /// for.
    /// </summary>
    private bool IsKept(ColumnReader reader)
    {
        string name = _names[reader.Index];
        if (_job.Options.Columns.Count > 0 || _job.TypeOf(name) is not null)
            return true;
        if (_unnamed[reader.Index] && reader.IsEmpty)
            return false;

        if ((_unnamed[reader.Index] && reader.Index == 0) || name == "Unnamed: 0"
            || name.StartsWith("__index_level_", StringComparison.Ordinal))
        {
            _job.Notes.Add(
                $"{_job.Name}: column {reader.Index + 1} has no name of its own, and is left out as row labels."
                + $" To keep it, give {Wording.Quote(name)} a type (--type).");
            return false;
        }

        if (_unnamed[reader.Index])
            _job.Notes.Add($"{_job.Name}: column {reader.Index + 1} has no name, and is called {Wording.Quote(name)}.");
        return true;
    }
}
