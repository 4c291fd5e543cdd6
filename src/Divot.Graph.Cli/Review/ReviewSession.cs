using Divot.Graph.Cli.Terminal;
using Divot.Graph.Diagnostics;
using Divot.Graph.Export;
using Divot.Graph.IO;
using Divot.Graph.IO.Json;
using Divot.Graph.IO.Report;
using Divot.Graph.Revision;

namespace Divot.Graph.Cli.Review;

/// <summary>A result under review, with the corrections made so far.</summary>
internal sealed class ReviewSession
{
    private readonly Reviser _reviser;
    private readonly Knowledge _given;
    private readonly ReviewFiles _files;
    private readonly HtmlReport _report = new();
    private MarkedGraph _graph;
    private string[][] _corrections = [];
    private string _text = "[]", _savedText = "[]";

    /// <param name="reviser">Revises the result.</param>
    /// <param name="given">The knowledge from the command line.</param>
    /// <param name="files">Where to save.</param>
    public ReviewSession(Reviser reviser, Knowledge given, ReviewFiles files)
    {
        (_reviser, _given, _files) = (reviser, given, files);
        _graph = new MarkedGraph(reviser.With(given));
    }

    public DiscoveryResult Result => _graph.Result!;

    /// <summary>The corrections as flags, if the files do not hold them.</summary>
    public string? Unsaved => _text == _savedText || _corrections.Length == 0
        ? null
        : string.Join(' ', _corrections.Select(words => ShellWords.Flag($"--{words[0]}", words[1..])));

    private LiveReview State => new(_text, _text == _savedText);

    public string Page() => _report.Write(_graph, State);

    public string? Panel(string key) =>
        _graph.Edges.FirstOrDefault(edge => edge.Key == key) is { } found ? EdgePanel.Write(found, _graph) : null;

    /// <summary>Puts a list of corrections in place of the last, and gives the page's new content.</summary>
    /// <exception cref="InvalidInputException">They cannot be used, and nothing has changed.</exception>
    public string Correct(string json)
    {
        string[][] corrections = JsonInput.Read(json, list => list.List(words => words.Texts()));
        _graph = new MarkedGraph(_reviser.With(corrections.Aggregate(_given, Add)));
        (_corrections, _text) = (corrections, json);
        return _report.Main(_graph, State);
    }

    public string Save(CancellationToken cancellation)
    {
        string json = ResultJson.Write(Result) + "\n";
        _files.Write(json, KnowledgeFile.Write(Result.Knowledge), _report.Picture(_graph), cancellation);
        _savedText = _text;
        return $"Saved {Wording.List(_files.Paths)}.";
    }

    private static Knowledge Add(Knowledge knowledge, string[] correction) => correction switch
    {
        ["require", var cause, var effect] => knowledge.Require(cause, effect),
        ["drop", var first, var second] => knowledge.Drop(first, second),
        ["exogenous", var column] => knowledge.Exogenous(column),
        ["sink", var column] => knowledge.Sink(column),
        _ => throw new InvalidInputException($"There is no correction {Wording.Quote(string.Join(' ', correction))}."),
    };
}
