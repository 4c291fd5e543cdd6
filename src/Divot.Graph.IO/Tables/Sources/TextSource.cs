using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Tables.Sources;

/// <summary>
/// Decodes bytes by their byte-order mark or the named encoding. Failing those they are UTF-8, or Windows-1252 if the
/// first bytes beyond ASCII are not UTF-8. No byte is ever replaced silently.
/// </summary>
internal sealed class TextSource
{
    private const int BlockLength = 1 << 16;
    private const string Western = "windows-1252";

    private readonly ByteSource _bytes;
    private readonly string _name;
    private readonly byte[] _block = new byte[BlockLength];
    private int _start;
    private int _end;
    private bool _ended;
    private bool _onlyAscii = true;
    private long _lineFeeds;
    private Encoding? _encoding;
    private Decoder? _decoder;

    public TextSource(ByteSource bytes, string name, string? encoding)
    {
        (_bytes, _name) = (bytes, name);
        var named = encoding is null ? null : Find(encoding);
        (string? marked, int markLength) = bytes.Start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => ("utf-8", 3),
            [0xFF, 0xFE, 0, 0, ..] => ("utf-32", 4),
            [0, 0, 0xFE, 0xFF, ..] => ("utf-32BE", 4),
            [0xFF, 0xFE, ..] => ("utf-16", 2),
            [0xFE, 0xFF, ..] => ("utf-16BE", 2),
            _ => (named is null ? UnmarkedUtf16(bytes.Start) : null, 0),
        };
        Use(marked is null ? named : Find(marked));
        bytes.Read(_block.AsSpan(0, markLength));
    }

    /// <summary>Whether the text was not UTF-8, so that its code page had to be assumed.</summary>
    public bool AssumedCodePage { get; private set; }

    /// <summary>Fills some of a buffer of two characters or more, and returns how many: zero at the end.</summary>
    public int Read(Span<char> buffer)
    {
        int count;
        while ((count = _decoder is null ? DecodeUtf8(buffer) : Decode(buffer)) == 0 && !_ended)
            Fill();

        if (buffer[..count].Contains('\0'))
        {
            throw new InvalidInputException(
                $"{_name} is a binary file, not text: line"
                + $" {_lineFeeds + buffer[..buffer.IndexOf('\0')].Count('\n') + 1} holds a zero byte.");
        }

        _lineFeeds += buffer[..count].Count('\n');
        return count;
    }

    /// <summary>Digits and delimiters in UTF-16 have a zero in every other byte.</summary>
    private static string? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int even = 0, odd = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            even += start[i] == 0 ? 1 : 0;
            odd += start[i + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(odd - even) <= start.Length / 4 ? null : odd > even ? "utf-16" : "utf-16BE";
    }

    private static Encoding Find(string name)
    {
        try
        {
            var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            string plain = name.Trim()
                .ToUpperInvariant()
                .Replace("UTF8", "UTF-8", StringComparison.Ordinal)
                .Replace("UTF16", "UTF-16", StringComparison.Ordinal);
            return int.TryParse(
                plain.StartsWith("CP", StringComparison.Ordinal) ? plain[2..] : plain,
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page, encoder, decoder)
                    ?? Encoding.GetEncoding(page, encoder, decoder)
                : CodePagesEncodingProvider.Instance.GetEncoding(plain, encoder, decoder)
                    ?? Encoding.GetEncoding(plain, encoder, decoder);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                $"The encoding {Wording.Quote(name)} (--encoding) is unknown. Examples: utf-8, utf-16, windows-1251,"
                    + " shift_jis.",
                fault);
        }
    }

    private void Use(Encoding? encoding) => (_encoding, _decoder) = (encoding, encoding?.GetDecoder());

    private void Fill()
    {
        _block.AsSpan(_start.._end).CopyTo(_block);
        (_start, _end) = (0, _end - _start);
        int count = _bytes.Read(_block.AsSpan(_end));
        _end += count;
        _ended = count == 0;
    }

    private int DecodeUtf8(Span<char> buffer)
    {
        var status = Utf8.ToUtf16(
            _block.AsSpan(_start.._end),
            buffer,
            out int read,
            out int written,
            replaceInvalidSequences: false,
            isFinalBlock: _ended);
        _start += read;
        _onlyAscii &= read == written;
        if (status != OperationStatus.InvalidData || written > 0)
            return written;
        if (!_onlyAscii)
            throw Undecodable($", line {_lineFeeds + 1},", "UTF-8", null);

        AssumedCodePage = true;
        Use(Find(Western));
        return Decode(buffer);
    }

    private int Decode(Span<char> buffer)
    {
        try
        {
            _decoder!.Convert(_block.AsSpan(_start.._end), buffer, _ended, out int read, out int written, out _);
            _start += read;
            return written;
        }
        catch (DecoderFallbackException fault)
        {
            throw Undecodable("", _encoding!.WebName, fault);
        }
    }

    private InvalidInputException Undecodable(string place, string encoding, Exception? fault) =>
        new(
            $"{_name}{place} has bytes that are not {encoding}: it is a binary file, is cut short,"
                + " or has another encoding (--encoding).",
            fault);
}
