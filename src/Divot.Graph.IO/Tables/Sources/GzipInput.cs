using System.IO.Compression;

namespace Divot.Graph.IO.Tables.Sources;

/// <summary>
/// Feeds a <see cref="GZipStream"/>, which by itself takes a file that was cut short for a whole one. One zero is fed
/// after the last byte: the decoder stops at it if the file was whole, and asks for more if it was not.
/// </summary>
internal sealed class GzipInput(ByteSource packed) : Stream
{
    /// <summary>Whether the zero has been fed. Anything decoded after that is no part of the file.</summary>
    public bool Ended { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public Stream Unpack() => new GZipStream(this, CompressionMode.Decompress);

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (Ended)
            throw new InvalidDataException("The packed data ends too soon.");
        int read = packed.Read(buffer.AsSpan(offset, count));
        if (read > 0 || count == 0)
            return read;

        Ended = true;
        buffer[offset] = 0;
        return 1;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
