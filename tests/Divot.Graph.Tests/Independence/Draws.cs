using Divot.Graph.Execution;

namespace Divot.Graph.Tests.Independence;

/// <summary>Seeded variables for the tests of independence tests and of the paper's measure.</summary>
internal sealed class Draws(int seed, int rows)
{
    private readonly RandomStream _random = new(seed);

    public static Variable Numbers(params double[] values) => new("v", ColumnType.Continuous, values);

    public static Variable Levels(params double[] codes) => new("v", ColumnType.Categorical, codes);

    public Variable Of(Func<int, double> value) => Numbers([.. Enumerable.Range(0, rows).Select(value)]);

    public Variable Normal() => Of(_ => _random.NextNormal());

    public Variable Uniform() => Of(_ => Math.Sqrt(3) * _random.NextUniform(-1, 1));

    public Variable Categorical(int levels) =>
        Levels([.. Enumerable.Range(0, rows).Select(_ => (double)_random.NextIndex(levels))]);

    /// <summary>A function of the parent plus standard normal noise.</summary>
    public Variable Child(Variable parent, Func<double, double> mechanism) =>
        Combine(parent, Normal(), (value, noise) => mechanism(value) + noise);

    public Variable Combine(Variable a, Variable b, Func<double, double, double> function) =>
        Of(row => function(a.Values.Span[row], b.Values.Span[row]));
}
