using System.Text.RegularExpressions;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Reads the graph in lavaan's model syntax: regressions, covariances and latent factors.</summary>
internal static partial class LavaanReader
{
    public static bool Recognise(string text) =>
        Formula().Match(Statements(text).FirstOrDefault().Text ?? "") is { Success: true } first
        && first.Groups["right"].Value.Split('+').All(Term().IsMatch);

    public static CausalGraph Read(string text)
    {
        var graph = new GraphBuilder();

        // A defined parameter or a constraint says nothing about the graph.
        foreach (var (statement, line) in Statements(text).Where(statement => !Constraint().IsMatch(statement.Text)))
        {
            if (Formula().Match(statement) is not { Success: true } formula)
                throw Unexpected(statement, line);

            foreach (string left in formula.Groups["left"].Captures.Select(capture => capture.Value))
            {
                graph.Add(left, line);
                foreach (string term in formula.Groups["right"].Value.Split('+'))
                {
                    if (Term().Match(term) is not { Success: true } right)
                        throw Unexpected(statement, line);
                    Add(graph, left, formula.Groups["operator"].Value, right, line);
                }
            }
        }

        return graph.Build();
    }

    private static void Add(GraphBuilder graph, string left, string relation, Match term, int line)
    {
        string right = term.Groups["name"].Value;
        if (right == "1" || (right == left && relation == "~~"))
            return;

        graph.Add(right, line);
        if (relation == "=~")
            graph.Hide(left);
        if (!term.Groups["zero"].Success)
        {
            var atLeft = relation == "=~" ? EdgeEnd.Tail : EdgeEnd.Head;
            graph.Add(left, atLeft, relation == "~" ? EdgeEnd.Tail : EdgeEnd.Head, right, line);
        }
    }

    /// <summary>The statements without comments. One goes on where a line ends, or the next starts, with +.</summary>
    private static IEnumerable<(string Text, int Line)> Statements(string text)
    {
        (string Text, int Line) open = ("", 0);
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            foreach (string part in line.Split('#', '!')[0].Split(';', Trimmed))
            {
                bool goesOn = open.Text is [.., '+' or '~'] || (open.Text.Length > 0 && part[0] == '+');
                if (!goesOn && open.Text.Length > 0)
                    yield return open;
                open = goesOn ? (open.Text + part, open.Line) : (part, number);
            }
        }

        if (open.Text.Length > 0)
            yield return open;
    }

    private static InvalidInputException Unexpected(string statement, int line) => GraphBuilder.Fault(
        line,
        $"expected a formula such as 'y ~ a + b', 'a ~~ b' or 'f =~ a + b', but found {Wording.Quote(statement)}.");

    [GeneratedRegex(@"^(?<left>[\w.]+)(\s*\+\s*(?<left>[\w.]+))*\s*(?<operator>=~|~~|~)(?<right>[^~]+)$")]
    private static partial Regex Formula();

    /// <summary>A name after any modifiers. A coefficient that is fixed at zero is no edge.</summary>
    [GeneratedRegex(@"^\s*((?<zero>0(\.0*)?\s*\*)|[^*]+\*)*\s*(?<name>[\w.]+)\s*$", RegexOptions.NonBacktracking)]
    private static partial Regex Term();

    [GeneratedRegex("^[^~]*(:=|==|<|>)[^~]*$", RegexOptions.NonBacktracking)]
    private static partial Regex Constraint();
}
