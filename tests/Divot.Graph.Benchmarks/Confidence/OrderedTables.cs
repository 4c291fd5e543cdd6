using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Execution;
using Divot.Graph.IO;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>
/// Reads real tables in which the order of some columns is known. A line of the list has a table's name as
/// PACKAGE/NAME, its columns, and chains such as <c>age sex > school > income</c>, parted by semicolons.
/// </summary>
internal static class OrderedTables
{
    /// <summary>A longer table is sampled, so that no few tables take all the time.</summary>
    private const int MaxRows = 2000;

    // The levels of a discrete column, and those of a fine one.
    private const int FewLevels = 7, ManyLevels = 50;

    private const int PairsTaken = 4;

    public static LabelledTable[] Read(string list, string folder)
    {
        var files = Directory.GetFiles(folder, "*.csv", SearchOption.AllDirectories).ToLookup(NameOf);
        return [.. File.ReadLines(list).Index().Skip(1).Where(line => line.Item.Length > 0).Select(line =>
        {
            if (line.Item.Split('\t') is not [var name, var columns, var chains])
                throw new InvalidInputException($"Line {line.Index + 1} of {list} needs three cells, parted by tabs.");

            string path = files[name.Replace('/', '-')].FirstOrDefault() ?? throw new InvalidInputException(
                $"{folder} has no table {name}, as {name}.csv or as {name.Replace('/', '-')}/data.csv.");
            var table = TableFile.Read(path, new TableReadOptions { Columns = Words(columns) });
            return new LabelledTable(
                name.Split('/')[0], table, [.. Pairs(chains)], Trials.Defaults with { MaxRows = MaxRows });
        })];
    }

    /// <summary>
    /// Parts of a table that are tables of other kinds: its discrete columns, its fine ones, and some pairs. Without
    /// them, such real tables would be met only among the simulations, and be trusted as those are.
    /// </summary>
    public static IEnumerable<LabelledTable> Parts(LabelledTable whole)
    {
        int Levels(Column column) => column.Numbers?.Distinct().Count() ?? 0;
        string[] Named(Func<Column, bool> keep) => [.. whole.Table.Columns.Where(keep).Select(column => column.Name)];
        var pairs = whole.Truth.Order().Select(pair =>
            (Kind: "pairs of their columns", Names: new[] { pair.Cause, pair.Effect })).ToArray();
        new RandomStream(pairs.Length).Shuffle(pairs.AsSpan());
        (string Kind, string[] Names)[] kinds =
        [
            ("their discrete columns alone", Named(column => Levels(column) <= FewLevels)),
            ("their fine columns alone", Named(column => Levels(column) >= ManyLevels)),
        ];
        return from part in kinds.Where(kind => kind.Names.Length > 2).Concat(pairs.Take(PairsTaken))
               where part.Names.Length < whole.Table.ColumnNames.Count
               select whole with { Table = whole.Table.Select(part.Names), Kind = part.Kind };
    }

    private static string NameOf(string path)
    {
        string folder = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))!;
        string name = Path.GetFileNameWithoutExtension(path);
        return name == "data" ? folder : $"{folder}-{name}";
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<(string, string)> Pairs(string chains) =>
        from chain in chains.Split(';')
        let tiers = Array.ConvertAll(chain.Split('>'), Words)
        from tier in tiers.Index()
        from cause in tier.Item
        from effect in tiers.Skip(tier.Index + 1).SelectMany(later => later)
        select (cause, effect);
}
