using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Columns;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Tables;
using Parquet;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>Reads the flat columns of a Parquet file, or of the parts of one table.</summary>
internal sealed class ParquetTableReader(ReadJob job)
{
    private ColumnSet? _columns;
    private string[] _names = [];
    private string _firstPart = "";
    private int _rows;

    public static Table Read(Stream stream, ReadJob job)
    {
        var reader = new ParquetTableReader(job);
        reader.Add(stream, job.Name, []);
        return reader.Finish();
    }

    /// <summary>Adds the rows of one file.</summary>
    /// <param name="stream">The file.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="constants">Further columns, which have one value in all its rows.</param>
    public void Add(Stream stream, string name, Dictionary<string, string> constants)
    {
        try
        {
            // The library is asynchronous only; on the pool it cannot deadlock a caller's synchronisation context.
            Task.Run(() => AddAsync(stream, name, constants), job.Cancellation).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (ReadJob.IsLibraryFault(fault))
        {
            throw new InvalidInputException(
                $"{name} is a Parquet file that is damaged, cut short or of an unsupported kind: {fault.Message}",
                fault);
        }
    }

    public Table Finish() => _columns!.ToTable(delimiter: null);

    private async Task AddAsync(Stream stream, string name, Dictionary<string, string> constants)
    {
        await using var file =
            await ParquetReader.CreateAsync(stream, leaveStreamOpen: true, cancellationToken: job.Cancellation);
        var stored = StoredColumn.AllOf(file, stream);
        string[] own = Array.ConvertAll(stored, column => column.Name);
        var columns = ColumnsFor([.. own, .. constants.Keys.Except(own)], name);
        CheckSize(file, columns.Readers.Length, name);

        foreach (var group in file.RowGroups)
        {
            int count = (int)group.RowCount;
            foreach (var column in columns.Readers)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                int place = Array.IndexOf(own, _names[column.Index]);
                var values = place < 0
                    ? Enumerable.Repeat(constants[_names[column.Index]], count)
                    : await ValuesAsync(stored[place], group, column, name);
                int row = _rows;
                foreach (object? value in values)
                    column.AddTyped(value, ++row);
            }

            _rows += count;
        }
    }

    /// <summary>The first part's columns, which every later part must have, in any order.</summary>
    private ColumnSet ColumnsFor(string[] names, string part)
    {
        if (_columns is null)
            (_columns, _names, _firstPart) = (new ColumnSet(names, job), names, part);
        if (names.Except(_names).Concat(_names.Except(names)).FirstOrDefault() is { } odd)
        {
            throw new InvalidInputException(
                $"{part} and {_firstPart} are not parts of one table: only one of them has the column"
                + $" {Wording.Quote(odd)}.");
        }

        return _columns;
    }

    private void CheckSize(ParquetReader file, int columns, string name)
    {
        var groups = file.Metadata!.RowGroups;
        TableLimits.Check(job.Name, columns, _rows + groups.Sum(group => Math.Abs(group.NumRows)));
        if (groups.SelectMany(group => group.Columns)
            .Any(chunk => chunk.MetaData?.TotalUncompressedSize > FileLimits.PackedBytes))
        {
            throw FileLimits.TooLarge(name, FileLimits.PackedBytes);
        }
    }

    private async Task<IEnumerable<object?>> ValuesAsync(
        StoredColumn stored, ParquetRowGroupReader group, ColumnReader column, string name)
    {
        try
        {
            if (stored.IsFlat)
                return await stored.ReadAsync(group, job.Cancellation);
            column.Flaw ??= new ColumnFlaw("it holds lists, records or bytes");
        }
        catch (Exception fault) when (ReadJob.IsLibraryFault(fault))
        {
            column.Flaw ??= new ColumnFlaw(
                $"in {name} it is damaged or stored in an unsupported way ({fault.Message.TrimEnd('.')})");
        }

        return new object?[group.RowCount];
    }
}
