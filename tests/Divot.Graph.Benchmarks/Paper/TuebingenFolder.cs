using System.Globalization;

namespace Divot.Graph.Benchmarks.Paper;

/// <summary>One of the Tübingen cause-effect pairs (Mooij and others, 2016).</summary>
/// <param name="Number">Its number in the collection.</param>
/// <param name="Weight">Its weight. Pairs from one source share a weight of one.</param>
/// <param name="Rows">Its complete rows.</param>
internal sealed record TuebingenPair(int Number, double Weight, (double Cause, double Effect)[] Rows);

/// <summary>Reads the pairs that have one cause and one effect, in either of two layouts.</summary>
internal static class TuebingenFolder
{
    public static TuebingenPair[] Read(string folder)
    {
        string meta = Path.Combine(folder, "pairmeta.txt"), truth = Path.Combine(folder, "truth.csv");
        TuebingenPair[] pairs = File.Exists(meta) ? [.. ReadOriginal(folder, meta)]
            : File.Exists(truth) ? [.. ReadCsv(folder, truth)]
            : throw new InvalidInputException(
                $"{folder} holds neither pairmeta.txt nor truth.csv."
                + " Name the folder of the Tübingen pairs with --tuebingen.");
        return pairs.Length > 0
            ? pairs
            : throw new InvalidInputException($"{folder} lists no pair with one cause and one effect.");
    }

    /// <summary>
    /// A line has the pair's number, the first and last column of the cause, those of the effect, and the weight.
    /// </summary>
    private static IEnumerable<TuebingenPair> ReadOriginal(string folder, string meta) =>
        from line in Lines(meta)
        where line.Number(1) == line.Number(2) && line.Number(3) == line.Number(4)
        let number = (int)line.Number(0)
        select new TuebingenPair(
            number,
            line.Number(5),
            Rows(
                Lines(Path.Combine(folder, $"pair{number:D4}.txt")), (int)line.Number(1) - 1, (int)line.Number(3) - 1));

    /// <summary>
    /// Under a header, a line has the pair's file, such as 001.csv, the name of its cause, and the weight.
    /// </summary>
    private static IEnumerable<TuebingenPair> ReadCsv(string folder, string truth)
    {
        foreach (var line in Lines(truth).Skip(1))
        {
            var data = Lines(Path.Combine(folder, line.Text(0))).ToList();
            int cause = data.Count == 0 ? -1 : Array.IndexOf(data[0].Cells, line.Text(1));
            if (cause is not (0 or 1)
                || !int.TryParse(
                    Path.GetFileNameWithoutExtension(line.Text(0)), CultureInfo.InvariantCulture, out int number))
            {
                throw line.Fault("expected a numbered file and the name of one of its two columns");
            }

            yield return new(number, line.Number(2), Rows(data.Skip(1), cause, 1 - cause));
        }
    }

    private static (double, double)[] Rows(IEnumerable<Line> lines, int cause, int effect) =>
        [.. lines.Select(line => (line.Number(cause), line.Number(effect)))
            .Where(row => double.IsFinite(row.Item1) && double.IsFinite(row.Item2))];

    private static IEnumerable<Line> Lines(string path) => File.ReadLines(path)
        .Select((text, index) =>
            new Line(path, index + 1, text.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries)))
        .Where(line => line.Cells.Length > 0);

    private sealed record Line(string Path, int Place, string[] Cells)
    {
        public string Text(int column) =>
            Cells.ElementAtOrDefault(column) ?? throw Fault($"there is no column {column + 1}");

        public double Number(int column) =>
            double.TryParse(Text(column), CultureInfo.InvariantCulture, out double value)
                ? value
                : throw Fault($"'{Text(column)}' is not a number");

        public InvalidInputException Fault(string cause) => new($"{Path}, line {Place}: {cause}.");
    }
}
