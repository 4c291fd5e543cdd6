namespace Divot.Graph.Cli.Terminal;

/// <summary>Warnings and errors, on standard error.</summary>
internal sealed class Messages(TextWriter error)
{
    /// <summary>Whether warnings are dropped.</summary>
    public bool Quiet { get; set; }

    public bool HasErrors { get; private set; }

    public void Warn(string warning)
    {
        if (!Quiet)
            Print("warning", warning);
    }

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Warn(warning);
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
