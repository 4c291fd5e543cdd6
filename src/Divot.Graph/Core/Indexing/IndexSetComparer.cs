namespace Divot.Graph.Indexing;

/// <summary>Compares the sets of <see cref="Indices"/> by their members.</summary>
internal sealed class IndexSetComparer : IEqualityComparer<int[]>
{
    public bool Equals(int[]? x, int[]? y) => x!.SameAs(y!);

    public int GetHashCode(int[] obj)
    {
        int hash = 0;
        foreach (int index in obj)
            hash = hash * 1_000_003 + index + 1;
        return hash;
    }
}
