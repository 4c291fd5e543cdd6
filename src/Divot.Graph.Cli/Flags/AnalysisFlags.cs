using System.CommandLine;
using Divot.Graph.Diagnostics;

namespace Divot.Graph.Cli.Flags;

/// <summary>The flags for <see cref="DiscoveryOptions"/>.</summary>
internal static class AnalysisFlags
{
    private static readonly DiscoveryOptions Defaults = new();

    public static FlagSet<DiscoveryOptions> AddTo(Command command, Stages stages)
    {
        var flags = new FlagSet<DiscoveryOptions>(command) { InUse = stages.HasFlag(Stages.Knowledge) };
        flags.AddRepeatable("--exogenous", "A,B", "Columns that no other column causes, such as age.",
            ForEachName((knowledge, name) => knowledge.Exogenous(name)));
        flags.AddRepeatable("--sink", "A,B", "Columns that cause no other column, such as a final outcome.",
            ForEachName((knowledge, name) => knowledge.Sink(name)));
        flags.AddRepeatable("--tier", "A,B", "A tier of columns, which cannot cause those of earlier tiers.",
            (options, value) => options with { Knowledge = options.Knowledge.AddTier(value.Names()) });
        flags.AddRepeatable("--require", "CAUSE,EFFECT", "An edge that the graph must have.",
            (options, value) =>
                options with { Knowledge = options.Knowledge.Require(value.Edge().Cause, value.Edge().Effect) });
        flags.AddRepeatable(
            "--forbid", "CAUSE,EFFECT", "An edge that it must not have. The opposite edge stays possible.",
                (options, value) =>
                    options with { Knowledge = options.Knowledge.Forbid(value.Edge().Cause, value.Edge().Effect) });

        flags.InUse = stages.HasFlag(Stages.Tests);
        flags.AddRepeatable("--drop", "A,B", "Two columns that are not linked, either way.",
            (options, value) =>
                options with { Knowledge = options.Knowledge.Drop(value.Edge().Cause, value.Edge().Effect) });
        flags.Add("--test", "NAME", $"The independence test: {FlagValue.Choices(Defaults.Test)}",
            (options, value) => options with { Test = value.Choice<TestKind>() });
        flags.Add("--alpha", "P", $"The level of the independence tests. Default: {Wording.Number(Defaults.Alpha)}.",
            (options, value) => options with { Alpha = value.Number() });

        flags.InUse = stages.HasFlag(Stages.Repair);
        flags.AddSwitch("--no-repair", "Keep the skeleton as the PC stage leaves it.", options =>
            options with { Repair = false });
        flags.IdleWhen = options => options.Repair ? null : "with --no-repair, which seeks none";
        flags.AddSwitch("--no-hidden", "Do not seek hidden common causes.", options =>
            options with { FindHiddenCauses = false });
        flags.IdleWhen = null;

        flags.InUse = stages.HasFlag(Stages.Significance);
        flags.Add(
            "--level",
            "P",
            $"An edge is decided when its adjusted p-value is at most this. Default: {Wording.Number(Defaults.Level)}.",
                (options, value) => options with { Level = value.Number() });
        flags.Add(
            "--significance", "NAME", $"How directions get their p-values: {FlagValue.Choices(Defaults.Significance)}",
                (options, value) => options with { Significance = value.Choice<SignificanceMethod>() });
        flags.Add("--bootstrap", "N", "The number of resamples. Default: set by --significance.",
            (options, value) => options with { Bootstrap = value.Integer() });

        flags.InUse = stages.HasFlag(Stages.Ranking);
        flags.Add("--top", "K", $"List the K best orientations. Default: {Defaults.Top}.",
            (options, value) => options with { Top = value.Integer() });

        flags.InUse = stages.HasFlag(Stages.Stability);
        flags.Add("--stability", "N", "Run again on N half-samples, and report how often each edge is found.",
            (options, value) => options with { Stability = value.Integer() });

        flags.InUse = stages.HasFlag(Stages.Search);
        flags.Add(
            "--fit-budget",
            "N",
            $"The most module fits for the exact search of one part of the skeleton. Default: {Defaults.FitBudget}.",
                (options, value) => options with { FitBudget = value.Integer() });

        flags.InUse = true;
        flags.AddRepeatable(
            "--order", "NAME=A,B", "A column's levels from low to high, such as size=small,medium,large.", WithOrder);
        flags.Add("--group", "COLUMN", "The column that names each row's subject, school or site.",
            (options, value) => options with { Group = value.Text });
        flags.Add("--weights", "COLUMN", "The column of counts of cases, or of fractional sampling weights.",
            (options, value) => options with { Weights = value.Text });
        flags.Add("--lags", "L|auto", "Take the rows as a time series, in which a cause may lie up to L steps back.",
            (options, value) => value.Text == "auto"
                ? options with { ChooseLags = true }
                : options with { Lags = value.Integer("a whole number or auto") });
        flags.Add("--time", "COLUMN", "The column of dates, times or numbers that orders the rows.",
            (options, value) => options with { Time = value.Text });
        flags.Add("--experiment", "COLUMN", "The column that names the experiment that each row comes from.",
            (options, value) => options with { Experiment = value.Text });
        flags.IdleWhen = options => options.Lags > 0 || options.ChooseLags ? "with --lags" : null;
        flags.AddSwitch("--independent-rows", "Do not allow for rows that depend on the one before.", options =>
            options with { IndependentRows = true });
        flags.IdleWhen = null;
        flags.Add("--max-rows", "N", $"Analyse a longer table on a sample of N rows. Default: {Defaults.MaxRows}.",
            (options, value) => options with { MaxRows = value.Integer() });
        flags.Add("--seed", "N", $"The seed of every random stream. Default: {Defaults.Seed}.",
            (options, value) => options with { Seed = value.Integer() });
        flags.Add(
            "--threads", "N", "The most threads to use. It never changes a result. Default: one for each processor.",
                (options, value) => options with { Threads = value.Integer() });

        // The repair step uses the transport score, whichever score orients.
        bool scores = stages.HasFlag(Stages.Scores), repairs = stages.HasFlag(Stages.Repair);
        flags.InUse = scores || repairs;
        flags.IdleWhen = options =>
            (scores && options.Score == ScoreKind.Transport) || (repairs && options.Repair)
                ? null
                : "without the transport score or the repair step";
        flags.Add(
            "--divergence-weight",
            "W",
            "The weight of the variance divergence in the transport score. Default:"
                + $" {Wording.Number(Defaults.DivergenceWeight)}.",
                (options, value) => options with { DivergenceWeight = value.Number() });

        flags.InUse = scores;
        flags.IdleWhen = null;
        AddScoreFlags(flags);
        return flags;
    }

