using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Screening;

namespace Divot.Graph.Tests.Screening;

/// <summary>Seeded columns, and their screening.</summary>
public abstract class ScreeningFixture
{
    protected const int Rows = 500;

    private protected RandomStream Random { get; } = new(1);

    private protected static ScreenedTable Screen(
        IEnumerable<Column> columns, params (string Name, ColumnType Type)[] types) =>
        TableScreening.Screen(new Table(columns), types.ToDictionary(), Workers.Single);

    protected static Column Numbers(string name, IEnumerable<double> values) => Column.FromNumbers(name, values);

    protected static T[] Each<T>(Func<int, T> value, int rows = Rows) => [.. Enumerable.Range(0, rows).Select(value)];

    protected double[] Normal(int rows = Rows) => Each(_ => Random.NextNormal(), rows);

    protected Column[] Noise(int columns, int rows = Rows) => Each(j => Numbers($"noise{j}", Normal(rows)), columns);

    /// <summary>Screens a column, first in a table with two harmless ones.</summary>
    private protected ScreenedTable ScreenOne(Column column, params (string Name, ColumnType Type)[] types) =>
        Screen([column, .. Noise(2, column.Length)], types);
}
