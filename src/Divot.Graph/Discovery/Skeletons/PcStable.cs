using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Independence;
using Divot.Graph.Indexing;
using MathNet.Numerics;

namespace Divot.Graph.Skeletons;

/// <summary>How far the PC stage looks for a separating set.</summary>
/// <param name="Depth">The largest set.</param>
/// <param name="SetsPerDepth">
/// The most sets of one size that are tried from each end of a link, likeliest first.
/// </param>
internal sealed record PcLimits(int Depth, int SetsPerDepth)
{
    /// <summary>
    /// The rows that the tests of one size of set may read, for each column. That holds a dense table's search to about
    /// the time of a whole analysis.
    /// </summary>
    private const double RowsPerColumn = 150_000;

    /// <summary>The tests for one size of set. Beyond, each end of a link gets only its likeliest sets.</summary>
    public int TestsPerDepth { get; private init; } = int.MaxValue;

    /// <summary>Before the repair step, which drops what a deeper search would, at less cost.</summary>
    public static PcLimits BeforeRepair { get; } = new(3, 10);

    /// <summary>For PC alone: complete for every variable with up to 13 neighbours, and bounded beyond.</summary>
    public static PcLimits Alone { get; } = new(12, 1000);

    /// <summary>These limits, and one on the tests. However few its rows, a test costs as much as a thousand.</summary>
    public PcLimits Rationed(int columns, int rows) =>
        this with { TestsPerDepth = (int)(RowsPerColumn * columns / Math.Max(1000, rows)) };

    /// <summary>The most sets for each end, given the pools that they are taken from.</summary>
    public int SetsFor(int size, int[][] neighbours)
    {
        double Tests(int most) => neighbours.Where(pool => pool.Length > size)
            .Sum(pool => pool.Length * Math.Min(most, SpecialFunctions.Binomial(pool.Length - 1, size)));
        int sets = SetsPerDepth;
        while (sets > 1 && Tests(sets) > TestsPerDepth)
            sets /= 2;
        return sets;
    }
}

/// <summary>
/// The skeleton search of PC-stable (Colombo and Maathuis 2014): neighbourhoods are frozen while each size of set is
/// tried.
/// </summary>
internal static class PcStable
{
    /// <summary>
    /// The links that no set separates, most dependent first. Required links stay, and those forbidden both ways are
    /// never tested.
    /// </summary>
    public static List<Link> FindSkeleton(
        int count, IDependenceTester tester, EdgeRules rules, double alpha, PcLimits limits, Workers workers)
    {
        double threshold = Math.Log(alpha);
        var dependence = workers.Map(count, b =>
        {
            var logPValues = new double[b];
            for (int a = 0; a < b; a++)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                if (IsRequired(a, b))
                    logPValues[a] = double.MinValue;
                else if (rules.Allows(a, b) || rules.Allows(b, a))
                    logPValues[a] = tester.LogPValue(a, b, []);
            }

            return logPValues;
        }, 0.3);

        double LogP(int a, int b) => a < b ? dependence[b][a] : dependence[a][b];
        bool IsRequired(int a, int b) => rules.Requires(a, b) || rules.Requires(b, a);

        var neighbours = workers.Map(count, v => Indices.Where(count, u => u != v && LogP(u, v) <= threshold));
        for (int depth = 1; depth <= limits.Depth; depth++)
        {
            var links = Links(neighbours);
            var separated = new bool[links.Count];
            int sets = limits.SetsFor(depth, neighbours);
            workers.For(links.Count, i =>
            {
                var (a, b) = links[i];
                separated[i] = !IsRequired(a, b) && IsSeparated(a, b, depth, sets);
            }, 0.5);

            var kept = new List<int>[count];
            for (int v = 0; v < count; v++)
                kept[v] = [];
            for (int i = 0; i < links.Count; i++)
            {
                if (separated[i])
                    continue;
                kept[links[i].From].Add(links[i].To);
                kept[links[i].To].Add(links[i].From);
            }

            neighbours = Array.ConvertAll(kept, list => list.ToArray());
        }

        var skeleton = Links(neighbours);
        return [.. Indices.Below(skeleton.Count)
            .SortedBy(i => LogP(skeleton[i].From, skeleton[i].To))
            .Select(i => skeleton[i])];

        bool IsSeparated(int a, int b, int depth, int sets)
        {
            var tried = new HashSet<int[]>(new IndexSetComparer());
            foreach (int end in (ReadOnlySpan<int>)[a, b])
            {
                // A separator depends on both ends, so those whose weaker dependence is strongest come first.
                int[] pool =
                    neighbours[end].Keep(v => v != a && v != b).SortedBy(v => Math.Max(LogP(v, a), LogP(v, b)));
                foreach (int[] given in Subsets(pool, depth, sets))
                {
                    workers.Cancellation.ThrowIfCancellationRequested();
                    if (tried.Add(given) && tester.LogPValue(a, b, given) > threshold)
                        return true;
                }
            }

            return false;
        }
    }

    private static List<Link> Links(int[][] neighbours)
    {
        List<Link> links = [];
        for (int b = 0; b < neighbours.Length; b++)
        {
            foreach (int a in neighbours[b])
            {
                if (a < b)
                    links.Add(new Link(a, b));
            }
        }

        return links;
    }

    /// <summary>
    /// Subsets in colexicographic order, which uses up the front of the pool before it takes a later member.
    /// </summary>
    private static IEnumerable<int[]> Subsets(int[] pool, int size, int most)
    {
        int[] picks = Indices.Below(size);
        for (int made = 0; made < most && picks[^1] < pool.Length; made++)
        {
            int[] subset = [];
            foreach (int pick in picks)
                subset = subset.With(pool[pick]);
            yield return subset;

            int place = 0;
            for (; place < size - 1 && picks[place] + 1 == picks[place + 1]; place++)
                picks[place] = place;
            picks[place]++;
        }
    }
}
