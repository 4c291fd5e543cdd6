using System.Runtime.InteropServices;

namespace Divot.Graph.Cli;

/// <summary>
/// Turns Ctrl+C and SIGTERM into cancellation, and ends the process if the work does not stop by itself.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>
    /// A read from a silent pipe never sees the token. This leaves time to exit within a second all the same.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _terminate;

    public Interruption()
    {
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    }

    public CancellationToken Token => _source.Token;

    public int SignalExitCode { get; private set; } = ExitCode.Interrupted;

    /// <summary>The source is left alive, since a signal may be on its way to it.</summary>
    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        SignalExitCode = context.Signal == PosixSignal.SIGTERM ? ExitCode.Terminated : ExitCode.Interrupted;
        new Thread(ExitAfterGrace) { IsBackground = true }.Start();
        _source.Cancel();
    }

    private void ExitAfterGrace()
    {
        Thread.Sleep(Grace);
        Environment.Exit(SignalExitCode);
    }
}
