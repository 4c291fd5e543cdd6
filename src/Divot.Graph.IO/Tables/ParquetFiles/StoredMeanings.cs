using System.Globalization;
using System.Numerics;
using Parquet.Meta;

namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>
/// Turns the bytes and integers that Parquet stores into the text, decimals and dates that they stand for.
/// </summary>
internal static class StoredMeanings
{
    private const long Millis = 1_000, Micros = 1_000_000, Nanos = 1_000_000_000;

    /// <summary>Null for a column that the library reads as it is meant.</summary>
    public static Func<object, object>? Of(SchemaElement element) => element.Type switch
    {
        Parquet.Meta.Type.BYTE_ARRAY when IsText(element) =>
            bytes => System.Text.Encoding.UTF8.GetString(((ReadOnlyMemory<byte>)bytes).Span),
        Parquet.Meta.Type.FIXED_LEN_BYTE_ARRAY when element.LogicalType?.FLOAT16 is not null =>
            bytes => BitConverter.ToHalf(((ReadOnlyMemory<byte>)bytes).Span),
        Parquet.Meta.Type.BYTE_ARRAY or Parquet.Meta.Type.FIXED_LEN_BYTE_ARRAY
            when DecimalScale(element) is { } scale =>
            bytes => Nearest(new BigInteger(((ReadOnlyMemory<byte>)bytes).Span, isBigEndian: true), scale),
        Parquet.Meta.Type.INT32 or Parquet.Meta.Type.INT64 when OfInteger(element) is { } meaning =>
            value => meaning(value is int number ? number : (long)value),
        _ => null,
    };

    private static int? DecimalScale(SchemaElement element) => element.LogicalType?.DECIMAL?.Scale
        ?? (element.ConvertedType == ConvertedType.DECIMAL ? element.Scale ?? 0 : null);

    private static bool IsText(SchemaElement element) =>
        element.LogicalType is { STRING: not null } or { ENUM: not null }
        || element.ConvertedType is ConvertedType.UTF8 or ConvertedType.ENUM;

    private static Func<long, object>? OfInteger(SchemaElement element)
    {
        // Older writers give the converted type alone.
        return (element.LogicalType, element.ConvertedType) switch
        {
            _ when DecimalScale(element) is { } scale => Scaled(scale),
            ({ INTEGER.BitWidth: 8 }, _) or (_, ConvertedType.INT_8 or ConvertedType.UINT_8) => Scaled(0),
            ({ DATE: not null }, _) or (_, ConvertedType.DATE) => days => DateTime.UnixEpoch.AddDays(days),
            ({ TIME: { } time }, _) => TimeOfDay(PerSecond(time.Unit)),
            (_, ConvertedType.TIME_MILLIS) => TimeOfDay(Millis),
            (_, ConvertedType.TIME_MICROS) => TimeOfDay(Micros),
            ({ TIMESTAMP: { } stamp }, _) => Instant(PerSecond(stamp.Unit)),
            (_, ConvertedType.TIMESTAMP_MILLIS) => Instant(Millis),
            (_, ConvertedType.TIMESTAMP_MICROS) => Instant(Micros),
            _ => null,
        };
    }

    private static Func<long, object> Scaled(int scale) => digits => Nearest(digits, scale);

    /// <summary>Division is exact to the last bit only while both of its terms are.</summary>
    private static double Nearest(BigInteger digits, int scale) =>
        digits.GetBitLength() <= 53 && scale is >= 0 and <= 22
            ? (double)digits / Math.Pow(10, scale)
            : double.Parse(FormattableString.Invariant($"{digits}e{-scale}"), CultureInfo.InvariantCulture);

    private static Func<long, object> TimeOfDay(long perSecond) =>
        count => new TimeOnly(Ticks(count, perSecond) % TimeSpan.TicksPerDay);

    private static Func<long, object> Instant(long perSecond) =>
        count => DateTime.UnixEpoch.AddTicks(Ticks(count, perSecond));

    private static long Ticks(long count, long perSecond) =>
        checked((long)((Int128)count * TimeSpan.TicksPerSecond / perSecond));

    private static long PerSecond(TimeUnit unit) =>
        unit.MILLIS is not null ? Millis : unit.MICROS is not null ? Micros : Nanos;
}