    private static void AddScoreFlags(FlagSet<DiscoveryOptions> flags)
    {
        flags.Add("--score", "NAME", $"The module score: {FlagValue.Choices(Defaults.Score)}",
            (options, value) => options with { Score = value.Choice<ScoreKind>() });

        flags.IdleWhen = options => options.Score == ScoreKind.Paper ? null : "without --score paper";
        flags.Add("--paper-noise", "NAME", $"The assumed noise: {FlagValue.Choices(Defaults.Paper.Noise)}",
            Paper((paper, value) => paper with { Noise = value.Choice<PaperNoise>() }));
        flags.Add(
            "--paper-positions",
            "N",
            $"The most positions at which a batch is taken. Default: {Defaults.Paper.Positions}.",
                Paper((paper, value) => paper with { Positions = value.Integer() }));
        flags.Add(
            "--paper-batch-fraction", "SHARE", "The share of the rows in a batch. Default: set by the number of rows.",
                Paper((paper, value) => paper with { BatchFraction = value.Number() }));
        flags.Add("--paper-debiasing", "NAME", $"The debiasing function: {FlagValue.Choices(Defaults.Paper.Debiasing)}",
            Paper((paper, value) => paper with { Debiasing = value.Choice<PaperDebiasing>() }));
        flags.AddSwitch("--paper-post-nonlinear", "Fit the tanh post-nonlinear map.",
            options => options with { Paper = options.Paper with { PostNonlinear = true } });
        flags.AddSwitch("--paper-trim", "Drop rows beyond two standard deviations.",
            options => options with { Paper = options.Paper with { Trim = true } });
        flags.AddSwitch("--paper-no-normalize", "Do not divide by the fitted noise variance.",
            options => options with { Paper = options.Paper with { Normalize = false } });
    }

    /// <summary>The name ends at the first equals sign, since a level such as &lt;=5 may hold one.</summary>
    private static DiscoveryOptions WithOrder(DiscoveryOptions options, FlagValue value)
    {
        if (value.Text.Split('=', 2) is not [{ Length: > 0 } name, var levels])
        {
            throw new InvalidInputException(
                $"--order takes NAME=A,B, such as size=small,medium,large, not {Wording.Quote(value.Text)}.");
        }

        var orders = new Dictionary<string, IReadOnlyList<string>>(options.LevelOrders);
        return orders.TryAdd(name, (value with { Text = levels }).Names())
            ? options with { LevelOrders = orders }
            : throw new InvalidInputException($"--order names the column {Wording.Quote(name)} twice.");
    }

    private static Func<DiscoveryOptions, FlagValue, DiscoveryOptions> ForEachName(
        Func<Knowledge, string, Knowledge> add) =>
        (options, value) => options with { Knowledge = value.Names().Aggregate(options.Knowledge, add) };

    private static Func<DiscoveryOptions, FlagValue, DiscoveryOptions> Paper(
        Func<PaperOptions, FlagValue, PaperOptions> apply) =>
        (options, value) => options with { Paper = apply(options.Paper, value) };
}
