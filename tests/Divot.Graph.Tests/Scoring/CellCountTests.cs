using Divot.Graph.Indexing;
using Divot.Graph.Scoring;

namespace Divot.Graph.Tests.Scoring;

public class CellCountTests
{
    [Theory]
    [InlineData(0.0, 0, 0.02)]
    [InlineData(0.5, 0.693, 0.694)]
    public void Counting_learns_a_rule_that_the_model_missed_and_leaves_noise_alone(
        double flips, double least, double most)
    {
        var table = Cases.Prepared(Cases.Rows(800, 1, random =>
        {
            int a = random.NextIndex(2), b = random.NextIndex(2);
            return [a, b, a ^ b ^ (random.NextUniform() < flips ? 1 : 0)];
        }));
        double[] losses = [.. Enumerable.Repeat(Math.Log(2), 800)];

        int[] parents = [.. new[] { table.Number("a"), table.Number("b") }.Order()];
        double charge = CellCounts.Mend(table, table.Number("c"), parents, Indices.Below(800), losses);

        Assert.InRange(losses.Average() + charge / 800, least, most);
    }
}
