namespace Divot.Graph.Indexing;

/// <summary>Small sets of row or variable numbers, kept as rising arrays that are never changed.</summary>
internal static class Indices
{
    /// <summary>0 to <paramref name="count"/> - 1.</summary>
    public static int[] Below(int count)
    {
        var indices = new int[count];
        for (int i = 0; i < count; i++)
            indices[i] = i;
        return indices;
    }

    public static int[] Where(int count, Func<int, bool> keep) => Below(count).Keep(keep);

    public static int[] Keep(this int[] set, Func<int, bool> keep)
    {
        var kept = new List<int>(set.Length);
        foreach (int index in set)
        {
            if (keep(index))
                kept.Add(index);
        }

        return kept.ToArray();
    }

    public static bool Has(this int[] set, int index)
    {
        foreach (int member in set)
        {
            if (member == index)
                return true;
        }

        return false;
    }

    public static int[] With(this int[] set, int index)
    {
        int place = 0;
        while (place < set.Length && set[place] < index)
            place++;
        if (place < set.Length && set[place] == index)
            return set;

        var larger = new int[set.Length + 1];
        Array.Copy(set, larger, place);
        larger[place] = index;
        Array.Copy(set, place, larger, place + 1, set.Length - place);
        return larger;
    }

    public static int[] Without(this int[] set, int index) => set.Keep(member => member != index);

    public static bool SameAs(this int[] set, int[] other) => set.AsSpan().SequenceEqual(other);

    /// <summary>The indices from the smallest key to the largest; ties keep the order of the indices' values.</summary>
    public static int[] SortedBy(this int[] indices, Func<int, double> key)
    {
        var keys = new double[indices.Length];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = key(indices[i]);
        int[] sorted = [.. indices];
        Array.Sort(keys, sorted);
        for (int start = 0, end = 0; start < keys.Length; start = end)
        {
            while (end < keys.Length && keys[end].Equals(keys[start]))
                end++;
            if (end - start > 1)
                Array.Sort(sorted, start, end - start);
        }

        return sorted;
    }

    /// <summary>The members at some places.</summary>
    public static int[] At(this int[] indices, int[] places) => Array.ConvertAll(places, place => indices[place]);

    /// <summary>The first <paramref name="count"/> indices, or all if there are fewer.</summary>
    public static int[] AtMost(this int[] indices, int count) => indices.Length <= count ? indices : indices[..count];
}
