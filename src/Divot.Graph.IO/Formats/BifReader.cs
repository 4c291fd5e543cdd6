using System.Text.RegularExpressions;
using System.Xml.Linq;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.IO.Formats;

/// <summary>Reads the structure of a Bayesian network in BIF or XMLBIF, and skips its probabilities.</summary>
internal static partial class BifReader
{
    public static bool Recognise(string text)
    {
        var tokens = new Tokens(text, Token());
        if (!tokens.Skip("network") && !tokens.Skip("variable"))
            return false;
        for (int line = tokens.Line; tokens.AtName && tokens.Line == line;)
            tokens.Take();
        return tokens.At("{");
    }

    public static CausalGraph Read(string text)
    {
        var (variables, families) = XmlInput.RootName(text) is null ? ReadText(text) : ReadXml(XmlInput.Load(text));
        var graph = new GraphBuilder();
        foreach (var (name, line) in variables)
            graph.Declare(name, line);
        foreach (var (child, parents, line) in families)
        {
            graph.RequireListed(child, child, line);
            foreach (string parent in parents)
                graph.Join(new(parent, child), line);
        }

        // Parents stand only in the tables, so a file that was cut off would pass for a sparser graph.
        string[] lacking =
            [.. variables.Select(variable => variable.Name).Except(families.Select(family => family.Child))];
        return lacking.Length == 0
            ? graph.Build()
            : throw new InvalidInputException(
                $"The network has no probabilities for {Wording.Names(lacking)}, so their parents are unknown."
                + " Is the file cut off?");
    }

    private static (List<Variable>, List<Family>) ReadText(string text)
    {
        var tokens = new Tokens(text, Token());
        List<Variable> variables = [];
        List<Family> families = [];
        while (!tokens.AtEnd)
        {
            int line = tokens.Line;
            if (tokens.Skip("variable"))
                variables.Add(new(string.Join(' ', [tokens.TakeName(), .. Words(tokens)]), line));
            else if (tokens.Skip("probability"))
                families.Add(ReadFamily(tokens, [.. variables.Select(variable => variable.Name)]));
            else if (!tokens.Skip("network"))
                throw tokens.Unexpected("'network', 'variable' or 'probability'");
            else
                Words(tokens);
            SkipBlock(tokens);
        }

        return (variables, families);
    }

    /// <summary><c>( child | parent, parent )</c>. Older files leave out the bar and the commas.</summary>
    private static Family ReadFamily(Tokens tokens, HashSet<string> declared)
    {
        int line = tokens.Line;
        tokens.Expect("(");
        List<string> names = [];
        do
        {
            // Some writers leave a name with spaces bare.
            List<string> words = [tokens.TakeName(names.Count == 0 ? "a name" : "a parent or ')'"), .. Words(tokens)];
            names.AddRange(declared.Contains(string.Join(' ', words)) ? [string.Join(' ', words)] : words);
            _ = tokens.Skip("|") || tokens.Skip(",");
        }
        while (!tokens.Skip(")"));
        return new(names[0], names[1..], line);
    }

    private static List<string> Words(Tokens tokens)
    {
        List<string> words = [];
        while (tokens.AtName)
            words.Add(tokens.Take());
        return words;
    }

    private static void SkipBlock(Tokens tokens)
    {
        tokens.Expect("{");
        for (int depth = 1; depth > 0; tokens.Take())
        {
            if (tokens.AtEnd)
                throw tokens.Unexpected("'}'");
            if (tokens.At("{"))
                depth++;
            if (tokens.At("}"))
                depth--;
        }

        tokens.Skip(";");
    }

    private static (List<Variable>, List<Family>) ReadXml(XElement root) =>
    (
        [.. root.Within("VARIABLE").Select(variable => new Variable(variable.TextOf("NAME"), variable.Line()))],
        [
            .. root.Within("DEFINITION").Concat(root.Within("PROBABILITY")).Select(table => new Family(
                table.TextOf("FOR"), [.. table.Children("GIVEN").Select(given => given.Value.Trim())], table.Line())),
        ]);

    [GeneratedRegex("""(?<comment>//.*|/\*(?s:.*?)(\*/|\z))|"(?<string>[^"]*)"|(?<word>[^\s"{}()|,;]+)|\S""")]
    private static partial Regex Token();

    private sealed record Variable(string Name, int Line);

    private sealed record Family(string Child, List<string> Parents, int Line);
}
