using Divot.Graph.Indexing;

namespace Divot.Graph.Scoring;

/// <summary>A value for each module, computed once however many threads ask for it.</summary>
internal sealed class PerModule<T>(int variables)
    where T : class
{
    private readonly Dictionary<int[], Lazy<object>>[] _byChild =
        Array.ConvertAll(new object[variables], _ => new Dictionary<int[], Lazy<object>>(new IndexSetComparer()));

    public T Get(int child, int[] parents, Func<T> compute)
    {
        var known = _byChild[child];
        Lazy<object>? value;
        lock (known)
        {
            if (!known.TryGetValue(parents, out value))
                known[parents] = value = new Lazy<object>(compute);
        }

        return (T)value.Value;
    }
}
