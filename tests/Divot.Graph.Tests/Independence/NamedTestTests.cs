using Divot.Graph.Independence;
using static Divot.Graph.Tests.Independence.Draws;

namespace Divot.Graph.Tests.Independence;

/// <summary>The tests that a user picks by name in place of the default: fisher-z, spearman and kci.</summary>
public class NamedTestTests
{
    private const int Trials = 200;

    private static readonly Variable X = Numbers(2.1, 3.4, 1.9, 5.6, 4.4, 3.4, 6.1, 2.8, 4.9, 3.7, 5.2, 1.2);
    private static readonly Variable Y = Numbers(1.0, 2.9, 2.2, 4.1, 2.6, 3.3, 5.0, 1.4, 2.9, 3.9, 4.6, 1.8);
    private static readonly Variable Z = Numbers(0.5, 1.1, 0.2, 1.9, 2.2, 0.8, 1.7, 1.3, 2.5, 0.9, 1.4, 0.1);

    public static TheoryData<TestKind> Kinds => [TestKind.FisherZ, TestKind.Spearman, TestKind.Kci];

    // The reference values are from NumPy's inverse correlation matrix and SciPy's rankdata, norm and f_oneway.
    [Fact]
    public void Fisher_z_matches_reference_values()
    {
        Assert.Equal(0.00034955656013203174, new FisherZTest().PValue(X, Y, []), 1e-13);
        Assert.Equal(1.2936340143576604e-06, new FisherZTest().PValue(X, Z, [Y]), 1e-15);
    }

    [Fact]
    public void Spearman_matches_reference_values_with_ties()
    {
        Assert.Equal(0.00021282010069526857, new SpearmanTest().PValue(X, Y, []), 1e-13);
        Assert.Equal(0.001293000149120921, new SpearmanTest().PValue(Y, Z, [X]), 1e-13);
    }

    [Fact]
    public void Fisher_z_against_levels_is_the_analysis_of_variance() =>
        Assert.Equal(
            0.0029153265962196255, new FisherZTest().PValue(Levels(0, 1, 0, 2, 2, 1, 2, 0, 1, 1, 2, 0), Y, []), 1e-12);

    [Fact]
    public void A_full_kernel_factor_gives_the_kernel_matrix()
    {
        double[] x = X.Values.ToArray(), levels = [0, 1, 0, 2, 2, 1, 2, 0, 1, 1, 2, 0];
        var factor = KernelFactor.Of([new(x, 2, ByLevel: false), new(levels, 1, ByLevel: true)], x.Length, 1e-12);
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < x.Length; j++)
            {
                Assert.Equal(
                    Math.Exp(-Math.Pow(x[i] - x[j], 2) / 8 - (levels[i] == levels[j] ? 0 : 0.5)),
                    factor.Sum(column => column[i] * column[j]),
                    1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void P_values_are_uniform_under_independence(TestKind kind)
    {
        AssertUniform(draws => Test(kind).PValue(draws.Normal(), draws.Uniform(), []));
        AssertUniform(draws => Test(kind).PValue(draws.Categorical(3), draws.Categorical(4), []));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void P_values_are_uniform_given_a_common_cause(TestKind kind)
    {
        AssertUniform(draws =>
        {
            var cause = draws.Normal();
            return Test(kind).PValue(draws.Child(cause, z => z), draws.Child(cause, z => -z), [cause, draws.Normal()]);
        });
        AssertUniform(draws =>
        {
            var cause = draws.Categorical(3);
            return Test(kind).PValue(
                draws.Child(cause, level => level % 2 * 2), draws.Child(cause, level => level % 2 * 2), [cause]);
        });
    }

    [Fact]
    public void Kci_is_uniform_given_a_nonlinear_common_cause() => AssertUniform(draws =>
    {
        var cause = draws.Normal();
        return new KciTest().PValue(
            draws.Child(cause, z => z * z), draws.Child(cause, z => 2 * Math.Cos(2 * z)), [cause]);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Dependence_is_found_either_way_round(TestKind kind)
    {
        var draws = new Draws(1, 300);
        Variable a = draws.Normal(), b = draws.Normal(), levels = draws.Categorical(3);
        var collider = draws.Child(draws.Combine(a, b, (u, v) => u + v), sum => sum);

        double p = Test(kind).PValue(a, b, [collider]);
        Assert.InRange(p, 0, 1e-4);
        Assert.Equal(1, Test(kind).PValue(b, a, [collider]) / p, 1e-6);
        Assert.InRange(Test(kind).PValue(levels, draws.Child(levels, level => level % 2), [a]), 0, 1e-4);
    }

    [Fact]
    public void Kci_finds_what_correlation_misses()
    {
        var draws = new Draws(2, 500);
        Variable x = draws.Uniform(), z = draws.Uniform();
        Variable bowl = draws.Child(x, value => value * value);
        Variable product = draws.Child(draws.Combine(x, z, (u, v) => u * v), value => value);

        Assert.InRange(new FisherZTest().PValue(x, bowl, []), 0.01, 1);
        Assert.InRange(new KciTest().PValue(x, bowl, []), 0, 1e-6);
        Assert.InRange(new KciTest().PValue(x, product, [z]), 0, 1e-3);
    }

    [Theory]
    [InlineData(TestKind.FisherZ)]
    [InlineData(TestKind.Spearman)]
    public void A_collinear_conditioning_variable_changes_nothing(TestKind kind) =>
        Assert.Equal(
            Test(kind).PValue(X, Y, [Z]),
            Test(kind).PValue(X, Y, [Z, Numbers([.. Z.Values.ToArray().Select(z => 1 - 3 * z)])]),
            1e-12);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Nothing_left_to_test_gives_one(TestKind kind)
    {
        var draws = new Draws(3, 100);
        Variable x = draws.Normal(), y = draws.Child(x, value => value);

        Assert.Equal(1, Test(kind).PValue(x, y, [draws.Combine(x, y, (value, _) => 2 * value)]));
        Assert.Equal(1, Test(kind).PValue(draws.Of(_ => 7), y, []));
        Assert.Equal(1, Test(kind).PValue(Numbers(1, 2, 3), Numbers(1, 2, 3.1), []));
        Assert.Equal(1, Test(kind).PValue(Numbers(), Numbers(), [Numbers()]));
        Assert.Equal(1, Test(kind).PValue(x, y, [.. Enumerable.Range(0, 98).Select(_ => draws.Normal())]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_copy_is_dependent(TestKind kind)
    {
        var x = new Draws(4, 100).Normal();
        Assert.InRange(Test(kind).PValue(x, x, []), 0, 1e-6);
    }

    private static IIndependenceTest Test(TestKind kind) => kind switch
    {
        TestKind.FisherZ => new FisherZTest(),
        TestKind.Spearman => new SpearmanTest(),
        _ => new KciTest(),
    };

    /// <summary>The Kolmogorov distance stays below its 0.1% point, and the lower tail is not heavy.</summary>
    private static void AssertUniform(Func<Draws, double> pValue)
    {
        double[] sorted = [.. Enumerable.Range(0, Trials).Select(seed => pValue(new Draws(seed, 150))).Order()];
        Assert.InRange(sorted.Select((p, i) => Math.Abs(p - (i + 0.5) / Trials)).Max(), 0, 1.95 / Math.Sqrt(Trials));
        Assert.InRange(sorted.Count(p => p < 0.05), 1, Trials / 10);
    }
}
