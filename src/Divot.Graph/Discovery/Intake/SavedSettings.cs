using Divot.Graph.Settings;

namespace Divot.Graph.Intake;

/// <summary>The way between options and what a result remembers of them.</summary>
internal static class SavedSettings
{
    public static RunSettings Of(PreparedInput input, bool linksFound)
    {
        var options = input.Options;
        return new RunSettings
        {
            Score = OptionChecks.ScoreName(options),
            Test = linksFound ? OptionChecks.TestName(options) : null,
            Alpha = options.Alpha,
            Level = options.Level,
            Bootstrap = OptionChecks.Resamples(options),
            Seed = options.Seed,
            Further = new FurtherSettings
            {
                ColumnTypes = options.ColumnTypes,
                LevelOrders = options.LevelOrders,
                MissingValues = input.Source.MissingValues,
                IndependentRows = options.IndependentRows,
                PaperTTest = options.Significance == SignificanceMethod.PaperTTest,
                MaxRows = options.MaxRows,
                FitBudget = options.FitBudget,
                DivergenceWeight = options.DivergenceWeight,
                Paper = options is { Score: ScoreKind.Paper, CustomScore: null } ? options.Paper : null,
            },
        };
    }

    /// <summary>The options, with the result's own way to score and to decide.</summary>
    public static DiscoveryOptions OfAnalysis(DiscoveryResult result, DiscoveryOptions options)
    {
        var (settings, further) = (result.Settings, result.Settings.Further);
        bool isKnown = Enum.TryParse(settings.Score, ignoreCase: true, out ScoreKind score) && Enum.IsDefined(score);
        if (!isKnown && options.CustomScore is null)
        {
            throw new InvalidInputException(
                "The result was found with a custom score, which it does not hold. Revise it from the library, with"
                + " that score as the options' CustomScore.");
        }

        return OfTable(result, options) with
        {
            Score = score,
            CustomScore = isKnown ? null : options.CustomScore,
            Paper = further.Paper ?? options.Paper,
            DivergenceWeight = further.DivergenceWeight ?? options.DivergenceWeight,
            Significance = further.PaperTTest ? SignificanceMethod.PaperTTest : SignificanceMethod.RowBootstrap,
            Alpha = settings.Alpha,
            Level = settings.Level,
            Bootstrap = settings.Bootstrap,
            Seed = settings.Seed,
            MaxRows = further.MaxRows ?? options.MaxRows,
            FitBudget = further.FitBudget ?? options.FitBudget,
            Lags = result.Data.Lags,
            ChooseLags = false,
            Targets = result.Interventions.Count > 0 ? result.Interventions : null,
            Stability = 0,
            Top = 1,
        };
    }

    /// <summary>The options, with what the result says of the table wherever they say nothing.</summary>
    public static DiscoveryOptions OfTable(DiscoveryResult result, DiscoveryOptions options)
    {
        var (data, further) = (result.Data, result.Settings.Further);

        // An older result shows these columns only among those that it left out.
        string? LeftOut(string reason) => data.LeftOut.FirstOrDefault(column => column.Reason == reason)?.Name;
        return options with
        {
            Group = options.Group ?? data.Group,
            Time = options.Time ?? data.Time ?? LeftOut(RowStructure.GivesTime),
            Weights = options.Weights ?? data.Weights ?? LeftOut(RowStructure.CountsCases),
            Experiment = options.Experiment ?? data.Experiment ?? LeftOut(RowStructure.NamesExperiments),
            Lags = Math.Max(options.Lags, data.Lags),
            IndependentRows = options.IndependentRows || further.IndependentRows,
            ColumnTypes = options.ColumnTypes.UnionBy(further.ColumnTypes, pair => pair.Key).ToDictionary(),
            LevelOrders = options.LevelOrders.UnionBy(further.LevelOrders, pair => pair.Key).ToDictionary(),
        };
    }
}
