namespace Divot.Graph.Execution;

/// <summary>
/// One thread's scratch memory, handed out like a stack so that fits and tests allocate no row-sized arrays.
/// What is taken after <see cref="Enter"/> is valid until that scope is disposed.
/// </summary>
internal sealed unsafe class Workspace
{
    private const int Alignment = 64;

    [ThreadStatic]
    private static Workspace? _current;

    private readonly List<byte[]> _chunks = [ChunkPool.Shared.Rent(0)];
    private long _used;

    private static Workspace Current => _current ??= new Workspace();

    public static Scope Enter() => new(Current);

    /// <summary>Room for values that the caller will overwrite.</summary>
    public static Scratch<T> Take<T>(int count)
        where T : unmanaged => new((T*)Current.Reserve((long)count * sizeof(T)), count);

    public static Scratch<T> TakeZeroed<T>(int count)
        where T : unmanaged
    {
        var scratch = Take<T>(count);
        scratch.Span.Clear();
        return scratch;
    }

    private byte* Reserve(long bytes)
    {
        bytes = (bytes + Alignment - 1) / Alignment * Alignment;
        if (_used + bytes + Alignment > _chunks[^1].Length)
        {
            _chunks.Add(ChunkPool.Shared.Rent(checked((int)(bytes + Alignment))));
            _used = 0;
        }

        // The chunk is pinned for life, so the pointer outlives this block.
        fixed (byte* start = _chunks[^1])
        {
            byte* reserved = start + (-(long)start & (Alignment - 1)) + _used;
            _used += bytes;
            return reserved;
        }
    }

    internal readonly ref struct Scope(Workspace workspace)
    {
        private readonly int _chunksKept = workspace._chunks.Count;
        private readonly long _used = workspace._used;

        public void Dispose()
        {
            for (var chunks = workspace._chunks; chunks.Count > _chunksKept; chunks.RemoveAt(chunks.Count - 1))
                ChunkPool.Shared.Return(chunks[^1]);
            workspace._used = _used;
        }
    }
}

/// <summary>A run of <see cref="Workspace"/> memory. Unlike a span it can be a field of a short-lived object.</summary>
internal readonly unsafe struct Scratch<T>(T* start, int length)
    where T : unmanaged
{
    public T* Start { get; } = start;

    public int Length { get; } = length;

    public Span<T> Span => new(Start, Length);

    public ref T this[int index] => ref Span[index];
}
