using System.Runtime.ExceptionServices;

namespace Divot.Graph.Numerics;

/// <summary>Runs independent work items on a bounded number of threads. Results go by item number, never by arrival.</summary>
internal sealed class Workers(int threads, ProgressMeter meter, CancellationToken cancellation)
{
    public static Workers Single => new(1, new ProgressMeter(null), CancellationToken.None);

    public ProgressMeter Meter => meter;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Workers for use inside one item of <see cref="For"/>.</summary>
    public Workers Nested() => new(1, new ProgressMeter(null), cancellation);

    public T[] Map<T>(int count, Func<int, T> work, double shareOfStage = 0)
    {
        var results = new T[count];
        For(count, item => results[item] = work(item), shareOfStage);
        return results;
    }

    /// <summary>Runs every item. The first exception stops the others and is thrown as it is.</summary>
    public void For(int count, Action<int> work, double shareOfStage = 0)
    {
        var advance = shareOfStage > 0 ? meter.Pass(count, shareOfStage) : null;
        int taken = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = new Task[Math.Max(0, Math.Min(threads, count) - 1)];
        for (int i = 0; i < helpers.Length; i++)
            helpers[i] = Task.Run(Drain, CancellationToken.None);
        Drain();
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();

        void Drain()
        {
            try
            {
                for (int item; failure is null && (item = Interlocked.Increment(ref taken)) < count;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    work(item);
                    advance?.Invoke();
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
