using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>One column of a Parquet file, and the way to its values.</summary>
/// <remarks>
/// The library decodes some encodings rightly only for plain integers and bytes, so it is not told what those stand
/// for.
/// </remarks>
internal sealed class StoredColumn(Field field, Func<object, object>? meaning, Stream stream)
{
    /// <summary>Each type is named, since precompiled code cannot make a reader for one at run time.</summary>
    private static readonly Dictionary<System.Type, Reader> Readers = new(
    [
        ReaderOf<sbyte>(), ReaderOf<byte>(), ReaderOf<short>(), ReaderOf<ushort>(), ReaderOf<int>(), ReaderOf<uint>(),
        ReaderOf<long>(), ReaderOf<ulong>(), ReaderOf<float>(), ReaderOf<double>(), ReaderOf<decimal>(),
        ReaderOf<DateTime>(), ReaderOf<DateOnly>(), ReaderOf<TimeSpan>(), ReaderOf<TimeOnly>(), ReaderOf<Guid>(),
        ReaderOf<ReadOnlyMemory<char>>(), ReaderOf<ReadOnlyMemory<byte>>(),
    ]);

    private delegate Task<Array> Reader(ParquetRowGroupReader group, DataField field, CancellationToken cancellation);

    public string Name { get; } = field.Name;

    public bool IsFlat { get; } = field is DataField { IsArray: false, MaxRepetitionLevel: 0 } data
        && (meaning is not null || !HoldsBytes(data));

    public static StoredColumn[] AllOf(ParquetReader file, Stream stream)
    {
        var meanings = new Dictionary<SchemaElement, Func<object, object>>();
        foreach (var element in file.Metadata!.Schema)
        {
            if (StoredMeanings.Of(element) is { } meaning)
                (meanings[element], element.LogicalType, element.ConvertedType) = (meaning, null, null);
        }

        return [.. file.Schema.Fields.Select(field => new StoredColumn(
            field, field.SchemaElement is { } element ? meanings.GetValueOrDefault(element) : null, stream))];
    }

    /// <summary>A value for each row of a group.</summary>
    public async Task<object?[]> ReadAsync(ParquetRowGroupReader group, CancellationToken cancellation)
    {
        var data = (DataField)field;
        var chunk = group.GetMetadata(data)!.MetaData!;
        if (chunk.Codec == CompressionCodec.LZ4 && Pages.HaveHadoopFrames(stream, chunk))
            throw new NotSupportedException("Hadoop's LZ4; write the file with Snappy or Zstandard.");
        bool areDifferences = chunk is { Type: Parquet.Meta.Type.INT32, DictionaryPageOffset: null or 0 }
            && chunk.Encodings.Contains(Encoding.DELTA_BINARY_PACKED);
        var values = data.ClrType == typeof(bool) || areDifferences
            ? PageValues.Read(stream, chunk, data.IsNullable, (int)group.RowCount)
            : Readers.TryGetValue(data.ClrType, out var read)
                ? await read(group, data, cancellation)
                : throw new NotSupportedException($"Values of the type {data.ClrType.Name}.");
        return [.. values.Cast<object?>().Select(value => value switch
        {
            int bits when data.ClrType == typeof(uint) => (uint)bits,
            _ => value is null || meaning is null ? value : meaning(value),
        })];
    }

    private static bool HoldsBytes(DataField field) => field.ClrType == typeof(ReadOnlyMemory<byte>);

    private static KeyValuePair<System.Type, Reader> ReaderOf<T>()
        where T : struct => new(typeof(T), ReadTypedAsync<T>);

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
}
