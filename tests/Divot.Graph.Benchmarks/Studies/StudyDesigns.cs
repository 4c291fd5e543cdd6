#nullable enable
using Divot.Graph.Execution;

namespace Divot.Graph.Benchmarks.Studies;

/// <summary>One kind of study, in which the true effect of setting t from 0 to 1 is known.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Truth">The effect.</param>
/// <param name="Estimate">Simulates it, with a given shape for the covariates' effects, and estimates that.</param>
internal sealed record StudyDesign(
    string Name, double Truth, Func<RandomStream, Func<double, double>, Interval?> Estimate)
{
    /// <summary>The share of intervals that hold the truth, and the bias over the estimates' deviation.</summary>
    public (double Covered, double Bias) Judge(Interval?[] intervals)
    {
        double[] estimates = [.. intervals.OfType<Interval>().Select(interval => interval.Estimate)];
        double mean = estimates.Average(), deviation = Math.Sqrt(estimates.Average(value => Math.Pow(value - mean, 2)));
        return (intervals.Average(one => one?.Lower <= Truth && Truth <= one.Upper ? 1.0 : 0),
            (mean - Truth) / deviation);
    }

    public Interval? Trial(int seed, bool isCurved) =>
        Estimate(new RandomStream(seed), isCurved ? x => Math.Sin(1.5 * x) + 0.3 * x * x - 0.3 : x => x);
}

/// <summary>The studies that people have. The coverage study and the tests both run them.</summary>
internal static class StudyDesigns
{
    private static readonly EffectQuery Step = new("t", "y") { From = 0, To = 1 };
    private static readonly DiscoveryOptions Plain = new() { Threads = 1 }, Grouped = Plain with { Group = "g" };

    public static StudyDesign[] All { get; } =
    [
        new("Independent rows", 1, (r, f) => Adjusted(Confounded(r, f), Plain).Total),
        new("A subgroup", 2, (r, f) => Adjusted(Confounded(r, f), Plain, Step with { By = "s" }).Subgroups[1].Total),
        new("A covariate that follows 8 groups", 1, (r, f) => Adjusted(Sites(r, f, 8), Grouped).Total),
        new("A covariate that follows 100 groups", 1, (r, f) => Adjusted(Sites(r, f, 100), Grouped).Total),
        new("Whole groups treated, 8", 2, (r, f) => Adjusted(Schools(r, f, 8), Grouped).Total),
        new("Whole groups treated, 60", 2, (r, f) => Adjusted(Schools(r, f, 60), Grouped).Total),
        new("A policy panel of 10 groups", 2, (r, f) => Panel(Policy(r, f, 10, isStaggered: false))),
        new("A policy panel of 60 groups", 2, (r, f) => Panel(Policy(r, f, 60, isStaggered: false))),
        new("Staggered starts, 12 groups", 2, (r, f) => Panel(Policy(r, f, 12, isStaggered: true))),
        new("Staggered starts, 60 groups", 2, (r, f) => Panel(Policy(r, f, 60, isStaggered: true))),
        new("A dose in a panel", 1, (r, f) => Panel(Firms(r, f))),
        new("One series with a trend", 0.5, (r, f) => Panel(Series(r, f), Plain)),
        new("Sampling weights", 1, (r, f) => Adjusted(Survey(r, f), Plain with { Weights = "w" }).Total),
        new("Outcomes missing by a mediator", 2, (r, f) => Adjusted(Mediated(r, f, dropsOut: true), Plain).Total),
        new("The indirect effect", 1, (r, f) => Drawn(Mediated(r, f, false), "xt xy tm my ty", "").Indirect),
        new("An instrument", 1.5, (r, f) => Drawn(Instrumented(r, f, 1), "xz xt xy zt ty", "ty").Total),
        new("A weak instrument", 1.5, (r, f) => Drawn(Instrumented(r, f, 0.1), "xz xt xy zt ty", "ty").Total),
        new("A front door", 0.8, (r, f) => Drawn(FrontDoor(r, f), "tm my xy", "ty").Total),
        new("A cut-off", 2, (r, f) => Adjusted(CutOff(r, f), Plain).Total),
        new("A trial whose link may be missed", 0.3, (r, f) => Found(Trial(r, f))),
        new("A rare outcome", 0, (r, f) => Adjusted(Rare(r, f), Plain).Total),
    ];

