using System.Globalization;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Divot.Graph.IO.Tables.Columns;
using Divot.Graph.IO.Tables.Options;
using Divot.Graph.Tables;

namespace Divot.Graph.IO.Tables.ArrowFiles;

/// <summary>
/// Reads the flat columns of an Arrow file or stream. Feather, from its second version on, is such a file.
/// </summary>
internal static class ArrowTableReader
{
    public static Table Read(Stream stream, ReadJob job)
    {
        try
        {
            bool isFile = stream.ReadByte() == 'A';
            stream.Position = 0;
            var codecs = new CompressionCodecFactory();
            using var file = isFile
                ? new ArrowFileReader(stream, null, codecs, true)
                : new ArrowStreamReader(stream, codecs, true);
            var columns = new ColumnSet([.. file.Schema.FieldsList.Select(field => field.Name)], job);
            for (int rows = 0; file.ReadNextRecordBatch() is { } batch; rows += batch.Length)
            {
                TableLimits.Check(job.Name, columns.Readers.Length, (long)rows + batch.Length);
                foreach (var column in columns.Readers)
                    Add(batch.Column(column.Index), column, rows, job);

                // Later batches share a dictionary's levels, so those must outlive this one.
                foreach (var array in batch.Arrays.Where(array => array is not DictionaryArray))
                    array.Dispose();
            }

            return columns.ToTable(delimiter: null);
        }
        catch (Exception fault) when (ReadJob.IsLibraryFault(fault))
        {
            const string Cause = "is an Arrow file that is damaged, cut short or of an unsupported kind";
            throw new InvalidInputException($"{job.Name} {Cause}: {fault.Message}", fault);
        }
    }

    private static void Add(IArrowArray array, ColumnReader column, int before, ReadJob job)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        var valueAt = Values(array);
        if (valueAt is null)
            column.Flaw ??= new ColumnFlaw("it holds lists, records or bytes");
        for (int row = 0; row < array.Length; row++)
            column.AddTyped(array.IsNull(row) ? null : valueAt?.Invoke(row), before + row + 1);
    }

    /// <summary>Null for a column that holds no plain values.</summary>
    private static Func<int, object?>? Values(IArrowArray array) => array switch
    {
        NullArray => _ => null,
        BooleanArray flags => row => flags.GetValue(row),
        StringArray text => row => text.GetString(row),
        LargeStringArray text => row => text.GetString(row),
        StringViewArray text => row => text.GetString(row),
        Date32Array dates => row => dates.GetDateTime(row),
        Date64Array dates => row => dates.GetDateTime(row),
        TimestampArray times => row => times.GetTimestamp(row)?.UtcDateTime,
        Time32Array times => row => times.GetTime(row),
        Time64Array times => row => times.GetTime(row),
        DurationArray spans => row => spans.GetTimeSpan(row),
        Decimal128Array numbers => row => Convert.ToDouble(numbers.GetString(row), CultureInfo.InvariantCulture),
        Decimal256Array numbers => row => Convert.ToDouble(numbers.GetString(row), CultureInfo.InvariantCulture),
        DictionaryArray coded when (Values(coded.Indices), Values(coded.Dictionary)) is ({ } code, { } level) =>
            row => level(Convert.ToInt32(code(row), CultureInfo.InvariantCulture)),
        _ => Numbers<sbyte>(array) ?? Numbers<byte>(array) ?? Numbers<short>(array) ?? Numbers<ushort>(array)
            ?? Numbers<int>(array) ?? Numbers<uint>(array) ?? Numbers<long>(array) ?? Numbers<ulong>(array)
            ?? Numbers<Half>(array) ?? Numbers<float>(array) ?? Numbers<double>(array),
    };

    private static Func<int, object?>? Numbers<T>(IArrowArray array)
        where T : struct, IEquatable<T> => array is PrimitiveArray<T> numbers ? row => numbers.GetValue(row) : null;
}
