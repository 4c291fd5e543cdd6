using System.Reflection;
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
        if (data.ClrType == typeof(bool))
            return BooleanPages.Read(stream, chunk, data.IsNullable, (int)group.RowCount);

        var read = typeof(StoredColumn).GetMethod(nameof(ReadTypedAsync), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(data.ClrType);
        var values = await (Task<Array>)read.Invoke(null, [group, data, cancellation])!;
        return [.. values.Cast<object?>().Select(value => value is null || meaning is null ? value : meaning(value))];
    }

    private static bool HoldsBytes(DataField field) => field.ClrType == typeof(ReadOnlyMemory<byte>);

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
