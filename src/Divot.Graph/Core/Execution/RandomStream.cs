namespace Divot.Graph.Execution;

/// <summary>
/// A SplitMix64 stream named by a seed and a work item. Streams do not depend on the order in which
/// they are made, on the thread, or on the .NET version, as <see cref="Random"/> may.
/// </summary>
internal sealed class RandomStream
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private ulong _state;

    public RandomStream(long seed, params ReadOnlySpan<long> workItem)
    {
        _state = Mix((ulong)seed + GoldenGamma);
        foreach (long part in workItem)
            _state = Mix(_state + GoldenGamma + Mix((ulong)part));
    }

    public static RandomStream For(int seed, StreamPurpose purpose, params ReadOnlySpan<long> workItem) =>
        new(seed, [(long)purpose, .. workItem]);

    /// <summary>A one-to-one scrambling of 64 bits.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong NextBits() => Mix(_state += GoldenGamma);

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double NextUniform() => ((NextBits() >> 12) + 0.5) / (1L << 52);

    public double NextUniform(double low, double high) => low + (high - low) * NextUniform();

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1.</summary>
    public int NextIndex(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    public double NextNormal() => Math.Sqrt(-2 * Math.Log(NextUniform())) * Math.Cos(2 * Math.PI * NextUniform());

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = NextIndex(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
