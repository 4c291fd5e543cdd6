namespace Divot.Graph.Execution;

/// <summary>
/// Pinned memory that the threads' workspaces share. Work moves between more threads than run at once, and each would
/// otherwise keep enough for its largest fit.
/// </summary>
internal sealed class ChunkPool
{
    private const int SmallestChunk = 1 << 21;

    private readonly List<byte[]> _free = [];

    public static ChunkPool Shared { get; } = new();

    /// <summary>The smallest free chunk of at least so many bytes, or else a new one with room to grow.</summary>
    public byte[] Rent(int bytes)
    {
        lock (_free)
        {
            int place = PlaceOf(bytes);
            if (place < _free.Count)
            {
                byte[] chunk = _free[place];
                _free.RemoveAt(place);
                return chunk;
            }
        }

        return GC.AllocateUninitializedArray<byte>(Math.Max(SmallestChunk, checked(bytes + bytes / 2)), pinned: true);
    }

    public void Return(byte[] chunk)
    {
        lock (_free)
            _free.Insert(PlaceOf(chunk.Length), chunk);
    }

    /// <summary>The number of free chunks that are smaller. They are kept in rising order.</summary>
    private int PlaceOf(int bytes)
    {
        int place = 0;
        while (place < _free.Count && _free[place].Length < bytes)
            place++;
        return place;
    }
}
