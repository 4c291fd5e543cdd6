using Divot.Graph.Numerics;

namespace Divot.Graph.Scoring;

/// <summary>A value for each module, computed once however many threads ask for it.</summary>
internal sealed class PerModule<T>(int variables)
    where T : class
{
    private readonly Dictionary<int[], Lazy<T>>[] _byChild = Array.ConvertAll(new object[variables], _ => new Dictionary<int[], Lazy<T>>(new ParentSetComparer()));

    public T Get(int child, int[] parents, Func<T> compute)
    {
        var known = _byChild[child];
        Lazy<T>? value;
        lock (known)
        {
            if (!known.TryGetValue(parents, out value))
                known[parents] = value = new Lazy<T>(compute);
        }

        return value.Value;
    }
}

internal sealed class ParentSetComparer : IEqualityComparer<int[]>
{
    public bool Equals(int[]? x, int[]? y) => x!.SameAs(y!);

    public int GetHashCode(int[] obj)
    {
        int hash = 0;
        foreach (int parent in obj)
            hash = hash * 1_000_003 + parent + 1;
        return hash;
    }
}
