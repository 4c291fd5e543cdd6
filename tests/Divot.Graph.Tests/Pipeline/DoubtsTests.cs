using Divot.Graph.Pipeline;

namespace Divot.Graph.Tests.Pipeline;

public class DoubtsTests
{
    [Fact]
    public void Each_undecided_edge_is_given_the_first_doubt_that_takes_it_past_the_level()
    {
        double[] coarse = [0.9, 0.5, 0, 0], poor = [0, 0.9, 0.4, 0];

        var doubts = new Doubts(UndecidedReason.CloseScores, [0.3, 0.001, 0.001, 0.001])
            .Raise(UndecidedReason.CoarseValues, (i, _) => coarse[i])
            .Raise(UndecidedReason.PoorFit, (i, _) => poor[i]);

        Assert.Equal([0.9, 0.9, 0.4, 0.001], doubts.PValues);
        Assert.Equal(
            [UndecidedReason.CloseScores, UndecidedReason.CoarseValues, UndecidedReason.PoorFit, null],
            doubts.Reasons(0.05));
    }
}
