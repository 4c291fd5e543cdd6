using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Preparation;
using Divot.Graph.Problems;
using Divot.Graph.Rows;
using Divot.Graph.Screening;
using Divot.Graph.Settings;

namespace Divot.Graph.Intake;

/// <summary>Checks the options, screens and prepares the table, and resolves the knowledge.</summary>
internal static class PreparationStage
{
    public static PreparedInput Prepare(
        Table table,
        DiscoveryOptions? options,
        IProgress<DiscoveryProgress>? progress,
        CancellationToken cancellation,
        bool isPair = false,
        int shardCount = 1,
        CausalGraph? graph = null,
        bool isForQuestions = false)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new DiscoveryOptions();
        OptionChecks.Validate(options);
        var workers = new Workers(
            options.Threads ?? Environment.ProcessorCount, CreateMeter(options, progress, shardCount), cancellation);

        workers.Meter.Begin("Preparing the table", Milestones.Preparation);
        double[]? shares = options.Weights is null ? null : FrequencyWeights.OfSampling(table, options.Weights);
        table = options.Weights is { } weights && shares is null ? CountedRows.Expand(table, weights, options) : table;
        var structure = RowStructure.Of(table, options, Needed(graph, options), isForQuestions, workers);
        var (screened, dependent, lags) = structure;
        table = table.With([.. table.Columns, .. screened.Merged]);
        if (isPair && screened.Observed.Count() != 2)
        {
            throw new InvalidInputException(
                $"A pair is two usable columns, but the table has {screened.Observed.Count()}."
                + " Name the two to compare (--columns A,B).");
        }

        if (isPair && lags > 0)
            throw new InvalidInputException("A pair has no lags. For two time series, use discover with --lags.");

        var prepared = TablePreparation.Prepare(screened, options.MaxRows, options.Seed, workers);
        var names = new VariableNames(prepared, screened.LeftOut, table.ColumnNames);
        List<string> warnings = [.. screened.Warnings];
        var rules = RulesOf(options.Knowledge, prepared, screened.LeftOut, warnings);
        var data = DataUse.Summarize(table, screened, prepared, names) with
        {
            Group = options.Group,
            Time = options.Time,
            Weights = options.Weights,
            Experiment = options.Experiment,
            DependentColumns = dependent,
            Lags = lags,
        };
        warnings.AddRange(DataUse.Warnings(isForQuestions ? data with { CellsMissing = 0 } : data, options.MaxRows));
        if (shares is not null && !isForQuestions)
            warnings.Add("Weights that are not whole numbers count in an effect, but not in the search for a graph.");
        return new PreparedInput(
            new Problem(prepared, rules, options, workers, isPair), table, structure, names, data, warnings)
        {
            SamplingWeights = shares,
        };
    }

    /// <summary>What knowledge and time allow among a table's variables.</summary>
    public static EdgeRules RulesOf(
        Knowledge knowledge, PreparedTable table, IEnumerable<LeftOutColumn> leftOut, List<string> warnings)
    {
        string[] numbered = Array.ConvertAll(table.Columns[..table.Named], column => column.Name);
        var rules =
            KnowledgeResolver.Resolve(knowledge, numbered, [.. leftOut.Select(column => column.Name)], warnings);
        return PastRules(rules, table, knowledge).WithSources(table.Count, (source, effect) =>
            table.Columns[source].Role == ColumnRole.Experiment && effect < table.Observed);
    }

    /// <summary>
    /// The columns that the question, the knowledge or an edge of the graph names. None is screened out.
    /// </summary>
    private static IEnumerable<string> Needed(CausalGraph? graph, DiscoveryOptions options) =>
        options.Knowledge.Names.Concat(options.Named).Concat(graph?.Edges.SelectMany(e => new[] { e.From, e.To }) ?? [])
            .Select(name => LagNames.Parse(name) is (var present, > 0) ? present : name);

    /// <summary>The past has no causes, and an edge that is forbidden between two columns is so at every lag.</summary>
    private static EdgeRules PastRules(EdgeRules rules, PreparedTable table, Knowledge knowledge)
    {
        if (table.Named == table.Observed)
            return rules;

        string[] present = Array.ConvertAll(table.Columns[..table.Observed], column => column.Name);
        var banned = KnowledgeNames.ForbiddenPairs(knowledge, present);
        var required = EdgeRules.Pairs(table.Named, rules.Requires);
        foreach (var (cause, effect) in required.Where(edge => edge.Effect >= table.Observed))
        {
            throw new InvalidInputException(
                $"The knowledge requires '{table.Columns[cause].Name}' -> '{table.Columns[effect].Name}',"
                + " but only the present has causes.");
        }

        return rules.With([], EdgeRules.Pairs(table.Named, (cause, effect) => effect >= table.Observed
            || (!rules.Requires(cause, effect)
                && banned.Contains((Array.IndexOf(present, table.Columns[cause].Source.Origin), effect)))));
    }

    private static ProgressMeter CreateMeter(
        DiscoveryOptions options, IProgress<DiscoveryProgress>? progress, int shardCount)
    {
        // The analysis of the whole table counts as one unit of work, and a half-sample as half of one.
        double effort = 1 + options.Stability / 2.0 / shardCount;
        return new ProgressMeter(
            progress is null ? null : (stage, fraction) => progress.Report(new(stage, fraction)), effort);
    }
}
