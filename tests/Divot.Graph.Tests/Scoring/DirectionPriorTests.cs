using Divot.Graph.Execution;
using Divot.Graph.Scoring;

namespace Divot.Graph.Tests.Scoring;

public class DirectionPriorTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_a_coarse_table_leans_against_an_arrow_out_of_the_column_that_depends_on_most(bool isCoarse)
    {
        var table = Cases.Prepared(Cases.Rows(1000, 1, random =>
        {
            double[] causes = [random.NextNormal(), random.NextNormal(), random.NextNormal()];
            return [.. causes.Append(causes.Sum() + random.NextNormal()).Select(v => Math.Round(v, isCoarse ? 1 : 6))];
        }));
        var (cause, effect) = (table.Number("a"), table.Number("d"));

        var prior = DirectionPrior.Of(table, Workers.Single);

        Assert.Equal((0, 0), (prior.Cost(effect, [cause]), prior.Doubt(cause, effect)));
        Assert.Equal((isCoarse, isCoarse), (prior.Cost(cause, [effect]) > 0, prior.Doubt(effect, cause) > 0));
    }
}
