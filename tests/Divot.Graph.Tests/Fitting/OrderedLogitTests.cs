using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Tests.Fitting;

public class OrderedLogitTests
{
    [Theory]
    [InlineData(2.0)]
    [InlineData(4.0)]
    [InlineData(8.0)]
    public void A_rating_of_a_straight_line_is_fitted_as_well_as_by_its_true_law_and_shows_no_curve(double slope)
    {
        double[] cuts = [double.NegativeInfinity, -slope, -0.3 * slope, 0.4 * slope, slope, double.PositiveInfinity];
        double trueLoss = 0;
        var table = Cases.Prepared(Cases.Rows(2000, 1, random =>
        {
            double cause = random.NextNormal(), chance = random.NextUniform();
            double[] below = Array.ConvertAll(cuts, cut => 1 / (1 + Math.Exp(slope * cause - cut)));
            int level = Array.FindIndex(below, share => share > chance);
            trueLoss -= Math.Log(below[level] - below[level - 1]);
            return [cause, level];
        }));
        using var scope = Workspace.Enter();

        var fit = OrderedLogit.Fit(
            ColumnBlock.Of([table.Columns[table.Number("b")].Values], null),
            [ParentBasis.Of(table.Columns[table.Number("a")], null)],
            null);

        Assert.InRange(fit.Score * table.Rows - trueLoss, -8, 1);
        Assert.Equal(0, fit.CurveGain);
    }
}