    public static Table Simulated(string names, int count, Func<int, double[]> row) =>
        Table.FromRows([.. names.Select(name => name.ToString())], [.. Enumerable.Range(0, count).Select(row)]);

    public static CausalGraph Drawing(string edges, string hidden = "")
    {
        var graph = new CausalGraph([], edges.Split(' ').Select(edge => new GraphEdge(edge[..1], edge[1..])));
        return hidden.Length == 0 ? graph : graph.WithHiddenCause(hidden.Select(name => name.ToString()));
    }

    public static Table Confounded(RandomStream r, Func<double, double> f) => Simulated("xsty", 600, _ =>
    {
        double x = r.NextNormal(), s = r.NextIndex(2), t = Flip(r, f(x));
        return [x, s, t, 2 * s * t + f(x) + r.NextNormal()];
    });

    /// <summary>
    /// Each group has a level that drives the covariate, the treatment and the outcome, and its own effect.
    /// </summary>
    public static Table Sites(RandomStream r, Func<double, double> f, int groups)
    {
        double[] levels = Normals(r, groups), effects = Normals(r, groups);
        return Simulated("gxty", 800, row =>
        {
            int g = row % groups;
            double x = levels[g] + r.NextNormal(), t = Flip(r, 0.7 * f(x) - 0.5 * levels[g]);
            return [g, x, t, (1 + 0.3 * effects[g]) * t + f(x) + 2 * levels[g] + r.NextNormal()];
        });
    }

    /// <summary>
    /// Half the groups take up a policy. With staggered starts its effect grows, and is 2 on average.
    /// </summary>
    public static Table Policy(RandomStream r, Func<double, double> f, int groups, bool isStaggered, double drift = 0)
    {
        const int Periods = 8;
        double[] levels = Normals(r, groups), shocks = Normals(r, Periods);
        double noise = 0;
        return Simulated("gpxty", groups * Periods, row =>
        {
            int g = row / Periods, p = row % Periods;
            int start = g % 2 == 0 ? Periods : isStaggered ? 2 + g / 2 % 3 * 2 : 4;
            double t = p >= start ? 1 : 0, x = 0.5 * t + r.NextNormal();
            double effect = isStaggered ? 2 + 0.5 * (p - start - 11 / 6.0) : 2;
            noise = p == 0 ? r.NextNormal() : 0.5 * noise + 0.87 * r.NextNormal();
            return [g, p, x, t, effect * t + f(x) + levels[g] + g % 2 * (2 + drift * p) + p + shocks[p] + noise];
        });
    }

    public static Table Instrumented(RandomStream r, Func<double, double> f, double strength) =>
        Simulated("xzty", 800, _ =>
        {
            double x = r.NextNormal(), z = f(x) / 2 + r.NextNormal(), u = r.NextNormal();
            double t = strength * z + x + u + r.NextNormal();
            return [x, z, t, 1.5 * t + f(x) + 2 * u + r.NextNormal()];
        });

    public static Table FrontDoor(RandomStream r, Func<double, double> f) => Simulated("xtmy", 800, _ =>
    {
        double x = r.NextNormal(), u = r.NextNormal(), t = u + r.NextNormal(), m = t + r.NextNormal();
        return [x, t, m, 0.8 * m + f(x) + 2 * f(u) + r.NextNormal()];
    });

    public static Table CutOff(RandomStream r, Func<double, double> f) => Simulated("xty", 800, _ =>
        r.NextNormal() is var x ? [x, x > 0.3 ? 1 : 0, (x > 0.3 ? 2 : 0) + f(x) + r.NextNormal()] : []);

