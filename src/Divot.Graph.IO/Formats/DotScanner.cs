using System.Text;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Cuts DOT, and dagitty's dialect of it, into names and symbols. It holds one token at a time.</summary>
internal sealed class DotScanner
{
    private readonly string _text;
    private readonly bool _dagitty;
    private int _position;
    private int _line = 1;
    private Kind _kind;

    public DotScanner(string text, bool dagitty)
    {
        _text = text;
        _dagitty = dagitty;
        Take();
    }

    private enum Kind
    {
        End,
        Bare,
        Quoted,
        Symbol,
        EdgeMark,
    }

    public string Token { get; private set; } = "";

    public int Line { get; private set; }

    public bool AtEnd => _kind == Kind.End;

    public bool AtName => _kind is Kind.Bare or Kind.Quoted;

    public bool AtEdgeMark => _kind == Kind.EdgeMark;

    public bool At(string symbol) => _kind == Kind.Symbol && Token == symbol;

    public bool AtWord(string word) => _kind == Kind.Bare && Token.Equals(word, StringComparison.OrdinalIgnoreCase);

    public bool Skip(string symbol) => SkipIf(At(symbol));

    public bool SkipWord(string word) => SkipIf(AtWord(word));

    public void Expect(string symbol)
    {
        if (!Skip(symbol))
            throw Unexpected($"'{symbol}'");
    }

    /// <summary>A name, which may be several strings joined by plus signs.</summary>
    public string TakeName()
    {
        var name = new StringBuilder();
        do
        {
            name.Append(AtName ? Take() : throw Unexpected("a name"));
        }
        while (Skip("+"));
        return name.ToString();
    }

    public InvalidInputException Unexpected(string wanted) =>
        GraphBuilder.Fault(
            Line, $"expected {wanted}, but {(AtEnd ? "the text ends" : "found " + Wording.Quote(Token))}.");

    /// <summary>Returns the present token and moves to the next.</summary>
    public string Take()
    {
        string taken = Token;
        SkipBlanks();
        Line = _line;
        (_kind, Token) = _text.AsSpan(_position) switch
        {
            [] => (Kind.End, ""),
            ['"', ..] => (Kind.Quoted, Quoted()),
            ['<' or '@' or '-', '-', '>' or '@', ..] or ['@', '-', '-', ..] when _dagitty =>
                (Kind.EdgeMark, Advance(3)),
            ['<', '-', ..] when _dagitty => (Kind.EdgeMark, Advance(2)),
            ['-', '>' or '-', ..] => (Kind.EdgeMark, Advance(2)),
            ['<', ..] when !_dagitty => (Kind.Quoted, Html()),
            ['-', (>= '0' and <= '9') or '.', ..] => (Kind.Bare, Bare()),
            [var first, ..] when IsBare(first) => (Kind.Bare, Bare()),
            _ => (Kind.Symbol, Advance(1)),
        };
        return taken;
    }

    private static bool IsBare(char c) =>
        char.IsAsciiLetterOrDigit(c) || c is '_' or '.' || !(char.IsAscii(c) || char.IsWhiteSpace(c));

    private bool SkipIf(bool matches)
    {
        if (matches)
            Take();
        return matches;
    }

    private string Advance(int length)
    {
        string part = _text.Substring(_position, length);
        _position += length;
        _line += part.AsSpan().Count('\n');
        return part;
    }

    private void SkipBlanks()
    {
        while (true)
        {
            var rest = _text.AsSpan(_position);
            int length = rest switch
            {
                ['#', ..] or ['/', '/', ..] => rest.IndexOfAny('\n', '\r') is >= 0 and var end ? end : rest.Length,
                ['/', '*', ..] =>
                    rest[2..].IndexOf("*/") is >= 0 and var end
                        ? end + 4
                        : throw GraphBuilder.Fault(_line, "a comment is never closed."),
                _ => rest.Length - rest.TrimStart().Length,
            };
            if (length == 0)
                return;
            Advance(length);
        }
    }

    private string Bare()
    {
        int end = _position + 1;
        while (end < _text.Length && IsBare(_text[end]))
            end++;
        return Advance(end - _position);
    }

    private string Quoted()
    {
        var value = new StringBuilder();
        for (int i = _position + 1; i < _text.Length; i++)
        {
            switch (_text.AsSpan(i))
            {
                case ['"', ..]:
                    Advance(i + 1 - _position);
                    return value.ToString();
                case ['\\', '"' or '\\', ..]:
                    value.Append(_text[++i]);
                    break;
                case ['\\', '\n', ..]:
                    i++;
                    break;
                case ['\\', '\r', '\n', ..]:
                    i += 2;
                    break;
                default:
                    value.Append(_text[i]);
                    break;
            }
        }

        throw GraphBuilder.Fault(_line, "a quote is never closed.");
    }

    private string Html()
    {
        for (int i = _position, depth = 0; i < _text.Length; i++)
        {
            depth += _text[i] switch { '<' => 1, '>' => -1, _ => 0 };
            if (depth == 0)
                return Advance(i + 1 - _position)[1..^1];
        }

        throw GraphBuilder.Fault(_line, "a '<' is never closed.");
    }
}
