namespace Divot.Graph.IO.Tables.ParquetFiles;

/// <summary>
/// The numbers, flags and nested structs of a page's header, by field number, read from Thrift's compact protocol.
/// </summary>
internal sealed class ThriftStruct
{
    /// <summary>A page's header has three levels: itself, its kind's header and the statistics.</summary>
    private const int DeepestLevel = 8;

    private readonly Dictionary<int, long> _numbers = [];
    private readonly Dictionary<int, ThriftStruct> _structs = [];

    private enum Kind
    {
        Stop = 0,
        True = 1,
        False = 2,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        Struct = 12,
    }

    public static ThriftStruct Read(BinaryReader reader, int level = 0)
    {
        var read = new ThriftStruct();
        for (int field = 0, head; (head = reader.ReadByte()) != (int)Kind.Stop;)
        {
            field = head >> 4 == 0 ? (int)Signed(reader) : field + (head >> 4);
            var kind = (Kind)(head & 0xF);
            if (kind is Kind.True or Kind.False)
                read._numbers[field] = kind == Kind.True ? 1 : 0;
            else if (kind is Kind.Int16 or Kind.Int32 or Kind.Int64)
                read._numbers[field] = Signed(reader);
            else if (kind == Kind.Binary)
                reader.BaseStream.Seek((uint)reader.Read7BitEncodedInt(), SeekOrigin.Current);
            else if (kind == Kind.Struct && level < DeepestLevel)
                read._structs[field] = Read(reader, level + 1);
            else
                throw new InvalidDataException("A page's header cannot be read.");
        }

        return read;
    }

    public int Number(int field) => checked((int)_numbers[field]);

    public bool IsFalse(int field) => _numbers.GetValueOrDefault(field, 1) == 0;

    public ThriftStruct? Struct(int field) => _structs.GetValueOrDefault(field);

    private static long Signed(BinaryReader reader)
    {
        long zigzag = reader.Read7BitEncodedInt64();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }
}
