namespace Divot.Graph.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>A fault in divot itself.</summary>
    public const int Fault = 1;

    /// <summary>Bad input or usage, or no room in memory or on disk.</summary>
    public const int Refused = 2;

    // As a shell reports them: 128 plus the number of the signal.
    public const int Interrupted = 130;
    public const int Terminated = 143;
}
