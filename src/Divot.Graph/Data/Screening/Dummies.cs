using System.Numerics;

namespace Divot.Graph.Screening;

/// <summary>
/// Finds yes-or-no columns of which at most one is set in any row, and makes one category of them. Apart, each would
/// seem to cause the others.
/// </summary>
internal static class Dummies
{
    /// <summary>The level of the rows in which no dummy is set.</summary>
    private const string Reference = "(none)";

    /// <summary>The log of the odds against a column missing the others by chance, among thousands tried.</summary>
    private const double LeastEvidence = 15;

    /// <summary>A name made of more names than this gives only the first and the last.</summary>
    private const int MostJoined = 4;

    /// <param name="ledger">The columns.</param>
    /// <param name="taken">The names that a category cannot have.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static void Find(Derivations ledger, IEnumerable<string> taken, CancellationToken cancellation)
    {
        List<Flags> free = [.. ledger.ByShape.Where(IsFlag).Select(column => new Flags(column))
            .OrderByDescending(flags => flags.Count)];
        for (int seed = 0; seed < free.Count; seed++)
        {
            cancellation.ThrowIfCancellationRequested();
            var family = BeyondChance(Exclusive(free[seed..]));
            if (family.Count < 2)
                continue;

            Settle(family.OrderBy(column => column.Name, StringComparer.Ordinal).ToList(), ledger, taken);
            seed -= family.Contains(free[seed].Column) ? 1 : 0;
            free.RemoveAll(flags => family.Contains(flags.Column));
        }
    }

    private static bool IsFlag(ScaledColumn column) => column.Source is { Type: ColumnType.Binary, Levels: { } levels }
        && (levels[0].ToUpperInvariant(), levels[1].ToUpperInvariant()) is ("0", "1") or ("FALSE", "TRUE");

    /// <summary>The first column, and each later one that is never set together with one that was taken.</summary>
    private static List<ScaledColumn> Exclusive(List<Flags> candidates)
    {
        ulong[] union = new ulong[candidates[0].Bits.Length];
        List<ScaledColumn> family = [];
        foreach (var flags in candidates.Where(flags => !flags.Meets(union)))
        {
            family.Add(flags.Column);
            for (int i = 0; i < union.Length; i++)
                union[i] |= flags.Bits[i];
        }

        return family;
    }

    /// <summary>Drops, weakest first, the columns that are so rare that they could miss the others by chance.</summary>
    private static List<ScaledColumn> BeyondChance(List<ScaledColumn> family)
    {
        int[] rows = family.Count > 1 ? ScaledColumn.CompleteRows(family) : [];
        var counts = family.ToDictionary(column => column, column => rows.Sum(row => column.Source.Values[row]));
        while (counts.Count > 1)
        {
            double set = counts.Values.Sum();
            double Evidence(ScaledColumn column) =>
                counts[column] == 0 ? 0 : -counts[column] * Math.Log(1 - (set - counts[column]) / rows.Length);
            var weakest = family.Where(counts.ContainsKey).MinBy(Evidence)!;
            if (Evidence(weakest) >= LeastEvidence)
                break;
            counts.Remove(weakest);
        }

        return family.FindAll(counts.ContainsKey);
    }

    /// <summary>Two columns of unlike names may also be a cause and an effect that it rules out.</summary>
    private static void Settle(List<ScaledColumn> family, Derivations ledger, IEnumerable<string> taken)
    {
        string[] names = [.. family.Select(column => column.Name)];
        string? stem = Stem(names);
        if (family.Exists(ledger.IsPinned) || (family.Count == 2 && stem is null)
            || family.Count >= Tables.TableLimits.Levels || family.Count == ledger.Kept.Count)
        {
            ledger.Keep(
                family, $"Columns {Derivation.Names(family)} are never set together, like the dummies of one category");
            return;
        }

        HashSet<string> used = [.. taken, .. ledger.Merged.Select(column => column.Name)];
        string name = stem is not null && !used.Contains(stem)
            ? stem
            : string.Join('/', names.Length <= MostJoined ? names : [names[0], "...", names[^1]]);
        while (used.Contains(name))
            name += "_";
        ledger.Merge(family, Column.FromText(name, Enumerable.Range(0, family[0].Length).Select(row =>
            family.Find(column => column.Source.Values[row] == 1)?.Name
            ?? (family.TrueForAll(column => column.Source.Values[row] == 0) ? Reference : null))));
    }

    /// <summary>The whole words with which all the names start, as in region_north and region_west.</summary>
    private static string? Stem(string[] names)
    {
        int length = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        bool EndsWord(string name) => length == name.Length || !char.IsLetter(name[length])
            || (char.IsUpper(name[length]) && char.IsLower(name[length - 1]));
        while (length > 0 && !(char.IsLetter(names[0][length - 1]) && Array.TrueForAll(names, EndsWord)))
            length--;
        return length > 1 ? names[0][..length] : null;
    }

    /// <summary>The rows in which a column is set, as bits.</summary>
    private sealed class Flags
    {
        public Flags(ScaledColumn column)
        {
            Column = column;
            Bits = new ulong[column.Length / 64 + 1];
            for (int row = 0; row < column.Length; row++)
                Bits[row / 64] |= column.Source.Values[row] == 1 ? 1UL << (row % 64) : 0;
            Count = Bits.Sum(BitOperations.PopCount);
        }

        public ScaledColumn Column { get; }

        public ulong[] Bits { get; }

        public int Count { get; }

        public bool Meets(ulong[] other)
        {
            for (int i = 0; i < Bits.Length; i++)
            {
                if ((Bits[i] & other[i]) != 0)
                    return true;
            }

            return false;
        }
    }
}
