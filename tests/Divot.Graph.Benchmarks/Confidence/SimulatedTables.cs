using Divot.Graph.Benchmarks.Support;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using MathNet.Numerics.Distributions;

namespace Divot.Graph.Benchmarks.Confidence;

/// <summary>
/// The simulations that the weights learn from. They are as untidy as can be while the method still holds, so that
/// rounding, blanks or faint links alone do not pass for a broken assumption.
/// </summary>
internal static class SimulatedTables
{
    /// <summary>Keeps these seeds apart from those of the other studies and of the tests.</summary>
    private const int FirstSeed = 100_000;

    /// <summary>The steps that a series runs before it is recorded.</summary>
    private const int WarmUp = 100;

    /// <summary>One in so many tables without lags is a Bayesian network.</summary>
    private const int NetworkShare = 4;

    public static LabelledTable Graph(int number)
    {
        var random = new RandomStream(FirstSeed + number);
        return number % NetworkShare == 0 ? Network(random) : Mechanisms(random, FirstSeed + number);
    }

    /// <summary>
    /// A sparse time series, in half of the cases with hidden drivers and in half with measurement noise.
    /// </summary>
    public static LabelledTable Series(int number)
    {
        var random = new RandomStream(FirstSeed + number, 1);
        int count = random.Pick(3, 5, 8, 12), lags = random.Pick(1, 2, 3), steps = random.Pick(200, 500, 1000, 2000);
        int hidden = random.Pick(0, 0, 0, 1, 2, 3);
        double blur = random.Pick(0, 0, 0.2, 0.5);
        bool isLinear = random.Pick(true, false);
        var values = new double[hidden + count][];
        HashSet<(string, string)> truth = [];
        for (int v = 0; v < values.Length; v++)
        {
            double[] own = values[v] = [.. Indices.Below(WarmUp + steps).Select(_ => random.NextNormal())];
            foreach (int cause in Indices.Where(v, u => random.NextUniform() < (u < hidden ? 0.6 : 2.5 / count)))
            {
                int lag = cause < hidden ? random.NextIndex(lags + 1) : 1 + random.NextIndex(lags);
                double weight = random.Pick(-1, 1) * random.NextUniform(0.1, 0.9);
                for (int t = lag; t < own.Length; t++)
                    own[t] += weight * (isLinear ? values[cause][t - lag] : 2 * Math.Sin(values[cause][t - lag]));
                truth.Add((LagNames.Of($"x{cause}", lag), $"x{v}"));
            }

            double memory = random.Pick(0, random.NextUniform(0.2, 0.9));
            for (int t = 1; t < own.Length; t++)
                own[t] = memory * own[t - 1] + Math.Sqrt(1 - memory * memory) * own[t];
            if (memory > 0)
                truth.Add((LagNames.Of($"x{v}", 1), $"x{v}"));
        }

        var columns = Indices.Below(values.Length)[hidden..].Select(v =>
            Column.FromNumbers($"x{v}", values[v][WarmUp..].Select(value => value + blur * random.NextNormal())));
        return new LabelledTable($"series {number}", new Table(columns), truth, Trials.Defaults with { Lags = lags });
    }

    private static HashSet<(string, string)> Arrows(SimulatedData data) =>
        [.. data.Truth.Edges.Select(edge => (edge.From, edge.To))];

    private static T Pick<T>(this RandomStream random, params T[] choices) => choices[random.NextIndex(choices.Length)];

    private static LabelledTable Mechanisms(RandomStream random, int seed)
    {
        var data = Simulator.Simulate(new SimulationOptions
        {
            Seed = seed,
            Variables = random.Pick(2, 2, 2, 2, 3, 5, 8, 8, 10, 12, 15),
            Rows = random.Pick(100, 200, 400, 1000, 1000, 2000),
            MeanDegree = random.Pick(1.5, 2, 2, 3, 4),
            Graph = random.Pick(GraphKind.Random, GraphKind.Random, GraphKind.Hubs, GraphKind.Chain),
            Mechanism =
                random.Pick([MechanismFamily.Linear, MechanismFamily.Linear, .. Enum.GetValues<MechanismFamily>()]),
            Noise = random.Pick(NoiseFamily.Gaussian, NoiseFamily.Mixed),
            Faintness = random.Pick(0, 0, random.NextUniform()),
            DiscreteShare = random.Pick(0, 0, 0, 0, 0.3, 0.7),
            Recording =
                random.Pick([RecordingFault.Rating, .. new RecordingFault[4], .. Enum.GetValues<RecordingFault>()]),
            MissingShare = random.Pick(0, 0, 0, 0, 0.05),
            HiddenCauses = random.Pick(0, 0, 0, 1),
        });
        int decimals = random.Pick(1, 2, 2, 3, 9, 9, 9, 9);
        var columns = data.Table.Columns.Select(column => column.Numbers is { } numbers
            ? Column.FromNumbers(column.Name, numbers.Select(number => Math.Round(number, decimals)))
            : column);
        return new LabelledTable($"graph {seed}", new Table(columns), Arrows(data), Trials.Defaults);
    }

    /// <summary>
    /// A Bayesian network of unordered levels, whose chances are drawn afresh for each combination of the parents'
    /// levels. In some, the later columns are numbers, with a mean and a spread for each combination.
    /// </summary>
    private static LabelledTable Network(RandomStream random)
    {
        const string Levels = "pqrs";
        int count = random.Pick(6, 8, 10, 14, 20, 30), rows = random.Pick(500, 1000, 2000);
        int discrete = random.Pick(count, count, count / 2);
        double evenness = random.Pick(0.3, 0.5, 1, 2);
        double Weight(double shape) => 0.01 + Gamma.InvCDF(shape, 1, random.NextUniform());
        var values = new double[count][];
        HashSet<(string, string)> truth = [];
        for (int v = 0; v < count; v++)
        {
            int[] parents = Indices.Below(v);
            random.Shuffle(parents.AsSpan());
            parents = parents.AtMost(random.Pick(0, 1, 1, 1, 2, 2, 3));
            truth.UnionWith(parents.Select(parent => ($"x{parent}", $"x{v}")));

            double[] usual = [.. Indices.Below(random.Pick(2, 2, 2, 3, 3, 4)).Select(_ => Weight(2))];
            int[] levels = parents.Keep(parent => parent < discrete);
            int[] numbers = parents.Keep(parent => parent >= discrete);
            Dictionary<double, double[]> cells = [];
            values[v] = Array.ConvertAll(Indices.Below(rows), row =>
            {
                double cell = levels.Aggregate(0.0, (key, parent) => key * Levels.Length + values[parent][row]);
                if (!cells.TryGetValue(cell, out double[]? drawn))
                    cells[cell] = drawn = Array.ConvertAll(usual, w => parents.Length == 0 ? w : w * Weight(evenness));
                double left = random.NextUniform(0, drawn.Sum());
                return v < discrete
                    ? Math.Max(0, Array.FindIndex(drawn, weight => (left -= weight) <= 0))
                    : Math.Log(drawn[0]) + numbers.Sum(parent => values[parent][row]) / 2
                        + Math.Pow(drawn[1], 0.25) * random.NextNormal();
            });
        }

        var columns = values.Select((column, v) => v < discrete
            ? Column.FromText($"x{v}", column.Select(code => $"{Levels[(int)code]}"))
            : Column.FromNumbers($"x{v}", column));
        return new LabelledTable($"network {random.NextBits()}", new Table(columns), truth, Trials.Defaults);
    }
}
