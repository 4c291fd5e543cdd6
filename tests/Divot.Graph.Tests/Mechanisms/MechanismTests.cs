using Divot.Graph.Execution;
using Divot.Graph.Fitting;
using Divot.Graph.Indexing;
using Divot.Graph.Laws;
using Divot.Graph.Preparation;
using Divot.Graph.Regression;
using Divot.Graph.Scoring;
using MathNet.Numerics.Statistics;

namespace Divot.Graph.Tests.Mechanisms;

/// <summary>Each mechanism is fitted to the first half of a table, in which c follows from a and b.</summary>
public class MechanismTests
{
    private const int Half = 1000;

    private static readonly Dictionary<string, (ModuleClass Class, string Formula, Effect Effect)> Families = new()
    {
        ["root"] = (ModuleClass.Root, "N", (_, _, random) => random.NextNormal()),
        ["Gaussian"] = (ModuleClass.LinearGaussian, "linear(a, b) + N", (a, b, random) => a - b + random.NextNormal()),
        ["linear"] = (ModuleClass.Linear, "linear(a, b) + N", (a, b, random) => a - b + random.NextUniform(-2, 2)),
        ["curved"] =
            (ModuleClass.Nonlinear, "f(a, b) + N", (a, b, random) => Math.Sin(2 * a) + b + random.NextNormal()),
        ["joint"] = (ModuleClass.Nonlinear, "f(a, b) + N", (a, b, random) => 2 * a * b + random.NextNormal()),
        ["scaled"] = (ModuleClass.LocationScale, "f(a, b) + s(a, b) N", (a, b, random) =>
            b + Math.Exp(a / 2) * random.NextNormal()),
        ["warped"] = (ModuleClass.PostNonlinear, "g(f(a, b) + N)", (a, b, random) =>
            Math.Exp(Math.Sin(a) + b / 2 + random.NextNormal() / 2)),
        ["binary"] =
            (ModuleClass.Discrete, "level(f(a, b) + logit(U))", (a, b, random) => a + b > Logistic(random) ? 1 : 0),
        ["ordinal"] = (ModuleClass.Discrete, "level(f(a, b) + logit(U))", (a, b, random) =>
            Math.Clamp(Math.Round(a * a - b + Logistic(random)), -2, 2)),
        ["categorical"] = (ModuleClass.Discrete, "level(U | a, b)", (a, b, random) =>
            a > Logistic(random) ? 0 : Math.Sign(b + Logistic(random))),
        ["two-part"] = (ModuleClass.TwoPart, "pile if U > p(a, b), otherwise", (a, b, random) =>
            a > Logistic(random) ? 0 : 9 + b + random.NextNormal()),
    };

    private delegate double Effect(double a, double b, RandomStream random);

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Values_go_to_noise_and_back_on_seen_and_new_rows(string family) => Assert.All([1, 2, 3], seed =>
    {
        var fit = Fit.Of(family, seed);
        var random = new RandomStream(seed);

        Assert.All(fit.Given(), (at, row) =>
            Assert.Equal(fit.Values[row], at.ToValue(at.ToNoise(fit.Values[row], random)), 1e-5));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_noise_of_new_rows_is_standard_and_free_of_the_parents(string family)
    {
        var fit = Fit.Of(family, 4);
        var random = new RandomStream(4);
        Noise[] noises = [.. fit.Given().Select((at, row) => at.ToNoise(fit.Values[row], random)).Skip(Half)];
        double[] standard = fit.Table.Columns[fit.Child].IsDiscrete
            ? Array.ConvertAll(noises, noise => (noise.Choice - 0.5) * Math.Sqrt(12))
            : Array.ConvertAll(noises, noise => noise.Residual);

        Assert.InRange(standard.Mean(), -0.2, 0.2);
        Assert.InRange(standard.StandardDeviation(), 0.88, 1.15);
        foreach (int parent in fit.Parents)
        {
            double[] values = [.. fit.Table.Columns[parent].Values.Skip(Half).Select(value => (double)value)];
            Assert.InRange(Correlation.Spearman(values, standard), -0.13, 0.13);
            Assert.InRange(Correlation.Spearman(values, standard.Select(Math.Abs)), -0.13, 0.13);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_mechanism_states_its_class_and_equation(string family)
    {
        var fit = Fit.Of(family, 4);

        Assert.Equal(Families[family].Class, fit.Mechanism.Class);
        Assert.StartsWith(
            $"c = {Families[family].Formula}", fit.Mechanism.Equation("c", family == "root" ? [] : ["a", "b"]));
    }

    [Fact]
    public void The_linear_Gaussian_score_has_a_mechanism_too()
    {
        var fit = Fit.Of("Gaussian", 5);
        var line = new LinearGaussianScorer(fit.Table, Fit.Bases(fit.Table), spreadsTies: false).FitMechanism(
            fit.Child, fit.Parents, Indices.Below(Half));

        Assert.All((fit with { Mechanism = line }).Given().Zip(fit.Given()), both =>
            Assert.Equal(both.Second.Centre, both.First.Centre, 0.01));
    }

    [Fact]
    public void A_level_that_the_fit_never_saw_is_refused() =>
        Assert.Throws<InvalidInputException>(() => Fit.Of("binary", 1).Given()[0].ToNoise(7, new RandomStream(1)));

    private static double Logistic(RandomStream random) => Math.Log(1 / random.NextUniform() - 1);

    private sealed record Fit(PreparedTable Table, int Child, int[] Parents, Mechanism Mechanism)
    {
        public float[] Values => Table.Columns[Child].Values;

        public static Fit Of(string family, int seed)
        {
            var rows = Cases.Rows(2 * Half, seed, random =>
            {
                double a = random.NextNormal(), b = random.NextNormal();
                return [a, b, Families[family].Effect(a, b, random)];
            });
            var table = Cases.Prepared(rows, family == "categorical" ? new() { ["c"] = ColumnType.Categorical } : null);
            int child = table.Number("c");
            int[] parents = family == "root" ? [] : Indices.Below(3).Without(child);
            var seen = table.SelectRows(Indices.Below(Half));
            var fitter = new ModuleFitter(seen, Bases(seen), withWarps: true, Workers.Single);
            return new Fit(table, child, parents, fitter.FitMechanism(child, parents, null));
        }

        public static ParentBasis[] Bases(PreparedTable table) =>
            Array.ConvertAll(table.Columns, column => ParentBasis.Of(column, null));

        public IConditional[] Given() =>
            Mechanism.Given(Array.ConvertAll(Parents, parent => Table.Columns[parent].Values), Table.Rows);
    }
}
