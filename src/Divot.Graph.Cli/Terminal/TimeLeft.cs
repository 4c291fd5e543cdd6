namespace Divot.Graph.Cli.Terminal;

/// <summary>
/// Estimates the time left from the pace over the later half of the run so far. The first stages of a dense table go
/// much faster than the rest, so the pace since the start promises too much.
/// </summary>
internal sealed class TimeLeft
{
    /// <summary>Before this, the pace is mostly that of starting up.</summary>
    private static readonly TimeSpan TellingTime = TimeSpan.FromSeconds(3);

    /// <summary>A stage that reports nothing for a while slows the estimated pace at most this many times.</summary>
    private const double MostSlowing = 4;

    private readonly Queue<(TimeSpan Elapsed, double Fraction)> _recent = new();
    private (TimeSpan Elapsed, double Fraction) _halfway;

    /// <summary>Notes how much is done by now.</summary>
    public void Record(TimeSpan elapsed, double fraction)
    {
        _recent.Enqueue((elapsed, fraction));
        while (_recent.TryPeek(out var oldest) && oldest.Elapsed <= elapsed / 2)
            _halfway = _recent.Dequeue();
    }

    /// <summary>The estimate in words, or nothing while there is no pace to go by.</summary>
    public string At(TimeSpan elapsed, double fraction)
    {
        if (fraction is <= 0 or >= 1 || elapsed < TellingTime)
            return "";

        double recent = (fraction - _halfway.Fraction) / (elapsed - _halfway.Elapsed).TotalSeconds;
        double seconds = (1 - fraction) / Math.Max(recent, fraction / elapsed.TotalSeconds / MostSlowing);
        return seconds switch
        {
            < 90 => $"about {Math.Max(1, (long)Math.Round(seconds))} s left",
            < 90 * 60 => $"about {(long)Math.Round(seconds / 60)} min left",
            _ => $"about {(long)Math.Round(seconds / 3600)} h left",
        };
    }
}
