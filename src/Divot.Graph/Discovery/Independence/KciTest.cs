using System.Numerics.Tensors;
using Divot.Graph.Execution;
using Divot.Graph.Numerics;
using MathNet.Numerics;

namespace Divot.Graph.Independence;

/// <summary>
/// The kernel conditional-independence test (Zhang, Peters, Janzing and Schölkopf, 2011) on ranks, and HSIC
/// where nothing is given. Every kernel matrix is replaced by a low-rank factor, so the cost is linear in the rows.
/// </summary>
internal sealed class KciTest : IIndependenceTest
{
    /// <summary>Below this many spare rows the null distribution is not to be trusted.</summary>
    private const int MinFreedom = 10;

    // Widths are shares of the range of the ranks. The median gap between two ranks is 0.29 of it.
    private const double Width = 0.25;
    private const double LevelWidth = 0.3;

    // The paper halves the conditioning variables where they join x in one kernel.
    private const double JointWidening = 2;

    // Later factors of a tested variable carry under a hundredth of its kernel.
    private const int OwnRank = 6;
    private const int JointRank = 12;
    private const double TestedTolerance = 0.01;

    // The regression must be much finer than the tested features, or what it misses passes for dependence.
    private const int GivenRank = 100;
    private const int RowsPerGivenRank = 6;
    private const double GivenTolerance = 1e-6;

    public double PValue(Variable x, Variable y, IReadOnlyList<Variable> given)
    {
        int rows = x.Values.Length;
        if (rows <= MinFreedom + given.Count)
            return 1;

        // The variables themselves come first, so that one which the others determine linearly leaves nothing to test.
        using var scope = Workspace.Enter();
        double[][] linear = [.. given.SelectMany(Columns)];
        if (new[] { x, y }.Any(v => LeastSquares.Factor([.. linear, .. Columns(v)]).NewColumns(linear.Length) is []))
            return 1;

        KernelAxis[] givenAxes = [.. given.Select(variable => Axis(variable, Math.Sqrt(given.Count)))];
        double[][] held = [.. Regressors(given, givenAxes, rows).Select(column => LeastSquares.Centred(column))];
        var factor = LeastSquares.Factor(held);
        int freedom = rows - 1 - factor.NewColumns().Length;
        if (freedom < MinFreedom)
            return 1;

        // The paper joins the conditioning variables to x alone. Doing it each way round makes the test symmetric.
        KernelAxis[] context = [.. givenAxes.Select(axis => axis with { Width = JointWidening * axis.Width })];
        List<double[]> ownX = Features(x, []), ownY = Features(y, []);
        double[][] products = given.Count == 0
            ? [.. Products(ownX, ownY)]
            : [.. Products(Features(x, context), ownY), .. Products(ownX, Features(y, context))];
        return Tail(products, rows / (double)freedom);

        List<double[]> Features(Variable variable, KernelAxis[] with)
        {
            int rank = with.Length > 0 || variable.Type == ColumnType.Categorical ? JointRank : OwnRank;
            var features = KernelFactor.Of([Axis(variable, 1), .. with], rank, TestedTolerance)
                .ConvertAll(feature => LeastSquares.Centred(feature));
            features.ForEach(feature => LeastSquares.RemoveInPlace(factor, held, feature));
            return features.FindAll(feature => MatrixKernels.Dot(feature, feature) > LeastSquares.ExactTolerance);
        }
    }

    private static double[][] Columns(Variable variable) =>
        PartialCorrelation.Columns(variable, numeric => numeric.Values.ToArray());

    /// <summary>
    /// With several variables a joint factor of bounded rank is coarse, so each also brings its own, and itself.
    /// </summary>
    private static IEnumerable<double[]> Regressors(IReadOnlyList<Variable> given, KernelAxis[] axes, int rows)
    {
        if (given.Count == 0)
            return [];
        int share = rows / RowsPerGivenRank;
        var own = given.SelectMany(variable =>
            KernelFactor.Of([Axis(variable, 1)], Math.Min(JointRank, share / given.Count), GivenTolerance));
        return
        [
            .. given.SelectMany(Columns),
            .. own,
            .. given.Count > 1 ? KernelFactor.Of(axes, Math.Min(GivenRank, share), GivenTolerance) : [],
        ];
    }

    private static KernelAxis Axis(Variable variable, double widening) => variable.Type == ColumnType.Categorical
        ? new(variable.Values.ToArray(), LevelWidth * widening, ByLevel: true)
        : new(ValueRuns.MidRanks(variable.Values.ToArray()), Width * widening * variable.Values.Length, ByLevel: false);

    private static IEnumerable<double[]> Products(List<double[]> left, List<double[]> right) =>
        left.SelectMany(_ => right, (a, b) =>
        {
            var product = new double[a.Length];
            TensorPrimitives.Multiply<double>(a, b, product);
            return product;
        });

    /// <summary>
    /// The sum of the products' squared totals is a weighted sum of chi-squares, whose weights are the eigenvalues
    /// of the products' covariance. Its tail is that of the gamma with the same three moments (Hall, Buckley and
    /// Eagleson).
    /// </summary>
    private static double Tail(double[][] products, double freedomCorrection)
    {
        double[] totals = Array.ConvertAll(products, product => TensorPrimitives.Sum<double>(product));
        double[][] covariance = Array.ConvertAll(products, _ => new double[products.Length]);
        for (int i = 0; i < products.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                covariance[i][j] =
                    covariance[j][i] = freedomCorrection * TensorPrimitives.Dot<double>(products[i], products[j]);
            }
        }

        double first = 0, second = 0, third = 0;
        for (int i = 0; i < products.Length; i++)
        {
            first += covariance[i][i];
            second += TensorPrimitives.SumOfSquares<double>(covariance[i]);
            for (int j = 0; j < products.Length; j++)
                third += covariance[i][j] * TensorPrimitives.Dot<double>(covariance[i], covariance[j]);
        }

        if (third <= 0)
            return 1;
        double freedom = second * Math.Pow(second / third, 2);
        double chiSquare = freedom + (TensorPrimitives.SumOfSquares<double>(totals) - first) * second / third;
        return chiSquare <= 0 ? 1 : SpecialFunctions.GammaUpperRegularized(freedom / 2, chiSquare / 2);
    }
}
