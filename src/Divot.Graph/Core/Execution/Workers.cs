using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Divot.Graph.Indexing;

namespace Divot.Graph.Execution;

/// <summary>
/// Runs independent work items on a bounded number of threads. Results go by item number, never by arrival.
/// Loops may nest: an inner one is joined by whichever threads the outer one has no more work for.
/// </summary>
internal sealed class Workers
{
    private readonly StrongBox<int> _spareThreads;

    public Workers(int threads, ProgressMeter meter, CancellationToken cancellation)
        : this(new StrongBox<int>(threads - 1), meter, cancellation)
    {
    }

    private Workers(StrongBox<int> spareThreads, ProgressMeter meter, CancellationToken cancellation)
    {
        _spareThreads = spareThreads;
        Meter = meter;
        Cancellation = cancellation;
    }

    public static Workers Single => new(1, new ProgressMeter(null), CancellationToken.None);

    public ProgressMeter Meter { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The same threads, for work inside one item, which reports no progress of its own.</summary>
    public Workers Nested() => new(_spareThreads, new ProgressMeter(null), Cancellation);

    /// <summary>Each item's result.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="work">The work on one.</param>
    /// <param name="shareOfStage">
    /// How much of what is left of the present stage this is, for the progress meter.
    /// </param>
    /// <param name="size">
    /// A guess at each item's cost. Large items start first, so that no thread is left alone with one at the end.
    /// </param>
    public T[] Map<T>(int count, Func<int, T> work, double shareOfStage = 0, Func<int, double>? size = null)
    {
        var results = new T[count];
        int[] order = size is null ? Indices.Below(count) : Indices.Below(count).SortedBy(item => -size(item));
        For(count, place => results[order[place]] = work(order[place]), shareOfStage);
        return results;
    }

    /// <summary>Runs every item. The first exception stops the others and is thrown as it is.</summary>
    public void For(int count, Action<int> work, double shareOfStage = 0)
    {
        var advance = shareOfStage > 0 ? Meter.Pass(count, shareOfStage) : null;
        int taken = -1;
        ExceptionDispatchInfo? failure = null;
        List<Task> helpers = [];
        Drain(recruits: true);
        if (helpers.Count > 0)
        {
            // While this thread waits, its place is free for a loop nested in the last items.
            Interlocked.Increment(ref _spareThreads.Value);
            Task.WaitAll(helpers, CancellationToken.None);
            Interlocked.Decrement(ref _spareThreads.Value);
        }

        failure?.Throw();

        void Drain(bool recruits)
        {
            try
            {
                for (int item; failure is null && (item = Interlocked.Increment(ref taken)) < count;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    while (recruits && item + helpers.Count + 1 < count && TryClaimThread())
                        helpers.Add(Task.Run(Help, CancellationToken.None));
                    work(item);
                    advance?.Invoke();
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        void Help()
        {
            Drain(recruits: false);
            Interlocked.Increment(ref _spareThreads.Value);
        }
    }

    private bool TryClaimThread() =>
        Volatile.Read(ref _spareThreads.Value) is > 0 and var spare
            && Interlocked.CompareExchange(ref _spareThreads.Value, spare - 1, spare) == spare;
}
