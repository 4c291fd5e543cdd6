namespace Divot.Graph.Cli.Terminal;

/// <summary>What a run reads from and writes to. Tests supply their own.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Takes results.</param>
/// <param name="Error">Takes progress, warnings and errors.</param>
/// <param name="ErrorIsTerminal">Whether a progress bar may be drawn.</param>
internal sealed record StandardStreams(
    Func<Stream> OpenInput, TextWriter Output, TextWriter Error, bool ErrorIsTerminal = false);
