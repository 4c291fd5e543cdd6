namespace Divot.Graph.IO.Tables.Sources;

/// <summary>
/// The unpacked bytes of a stream, up to a limit, with a look at the first of them. It leaves the stream open.
/// </summary>
internal sealed class ByteSource : IDisposable
{
    /// <summary>Enough to tell a format or an encoding by.</summary>
    private const int StartLength = 512;

    private const int BlockLength = 1 << 16;

    private readonly Stream _stream;
    private readonly GzipInput? _gzip;
    private readonly string _name;
    private readonly long _limit;
    private readonly CancellationToken _cancellation;
    private readonly byte[] _start = new byte[StartLength];
    private readonly int _startLength;
    private long _position;

    private ByteSource(Stream stream, GzipInput? gzip, string name, long limit, CancellationToken cancellation)
    {
        (_stream, _gzip, _name, _limit, _cancellation) = (stream, gzip, name, limit, cancellation);
        for (int count; _startLength < StartLength && (count = ReadStream(_start.AsSpan(_startLength))) > 0;)
            _startLength += count;
    }

    public ReadOnlySpan<byte> Start => _start.AsSpan(0, _startLength);

    public static ByteSource Open(Stream stream, string name, long limit, CancellationToken cancellation)
    {
        var source = new ByteSource(stream, gzip: null, name, limit, cancellation);
        if (source.Start is not [0x1F, 0x8B, ..])
            return source;
        var gzip = new GzipInput(source);
        return new ByteSource(gzip.Unpack(), gzip, name, limit, cancellation);
    }

    public int Read(Span<byte> buffer)
    {
        int count;
        if (_position < _startLength)
        {
            count = Math.Min(buffer.Length, _startLength - (int)_position);
            Start.Slice((int)_position, count).CopyTo(buffer);
        }
        else
        {
            // A short start has met the end already, and a terminal would wait for a second one.
            count = _startLength < StartLength ? 0 : ReadStream(buffer);
        }

        _position += count;
        return _position > _limit ? throw FileLimits.TooLarge(_name, _limit) : count;
    }

    /// <summary>All the bytes, for the formats that are read from their end.</summary>
    public Stream AsSeekable()
    {
        if (_stream.CanSeek && _stream.Position == _startLength)
        {
            _stream.Position = 0;
            return _stream;
        }

        var copy = new MemoryStream();
        byte[] block = new byte[BlockLength];
        for (int count; (count = Read(block)) > 0;)
        {
            if (_position > FileLimits.PackedBytes)
                throw FileLimits.TooLarge(_name, FileLimits.PackedBytes);
            copy.Write(block, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    public void Dispose()
    {
        if (_gzip is not null)
            _stream.Dispose();
    }

    private int ReadStream(Span<byte> buffer)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            int count = _stream.Read(buffer);
            return count > 0 && _gzip is { Ended: true }
                ? throw new InvalidDataException("The packed data ends too soon.")
                : count;
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidInputException($"{_name} is a gzip file that is damaged or cut short.", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"{_name} cannot be read: {fault.Message}", fault);
        }
    }
}
