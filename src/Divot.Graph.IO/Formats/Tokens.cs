using System.Text.RegularExpressions;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Steps through a text whose words, strings and symbols a pattern tells apart.</summary>
internal sealed class Tokens
{
    private readonly string _text;
    private Match _match;
    private int _counted;

    /// <param name="text">The text.</param>
    /// <param name="pattern">
    /// Matches one token: a <c>comment</c>, the inside of a <c>string</c>, a bare <c>word</c>, or else a symbol.
    /// </param>
    public Tokens(string text, Regex pattern)
    {
        _text = text;
        _match = Settle(pattern.Match(text));
    }

    public int Line { get; private set; } = 1;

    public bool AtEnd => !_match.Success;

    public bool AtName => _match.Groups["string"].Success || _match.Groups["word"].Success;

    /// <summary>Whether this symbol or bare word comes next.</summary>
    public bool At(string token) => _match.ValueSpan.Equals(token, StringComparison.OrdinalIgnoreCase);

    public bool Skip(string token)
    {
        bool found = At(token);
        if (found)
            Take();
        return found;
    }

    public void Expect(string token)
    {
        if (!Skip(token))
            throw Unexpected($"'{token}'");
    }

    public string TakeName(string wanted = "a name") => AtName ? Take() : throw Unexpected(wanted);

    /// <summary>Returns the present token, without any quotes, and moves to the next.</summary>
    public string Take()
    {
        string taken = _match.Groups["string"] is { Success: true } inside ? inside.Value : _match.Value;
        _match = Settle(_match.NextMatch());
        return taken;
    }

    public InvalidInputException Unexpected(string wanted) => GraphBuilder.Fault(
        Line, $"expected {wanted}, but {(AtEnd ? "the text ends" : "found " + Wording.Quote(_match.Value))}.");

    /// <summary>Moves past comments, and counts the lines up to the token after them.</summary>
    private Match Settle(Match match)
    {
        while (match.Groups["comment"].Success)
            match = match.NextMatch();
        int place = match.Success ? match.Index : _counted;
        Line += _text.AsSpan(_counted..place).Count('\n');
        _counted = place;
        return match;
    }
}
