namespace Divot.Graph.Execution;

/// <summary>
/// Turns stages, and passes of work inside them, into one fraction that never falls. A stage does not know
/// how many passes it will need, so each pass claims a share of what is left of the stage.
/// </summary>
/// <param name="report">Receives the stage and the fraction.</param>
/// <param name="effort">All the work, in the units in which stages end.</param>
internal sealed class ProgressMeter(Action<string, double>? report, double effort = 1)
{
    /// <summary>Smaller advances are not worth a report.</summary>
    private const double LeastAdvance = 0.002;

    private readonly Lock _lock = new();
    private string _stage = "";
    private double _reported;
    private double _claimed;
    private double _stageEnd;

    /// <summary>Starts a stage that runs from the end of the last one to the given amount of work.</summary>
    public void Begin(string stage, double end)
    {
        (_stage, _reported, _claimed, _stageEnd) = (stage, _stageEnd, _stageEnd, Math.Min(1, end / effort));
        report?.Invoke(stage, _reported);
    }

    public void Finish() => report?.Invoke("Done", 1);

    /// <summary>Claims a share of the rest of the stage for a pass of items. Call the result after each item.</summary>
    public Action? Pass(int items, double share)
    {
        if (report is null)
            return null;

        double start = _claimed, length = share * (_stageEnd - start);
        _claimed += length;
        int done = 0;
        return () =>
        {
            lock (_lock)
            {
                double fraction = Math.Min(_stageEnd, start + length * ++done / items);
                if (fraction >= _reported + LeastAdvance)
                    report(_stage, _reported = fraction);
            }
        };
    }
}
