namespace Divot.Graph.Execution;

/// <summary>
/// One thread's scratch memory, handed out like a stack so that fits and tests allocate no row-sized arrays.
/// What is taken after <see cref="Enter"/> is valid until that scope is disposed.
/// </summary>
internal sealed unsafe class Workspace
{
    private const int Alignment = 64;
    private const int SmallestChunk = 1 << 21;

    [ThreadStatic]
    private static Workspace? _current;

    private readonly List<byte[]> _chunks = [];
    private int _chunk;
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
        while (_chunk < _chunks.Count && _used + bytes + Alignment > _chunks[_chunk].Length)
        {
            _chunk++;
            _used = 0;
        }

        if (_chunk == _chunks.Count)
        {
            _chunks.Add(
                GC.AllocateUninitializedArray<byte>(
                    checked((int)Math.Max(SmallestChunk, bytes + bytes / 2 + Alignment)), pinned: true));
        }

        // The chunk is pinned for life, so the pointer outlives this block.
        fixed (byte* start = _chunks[_chunk])
        {
            byte* reserved = start + (-(long)start & (Alignment - 1)) + _used;
            _used += bytes;
            return reserved;
        }
    }

    internal readonly ref struct Scope(Workspace workspace)
    {
        private readonly int _chunk = workspace._chunk;
        private readonly long _used = workspace._used;

        public void Dispose()
        {
            workspace._chunk = _chunk;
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
