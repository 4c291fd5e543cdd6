using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Graphs;
using Divot.Graph.Pipeline;
using Divot.Graph.Significance;

namespace Divot.Graph.Tests.Pipeline;

public class TangleTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_rival_that_changes_several_modules_has_a_further_error_only_if_they_need_warps(bool isSkewed)
    {
        var table = Cases.Prepared(Cases.Rows(800, 1, r =>
        {
            double sum = 0;
            return [.. Enumerable.Range(0, 4).Select(_ => sum = 0.6 * sum + r.NextNormal())
                .Select(value => isSkewed ? Math.Exp(value) : value)];
        }));
        var scores = ModuleScores.For(new Problem(table, EdgeRules.None(4), new(), Workers.Single, IsPair: false));
        Link[] edges = [.. Enumerable.Range(0, 3).Select(i =>
            new Link(table.Number("abcd"[i..(i + 1)]), table.Number("abcd"[(i + 1)..(i + 2)])))];
        var (chain, lone) = (NumberedDag.Of(4, edges), NumberedDag.Of(4, edges[..1]));
        double ErrorAgainstReverse(NumberedDag dag) =>
            new ModelDoubt(scores.Transport, scores.Prior, dag).TangleError(dag.Reversing(dag.Edges()));

        Assert.Equal(isSkewed, ErrorAgainstReverse(chain) > 0);
        Assert.Equal(0, ErrorAgainstReverse(lone));
    }
}
