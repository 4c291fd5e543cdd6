using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Simulation;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph;

/// <summary>Makes tables whose true graph is known.</summary>
public static class Simulator
{
    /// <summary>Each choice has a stream of its own, so that one option leaves the others' draws alone.</summary>
    private enum Draw
    {
        Edges,
        Confounding,
        HiddenValues,
        Types,
        Noise,
        Mechanism,
        Levels,
        ColumnOrder,
        Blanks,
        Recording,
        Lags,
    }

    /// <summary>
    /// Draws a graph, a mechanism for each variable, and the rows. Each continuous variable is
    /// standardised as it is generated. The same options give the same data.
    /// </summary>
    /// <param name="options">What to simulate.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public static SimulatedData Simulate(SimulationOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();

        var links = GraphSampler.Edges(options, StreamFor(options, Draw.Edges));
        var edges = SeriesSampler.Lagged(options, links, StreamFor(options, Draw.Lags));
        var confounded = GraphSampler.Confounded(options, links, StreamFor(options, Draw.Confounding));
        int[] columnOf = Permutation(options.Variables, StreamFor(options, Draw.ColumnOrder));
        var variables = Generate(options, edges, confounded, columnOf, cancellationToken);

        string[] names = [.. Enumerable.Range(1, options.Variables).Select(number => Invariant($"x{number}"))];
        var columns = new Column[options.Variables];
        for (int i = 0; i < columns.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            columns[columnOf[i]] =
                variables[i].ToColumn(names[columnOf[i]], options.MissingShare, StreamFor(options, Draw.Blanks, i));
        }

        var arrows = edges.Select(edge => (From: columnOf[edge.Cause], To: columnOf[edge.Effect], edge.Lag)).Order()
            .Select(edge => new GraphEdge(LagNames.Of(names[edge.From], edge.Lag), names[edge.To]));
        HiddenCause[] hidden = [.. confounded.Select(effects =>
            new HiddenCause { Effects = [.. effects.Select(v => columnOf[v]).Order().Select(column =>
                names[column])] })];
        return new SimulatedData(
            new Table(columns), new CausalGraph(names, arrows) { HiddenCauses = HiddenCause.WithNames(hidden, names) });
    }

    private static SimulatedVariable[] Generate(
        SimulationOptions options,
        List<LaggedEdge> edges,
        List<int[]> confounded,
        int[] columnOf,
        CancellationToken cancellation)
    {
        int length = Pilot.Rows + options.Rows;
        var causes = edges.Where(edge => edge.Cause != edge.Effect).ToLookup(edge => edge.Effect);
        var hiddenCauses = confounded.SelectMany((effects, i) =>
        {
            cancellation.ThrowIfCancellationRequested();
            double[] values = NoiseSampler.Draw(options.Noise, length, StreamFor(options, Draw.HiddenValues, i));
            return effects.Select(effect => (Effect: effect, Values: values));
        }).ToLookup(link => link.Effect, link => link.Values);

        var types = Types(options);
        var variables = new SimulatedVariable[options.Variables];
        for (int i = 0; i < variables.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            (double[] Values, int Lag)[] parents =
            [
                .. causes[i].Select(edge => (variables[edge.Cause].Acting, edge.Lag)),
                .. hiddenCauses[i].Select(hidden => (hidden, 0)),
            ];
            double[] noise = NoiseSampler.Draw(options.Noise, length, StreamFor(options, Draw.Noise, i));
            noise = SeriesSampler.Remember(noise, options.RowMemory);
            var stream = StreamFor(options, Draw.Mechanism, i);
            double[] values = options.Lags > 0
                ? SeriesSampler.Draw(parents, noise, options.Mechanism == MechanismFamily.Linear, stream)
                : new MechanismSampler(
                    [.. parents.Select(parent => parent.Values)], noise, options.Faintness, stream, cancellation)
                    .Draw(options.Mechanism);
            if (options.Setting is var (column, setting) && column == columnOf[i])
                values.AsSpan(Pilot.Rows).Fill(setting);
            variables[i] = SimulatedVariable.Of(types[i], values, StreamFor(options, Draw.Levels, i));
        }

        int[] continuous = Permutation(variables.Length, StreamFor(options, Draw.Recording, -1))
            .Keep(i => types[i] == ColumnType.Continuous);
        foreach (int i in continuous.Where((_, place) => place % 2 == 0))
        {
            var random = StreamFor(options, Draw.Recording, i);
            double[] recorded = Recorder.Record(options.Recording, variables[i].Acting, random);
            variables[i] = variables[i] with { Recorded = recorded };
        }

        return variables;
    }

    /// <summary>The discrete types take turns, so that five discrete variables show them all.</summary>
    private static ColumnType[] Types(SimulationOptions options)
    {
        var random = StreamFor(options, Draw.Types);
        var kinds = SimulatedVariable.DiscreteTypes;
        int first = random.NextIndex(kinds.Length);
        int discrete = (int)Math.Round(options.DiscreteShare * options.Variables, MidpointRounding.AwayFromZero);
        return Array.ConvertAll(Permutation(options.Variables, random), place =>
            place < discrete ? kinds[(first + place) % kinds.Length] : ColumnType.Continuous);
    }

    private static int[] Permutation(int count, RandomStream random)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order.AsSpan());
        return order;
    }

    /// <summary>The negative label keeps these streams apart from those of an analysis with the same seed.</summary>
    private static RandomStream StreamFor(SimulationOptions options, Draw draw, int item = 0) =>
        new(options.Seed, -1000 - (long)draw, item);
}
