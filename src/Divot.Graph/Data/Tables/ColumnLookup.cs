using Divot.Graph.Diagnostics;

namespace Divot.Graph.Tables;

/// <summary>Finds columns by name, and suggests the nearest where there is none.</summary>
internal static class ColumnLookup
{
    /// <summary>Names are told apart long before this, and comparing them takes the product of their lengths.</summary>
    private const int ComparedLength = 64;

    /// <summary>Refuses the first of <paramref name="names"/> that is not among <paramref name="columns"/>.</summary>
    /// <param name="names">The names asked for.</param>
    /// <param name="columns">The names there are.</param>
    /// <param name="source">What the message calls the table.</param>
    /// <param name="purpose">What the column was wanted for, such as "to exclude".</param>
    public static void RequireAll(
        IEnumerable<string> names, IReadOnlyList<string> columns, string source, string purpose)
    {
        HashSet<string>? known = null;
        foreach (string name in names)
        {
            known ??= [.. columns];
            if (name is null)
                throw new InvalidInputException($"The name of a column {purpose} is null.");
            if (!known.Contains(name))
            {
                string hint = columns.Count == 0 ? "" : $" The nearest is {Wording.Quote(Nearest(name, columns))}.";
                throw new InvalidInputException($"{source} has no column {Wording.Quote(name)} {purpose}.{hint}");
            }
        }
    }

    /// <summary>
    /// The candidate with the greatest share of letters in common, in order: this finds abbreviations as well as slips.
    /// </summary>
    public static string Nearest(string name, IReadOnlyList<string> candidates) =>
        candidates.Order(StringComparer.Ordinal).MaxBy(candidate => Similarity(name, candidate)) ?? "";

    private static double Similarity(string first, string second)
    {
        string a = first[..Math.Min(first.Length, ComparedLength)].ToUpperInvariant();
        string b = second[..Math.Min(second.Length, ComparedLength)].ToUpperInvariant();
        int[] common = new int[b.Length + 1];
        foreach (char letter in a)
        {
            int diagonal = 0;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, common[j]) =
                    (common[j], letter == b[j - 1] ? diagonal + 1 : Math.Max(common[j], common[j - 1]));
            }
        }

        return common[b.Length] / (a.Length + b.Length + 1.0);
    }
}
