using Divot.Graph.Execution;
using Divot.Graph.Preparation;

namespace Divot.Graph.Tests.Preparation;

public class TieSpreadingTests
{
    [Fact]
    public void The_seed_settles_which_tied_row_gets_which_value_but_not_the_values()
    {
        var random = new RandomStream(1);
        double[] rounded = [.. Enumerable.Range(0, 300).Select(_ => Math.Round(4 * random.NextNormal()))];

        double[] first = TieSpreading.Spread(rounded, double.NaN, new RandomStream(2));
        double[] second = TieSpreading.Spread(rounded, double.NaN, new RandomStream(3));

        Assert.NotEqual(first, second);
        Assert.Equal(first.Order(), second.Order());
        Assert.Equal(300, first.Distinct().Count());
    }

    [Fact]
    public void A_redrawn_table_spreads_its_ties_anew_and_keeps_what_was_recorded()
    {
        var table = Cases.Prepared(Cases.Rows(400, 1, random =>
        [
            random.NextUniform() < 0.1 ? double.NaN : Math.Round(4 * random.NextNormal()),
            Math.Max(0, Math.Round(10 * random.NextNormal())),
            random.NextNormal(),
        ]));

        var redrawn = TablePreparation.Redrawn(table, 250, new RandomStream(2));

        var same = table.SelectRows([.. redrawn.SourceRows.Select(row => Array.IndexOf(table.SourceRows, row))]);
        var (rounded, clipped, fine) = (table.Number("a"), table.Number("b"), table.Number("c"));
        Assert.Equal(250, redrawn.SourceRows.Distinct().Count());
        Assert.Equal(same.Columns.Select(column => column.Values), redrawn.Columns.Select(column => column.Values));
        Assert.NotEqual(same.Columns[rounded].Spread, redrawn.Columns[rounded].Spread);
        Assert.Equal(same.Missing(rounded), redrawn.Columns[rounded].Spread.Count(float.IsNaN));
        Assert.Equal(same.Columns[fine].Values, redrawn.Columns[fine].Spread);
        var piled = redrawn.Columns[clipped];
        Assert.Contains(piled.Pile, piled.Values);
        Assert.Equal(piled.Values.Select(v => v == piled.Pile), piled.Spread.Select(v => v == piled.Pile));
    }
}
