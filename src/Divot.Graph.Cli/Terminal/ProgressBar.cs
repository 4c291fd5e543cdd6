using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Divot.Graph.Cli.Terminal;

/// <summary>
/// Shows the stage and the time left on standard error, from a thread of its own, and erases itself at the end.
/// </summary>
internal sealed class ProgressBar : IProgress<DiscoveryProgress>, IDisposable
{
    /// <summary>A shorter run shows no bar, and never pays for loading Spectre.Console.</summary>
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(700);

    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(200);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _stop;
    private readonly Thread _drawer;
    private DiscoveryProgress _latest;

    public ProgressBar(string firstStage, CancellationToken cancellation)
    {
        _latest = new DiscoveryProgress(firstStage, 0);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _drawer = new Thread(DrawIfSlow) { IsBackground = true };
        _drawer.Start();
    }

    public void Report(DiscoveryProgress value)
    {
        lock (_gate)
            _latest = value with { Fraction = Math.Max(value.Fraction, _latest.Fraction) };
    }

    public void Dispose()
    {
        _stop.Cancel();
        _drawer.Join();
        _stop.Dispose();
    }

    private void DrawIfSlow()
    {
        try
        {
            if (!_stop.Token.WaitHandle.WaitOne(Delay))
                Draw();
        }
        catch (Exception exception) when (exception is IOException or OutOfMemoryException or InvalidOperationException)
        {
            // The analysis can do without its bar.
        }
    }

    private void Draw()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        });
        if (!console.Profile.Capabilities.Ansi)
            return;

        var columns = new ProgressColumn[]
        {
            new TaskDescriptionColumn(),
            new ProgressBarColumn { Width = 24 },
            new PercentageColumn(),
            new TimeLeftColumn(_start),
        };
        console.Progress().AutoRefresh(false).AutoClear(true).Columns(columns).Start(context =>
        {
            var task = context.AddTask("Working", maxValue: 1);
            do
            {
                lock (_gate)
                    (task.Description, task.Value) = (Markup.Escape(InertText.Of(_latest.Stage)), _latest.Fraction);
                context.Refresh();
            }
            while (!_stop.Token.WaitHandle.WaitOne(Frame));
        });
    }

    private sealed class TimeLeftColumn(long start) : ProgressColumn
    {
        private readonly TimeLeft _estimate = new();

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime)
        {
            var elapsed = Stopwatch.GetElapsedTime(start);
            _estimate.Record(elapsed, task.Value);
            return new Text(_estimate.At(elapsed, task.Value));
        }
    }
}
