using System.Globalization;
using Divot.Graph.Diagnostics;
using Divot.Graph.Tables;

namespace Divot.Graph.Settings;

/// <summary>The allowed range of every option, and the names and defaults that results record.</summary>
internal static class OptionChecks
{
    /// <summary>Gives p-values down to 0.0005, and keeps their Monte Carlo error at 0.05 below 0.005.</summary>
    private const int RowResamples = 1999;

    /// <summary>The paper's choice.</summary>
    private const int PaperResamples = 50;

    public static void Validate(DiscoveryOptions options)
    {
        Require(Enum.IsDefined(options.Score), "Score", options.Score, "transport, divergence or paper");
        Require(Enum.IsDefined(options.Test), "Test", options.Test, "gcm, fisher-z, spearman or kci");
        Require(
            Enum.IsDefined(options.Significance),
            "Significance",
            options.Significance,
            "the row bootstrap or the paper's t-test");
        Require(
            options.DivergenceWeight is >= 0 and <= 1000,
            "DivergenceWeight (--divergence-weight)",
            options.DivergenceWeight,
            "from 0 to 1,000");
        Require(options.Alpha is > 0 and < 1, "Alpha (--alpha)", options.Alpha, "above 0 and below 1");
        Require(options.Level is > 0 and < 1, "Level (--level)", options.Level, "above 0 and below 1");
        Require(
            options.Bootstrap is null or (>= 2 and <= 10_000_000),
            "Bootstrap (--bootstrap)",
            options.Bootstrap,
            "from 2 to 10,000,000");
        Require(
            options.Stability is >= 0 and <= 100_000,
            "Stability (--stability)",
            options.Stability,
            "from 0 to 100,000");
        Require(options.Top is >= 1 and <= 1000, "Top (--top)", options.Top, "from 1 to 1,000");
        Require(
            options.FitBudget is >= 0 and <= 1_000_000,
            "FitBudget (--fit-budget)",
            options.FitBudget,
            "from 0 to 1,000,000");
        Require(
            options.MaxRows is >= 20 and <= 1_000_000, "MaxRows (--max-rows)", options.MaxRows, "from 20 to 1,000,000");
        Require(
            options.Threads is null or (>= 1 and <= 4096), "Threads (--threads)", options.Threads, "from 1 to 4,096");
        Require(options.Lags is >= 0 and <= 100, "Lags (--lags)", options.Lags, "from 0 to 100");
        if (options.Weights is not null && (options.Lags > 0 || options.ChooseLags || options.Time is not null))
            throw new InvalidInputException("Counted rows (--weights) have no order in time (--lags, --time).");
        if (options is { Targets: not null, Experiment: null })
            throw new InvalidInputException("Targets (--targets) need the column of experiments (--experiment).");
        if (options.Targets?.Any(target => target?.Experiment is null || target.Target is null) == true)
            throw new InvalidInputException("Each of the Targets needs an experiment and a column.");
        if (options.Time is { } time && (time == options.Group || time == options.Experiment))
        {
            throw new InvalidInputException(
                $"Column '{time}' cannot give the time and also name the groups or experiments.");
        }

        if (options.Paper is null || options.Knowledge is null || options.ColumnTypes is null
            || options.LevelOrders is null)
        {
            throw new InvalidInputException(
                "The options Paper, Knowledge, ColumnTypes and LevelOrders cannot be null; leave them unset for their"
                + " defaults.");
        }

        foreach (var (column, levels) in options.LevelOrders)
            CheckOrder(column, levels, options.ColumnTypes.GetValueOrDefault(column, ColumnType.Ordinal));
        if (options.Significance == SignificanceMethod.PaperTTest && ScoreName(options) != "paper")
            throw new InvalidInputException("The paper's t-test needs the paper's score (--score paper).");
        options.Paper.Validate();
    }

    public static int Resamples(DiscoveryOptions options) =>
        options.Bootstrap ?? (options.Significance == SignificanceMethod.PaperTTest ? PaperResamples : RowResamples);

    public static string ScoreName(DiscoveryOptions options) =>
        options.CustomScore is not null ? "custom" : options.Score switch
        {
            ScoreKind.Divergence => "divergence",
            ScoreKind.Paper => "paper",
            _ => "transport",
        };

    public static string TestName(DiscoveryOptions options) =>
        options.CustomTest is not null ? "custom" : options.Test switch
        {
            TestKind.FisherZ => "fisher-z",
            TestKind.Spearman => "spearman",
            TestKind.Kci => "kci",
            _ => "gcm",
        };

    private static void CheckOrder(string column, IReadOnlyList<string>? levels, ColumnType type)
    {
        string name = Wording.Quote(column);
        if (levels is not { Count: >= 2 and <= TableLimits.Levels } || levels.Any(string.IsNullOrWhiteSpace)
            || levels.Distinct().Count() < levels.Count)
        {
            throw new InvalidInputException(
                $"The order of column {name} (--order) must list from 2 to {TableLimits.Levels} levels, each once.");
        }

        if (type is not (ColumnType.Ordinal or ColumnType.Binary))
            throw new InvalidInputException($"Column {name} cannot have both an order (--order) and the type {type}.");
    }

    private static void Require(bool holds, string option, object? value, string range)
    {
        if (!holds)
        {
            throw new InvalidInputException(
                string.Create(CultureInfo.InvariantCulture, $"The option {option} is {value}, but must be {range}."));
        }
    }
}
