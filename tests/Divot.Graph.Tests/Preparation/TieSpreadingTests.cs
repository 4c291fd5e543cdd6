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
}
