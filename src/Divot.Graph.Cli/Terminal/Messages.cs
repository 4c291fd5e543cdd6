using Divot.Graph.Diagnostics;

namespace Divot.Graph.Cli.Terminal;

/// <summary>Warnings and errors, on standard error.</summary>
internal sealed class Messages(TextWriter error)
{
    /// <summary>Whether warnings are dropped.</summary>
    public bool Quiet { get; set; }

    /// <summary>
    /// The table's columns, and those on which the answer rests. Warnings about only the others are summed up.
    /// </summary>
    public (IReadOnlyList<string> All, IReadOnlyList<string> Used) Focus { get; set; } = ([], []);

    public bool HasErrors { get; private set; }

    public void Warn(string warning)
    {
        if (!Quiet)
            Print("warning", warning);
    }

    public void Warn(IEnumerable<string> warnings)
    {
        static string[] NamedIn(string warning, IEnumerable<string> columns) =>
            [.. columns.Where(name => warning.Contains(Wording.Quote(name), StringComparison.Ordinal))];
        var isAside = warnings.ToLookup(warning => warning.StartsWith("Column", StringComparison.Ordinal)
            && NamedIn(warning, Focus.Used) is [] && NamedIn(warning, Focus.All) is not []);
        foreach (string warning in isAside[false])
            Warn(warning);
        if (isAside[true].Any())
        {
            string columns = Wording.Names(isAside[true].SelectMany(warning => NamedIn(warning, Focus.All)).Distinct());
            Warn($"The answer does not use {columns}, so {Wording.Count(isAside[true].Count(), "warning")} about them "
                + $"{(isAside[true].Count() == 1 ? "is" : "are")} not shown. 'divot skeleton' shows them all.");
        }
    }

    public void Error(string message)
    {
        HasErrors = true;
        Print("error", message);
    }

    private void Print(string kind, string message)
    {
        try
        {
            error.WriteLine($"{kind}: {string.Join("\n  ", message.Split('\n').Select(InertText.Of))}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to report this, and the results may still be written.
        }
    }
}
