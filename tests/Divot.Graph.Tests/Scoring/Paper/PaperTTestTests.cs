using Divot.Graph.Execution;
using Divot.Graph.Scoring.Paper;
using Divot.Graph.Tests.Independence;

namespace Divot.Graph.Tests.Scoring.Paper;

public class PaperTTestTests
{
    [Fact]
    public void The_two_sample_test_matches_SciPy() => Assert.Equal(
        0.2077045975364029,
        PaperTTest.TwoSamplePValue(
            [2.1, 3.4, 1.9, 5.6, 4.4, 3.4, 6.1, 2.8, 4.9, 3.7, 5.2, 1.2],
            [1.0, 2.9, 2.2, 4.1, 2.6, 3.3, 5.0, 1.4, 2.9, 3.9, 4.6, 1.8]),
        1e-12);

    [Fact]
    public void A_clear_direction_is_significant_whichever_column_comes_first()
    {
        var draws = new Draws(1, 300);
        Variable x = draws.Uniform(), y = draws.Child(x, value => 3 * value * value);

        Assert.InRange(PValue(x, y), 0, 1e-6);
        Assert.Equal(PValue(x, y), PValue(y, x));
    }

    [Fact]
    public void A_copied_column_gives_one()
    {
        var x = new Draws(2, 100).Uniform();
        Assert.Equal(1, PValue(x, x));
    }

    [Fact]
    public void It_stops_when_cancelled()
    {
        var x = new Draws(3, 100).Uniform();
        Assert.Throws<OperationCanceledException>(() => PValue(x, x, new CancellationToken(canceled: true)));
    }

    private static double PValue(Variable x, Variable y, CancellationToken cancellation = default) =>
        PaperTTest.PValue(
            new PaperScore(new(), 0, chargeRoots: false),
            [x, y],
            [(0, []), (1, [0])],
            [(1, []), (0, [1])],
            20,
            new RandomStream(0),
            cancellation);
}
