using System.Reflection;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Tables.Columns;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.IO.Tables.Sources;
using Divot.Graph.Tables;
using Parquet;
using Parquet.Schema;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>Reads the flat columns of a Parquet file.</summary>
internal static class ParquetTableReader
{
    public static Table Read(Stream stream, ReadJob job)
    {
        try
        {
            // The library is asynchronous only; on the pool it cannot deadlock a caller's synchronisation context.
            return Task.Run(() => ReadAsync(stream, job), job.Cancellation).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (ReadJob.IsLibraryFault(fault))
        {
            throw new InvalidInputException(
                $"{job.Name} is a Parquet file that is damaged, cut short or of an unsupported kind: {fault.Message}",
                fault);
        }
    }

    private static async Task<Table> ReadAsync(Stream stream, ReadJob job)
    {
        await using var file =
            await ParquetReader.CreateAsync(stream, leaveStreamOpen: true, cancellationToken: job.Cancellation);
        var fields = file.Schema.Fields;
        var columns = new ColumnSet([.. fields.Select(field => field.Name)], job);
        var groups = file.Metadata!.RowGroups;
        TableLimits.Check(job.Name, columns.Readers.Length, groups.Sum(group => Math.Abs(group.NumRows)));
        if (groups.SelectMany(group => group.Columns)
            .Any(chunk => chunk.MetaData?.TotalUncompressedSize > FileLimits.PackedBytes))
        {
            throw FileLimits.TooLarge(job.Name, FileLimits.PackedBytes);
        }

        foreach (var column in columns.Readers.Where(column => !IsFlat(fields[column.Index])))
        {
            job.Notes.Add(
                $"{job.Name}: column {Wording.Quote(fields[column.Index].Name)} holds lists, records or bytes,"
                + " and is read as empty.");
        }

        int rows = 0;
        for (int index = 0; index < file.RowGroupCount; index++)
        {
            using var group = file.OpenRowGroupReader(index);
            foreach (var column in columns.Readers)
            {
                int row = rows;
                foreach (object? value in await ReadColumnAsync(group, fields[column.Index], job))
                    Add(column, value, ++row, job);
                job.Cancellation.ThrowIfCancellationRequested();
            }

            rows += (int)group.RowCount;
        }

        return columns.ToTable(delimiter: null);
    }

    private static bool IsFlat(Field field) =>
        field is DataField { IsArray: false, MaxRepetitionLevel: 0 } data && data.ClrType != typeof(byte[])
            && data.ClrType != typeof(ReadOnlyMemory<byte>);

    private static async Task<Array> ReadColumnAsync(ParquetRowGroupReader group, Field field, ReadJob job)
    {
        try
        {
            return await ReadValuesAsync(group, field, job.Cancellation);
        }
        catch (Exception fault) when (ReadJob.IsLibraryFault(fault))
        {
            throw new InvalidInputException(
                $"{job.Name}: column {Wording.Quote(field.Name)} is damaged or stored in an unsupported way"
                    + $" ({fault.Message}). Leave it out with --exclude.",
                fault);
        }
    }

    private static async Task<Array> ReadValuesAsync(
        ParquetRowGroupReader group, Field field, CancellationToken cancellation)
    {
        if (!IsFlat(field))
            return new object?[group.RowCount];

        var data = (DataField)field;
        if (data.ClrType == typeof(string) || data.ClrType == typeof(ReadOnlyMemory<char>))
        {
            string?[] text = new string?[group.RowCount];
            await group.ReadAsync(data, text.AsMemory(), cancellationToken: cancellation);
            return text;
        }

        var read = typeof(ParquetTableReader).GetMethod(
            nameof(ReadTypedAsync), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(data.ClrType);
        return await (Task<Array>)read.Invoke(null, [group, data, cancellation])!;
    }

    private static async Task<Array> ReadTypedAsync<T>(
        ParquetRowGroupReader group, DataField field, CancellationToken cancellation)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync(field, optional.AsMemory(), cancellationToken: cancellation);
            return optional;
        }

        var values = new T[group.RowCount];
        await group.ReadAsync(field, values.AsMemory(), cancellationToken: cancellation);
        return values;
    }

    private static void Add(ColumnReader column, object? value, int row, ReadJob job)
    {
        if (value is string { Length: > TableLimits.CellLength })
            throw new InvalidInputException($"{job.Place(row)}: {FileLimits.CellTooLong(column.Index)}");
        if (ColumnBuilder.NumberOf(value) is { } number)
            column.AddValue(number, row);
        else
            column.AddText(ColumnBuilder.TextOf(value).AsSpan().Trim(), row);
    }
}
