using System.CommandLine;
using Divot.Graph.Diagnostics;
using Divot.Graph.IO.Json;

namespace Divot.Graph.Cli.Flags;

/// <summary>The flags for <see cref="SimulationOptions"/>.</summary>
internal static class SimulationFlags
{
    public static FlagSet<SimulationOptions> AddTo(Command command)
    {
        var defaults = new SimulationOptions();
        var flags = new FlagSet<SimulationOptions>(command);
        flags.Add("--variables", "N", $"The number of columns. Default: {defaults.Variables}.",
            (options, value) => options with { Variables = value.Integer() });
        flags.Add("--rows", "N", $"The number of rows. Default: {defaults.Rows}.",
            (options, value) => options with { Rows = value.Integer() });
        flags.Add("--seed", "N", $"The seed of the graph, the mechanisms and the rows. Default: {defaults.Seed}.",
            (options, value) => options with { Seed = value.Integer() });
        flags.Add("--graph", "KIND", $"The shape of the graph: {FlagValue.Choices(defaults.Graph)}",
            (options, value) => options with { Graph = value.Choice<GraphKind>() });
        flags.Add(
            "--mechanism", "NAME", $"How a column follows from its parents: {FlagValue.Choices(defaults.Mechanism)}",
                (options, value) => options with { Mechanism = value.Choice<MechanismFamily>() });
        flags.Add("--noise", "NAME", $"The noise: {FlagValue.Choices(defaults.Noise)}",
            (options, value) => options with { Noise = value.Choice<NoiseFamily>() });
        flags.Add(
            "--discrete-share",
            "SHARE",
            "The share of columns that are binary, ordinal, categorical, counts or zero-heavy.",
                (options, value) => options with { DiscreteShare = value.Number() });
        flags.Add(
            "--recording",
            "NAME",
            $"How every second continuous column is spoilt: {FlagValue.Choices(defaults.Recording)}",
            (options, value) => options with { Recording = value.Choice<RecordingFault>() });
        flags.Add("--missing-share", "SHARE", "The chance that a cell is blank.",
            (options, value) => options with { MissingShare = value.Number() });
        flags.Add("--hidden-causes", "N", "The number of unobserved variables that each cause several columns.",
            (options, value) => options with { HiddenCauses = value.Integer() });

        flags.Add("--row-memory", "R", "The correlation of each noise with its value in the row before.",
            (options, value) => options with { RowMemory = value.Number() });
        flags.Add("--lags", "L", "Make a time series whose edges have lags of up to L steps.",
            (options, value) => options with { Lags = value.Integer() });

        flags.IdleWhen = options => options.HiddenCauses > 0 ? null : "without --hidden-causes";
        flags.Add(
            "--hidden-effects", "N", $"The columns that each hidden cause acts on. Default: {defaults.HiddenEffects}.",
            (options, value) => options with { HiddenEffects = value.Integer() });

        flags.IdleWhen = options =>
            options.Graph is GraphKind.Random or GraphKind.Hubs ? null : $"with --graph {Kebab.Of(options.Graph)}";
        flags.Add(
            "--mean-degree",
            "D",
            $"The mean number of neighbours in a random or hubs graph. Default: {Wording.Number(defaults.MeanDegree)}.",
                (options, value) => options with { MeanDegree = value.Number() });
        return flags;
    }
}
