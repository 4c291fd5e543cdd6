using System.Collections.Concurrent;

namespace Divot.Graph.Benchmarks.Support;

/// <summary>Runs independent seeded trials side by side.</summary>
internal static class Trials
{
    /// <summary>The default settings on one thread, since the trials fill the processors.</summary>
    public static readonly DiscoveryOptions Defaults = new() { Threads = 1 };

    /// <summary>The outcome for each seed from zero up, in order.</summary>
    public static T[] Run<T>(int count, Func<int, T> trial)
    {
        var outcomes = new T[count];
        var seeds = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(seeds, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
            outcomes[seed] = trial(seed));
        return outcomes;
    }

    /// <summary>One trial on each of as many simulated tables.</summary>
    public static T[] Run<T>(int count, SimulationOptions simulation, Func<SimulatedData, T> trial) =>
        Run(count, seed => trial(Simulator.Simulate(simulation with { Seed = seed })));
}
