using System.Globalization;
using Divot.Graph.Laws;

namespace Divot.Graph.Cli.Tests.Support;

/// <summary>A small seeded table that a test can spoil cell by cell.</summary>
internal sealed class Sheet(int rows = 400, int seed = 1)
{
    public static readonly string[] ChainEdges = ["a>b", "b>c"];

    private readonly Random _random = new(seed);

    public List<(string Name, object[] Cells)> Columns { get; } = [];

    public double this[string name, int row] => (double)Cells(name)[row];

    /// <summary>a causes b, and b causes c.</summary>
    public static Sheet Chain(int rows = 400) => new Sheet(rows).Caused("a").Caused("b", "a").Caused("c", "b");

    public object[] Cells(string name) => Columns.Single(column => column.Name == name).Cells;

    /// <summary>Adds a column that is a wave of each parent, plus uniform noise.</summary>
    public Sheet Caused(string name, params string[] parents) =>
        With(name, row =>
            parents.Sum(parent => 1.5 * Math.Sin(2 * this[parent, row]) + 0.5 * this[parent, row])
                + (parents.Length == 0 ? 4 : 1.5) * Noise());

    public double Noise() => _random.NextDouble() - 0.5;

    public Sheet With(string name, Func<int, object> cell)
    {
        Columns.Add((name, [.. Enumerable.Range(0, rows).Select(cell)]));
        return this;
    }

    public Sheet Changed(string name, Func<double, int, object> change)
    {
        object[] cells = Cells(name);
        for (int row = 0; row < rows; row++)
            cells[row] = change((double)cells[row], row);
        return this;
    }

    public string Csv(IEnumerable<int> order = null, params string[] names)
    {
        var header = (names.Length > 0 ? names : Columns.Select(column => column.Name)).Select(name =>
            $"\"{name.Replace("\"", "\"\"")}\"");
        var lines = (order ?? Enumerable.Range(0, rows)).Select(row =>
            Columns.Select(column => Convert.ToString(column.Cells[row], CultureInfo.InvariantCulture)));
        return string.Concat(lines.Prepend(header).Select(cells => string.Join(',', cells) + "\n"));
    }
}