    private static Table Schools(RandomStream r, Func<double, double> f, int groups)
    {
        double[] levels = Normals(r, groups);
        return Simulated("gxty", 15 * groups, row => (row % groups, r.NextNormal()) is var (g, x)
            ? [g, x, g % 2, 2 * (g % 2) + f(x) + levels[g] + r.NextNormal()]
            : []);
    }

    private static Table Firms(RandomStream r, Func<double, double> f)
    {
        double[] levels = Normals(r, 50), shocks = Normals(r, 8);
        return Simulated("gpxty", 400, row =>
        {
            double shared = levels[row / 8] + shocks[row % 8], x = r.NextNormal();
            double t = (shared + f(x)) / 2 + r.NextNormal();
            return [row / 8, row % 8, x, t, t + f(x) + 2 * shared + r.NextNormal()];
        });
    }

    private static Table Series(RandomStream r, Func<double, double> f)
    {
        double drift = 0, noise = 0;
        return Simulated("pxty", 600, p =>
        {
            (drift, noise) = (0.6 * drift + 0.8 * r.NextNormal(), 0.6 * noise + 0.8 * r.NextNormal());
            double trend = f(p / 200.0 - 1.5), x = r.NextNormal();
            return [p, x, trend + drift, 0.5 * (trend + drift) + 2 * trend + x + noise];
        });
    }

    /// <summary>The rows with s = 1 are half the population, and four fifths of the sample.</summary>
    private static Table Survey(RandomStream r, Func<double, double> f) => Simulated("xtyw", 800, _ =>
    {
        double x = r.NextNormal(), s = r.NextUniform() < 0.8 ? 1 : 0, t = Flip(r, f(x));
        return [x, t, 2 * s * t + f(x) + r.NextNormal(), s == 1 ? 0.625 : 2.5];
    });

    private static Table Mediated(RandomStream r, Func<double, double> f, bool dropsOut) => Simulated("xtmy", 800, _ =>
    {
        double x = r.NextNormal(), t = Flip(r, f(x)), m = t + r.NextNormal(), y = t + m + f(x) + r.NextNormal();
        return [x, t, m, dropsOut && Flip(r, m - 1.5) == 1 ? double.NaN : y];
    });

    private static Table Trial(RandomStream r, Func<double, double> f) => Simulated("xty", 200, _ =>
        (r.NextNormal(), r.NextIndex(2)) is var (x, t) ? [x, t, 0.3 * t + f(x) + r.NextNormal()] : []);

    private static Table Rare(RandomStream r, Func<double, double> f) => Simulated("xty", 600, _ =>
        r.NextNormal() is var x ? [x, Flip(r, -2.2), Flip(r, f(x) / 2 - 3.8)] : []);

    private static EffectResult Adjusted(Table table, DiscoveryOptions options, EffectQuery? query = null) =>
        CausalModel.WithoutGraph(table, options).Effect((query ?? Step) with { Adjust = ["x"] });

    private static Interval? Panel(Table table, DiscoveryOptions? options = null) =>
        Adjusted(table, (options ?? Grouped) with { Time = "p" }).Total;

    private static EffectResult Drawn(Table table, string edges, string hidden) =>
        CausalModel.Fit(table, Drawing(edges, hidden), Plain).Effect(Step);

    private static Interval? Found(Table table)
    {
        var result =
            CausalDiscovery.Discover(table, Plain with { Knowledge = Knowledge.None.Exogenous("t").Sink("y") });
        return CausalModel.FitResult(table, result, Plain).Effect(Step).Total;
    }

    private static double Flip(RandomStream r, double logOdds) =>
        r.NextUniform() < 1 / (1 + Math.Exp(-logOdds)) ? 1 : 0;

    private static double[] Normals(RandomStream r, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => r.NextNormal())];
}
