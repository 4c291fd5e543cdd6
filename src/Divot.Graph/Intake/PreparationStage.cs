using Divot.Graph.Constraints;
using Divot.Graph.Execution;
using Divot.Graph.Pipeline;
using Divot.Graph.Preparation;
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
        int shardCount = 1)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new DiscoveryOptions();
        OptionChecks.Validate(options);
        var workers = new Workers(
            options.Threads ?? Environment.ProcessorCount, CreateMeter(options, progress, shardCount), cancellation);

        workers.Meter.Begin("Preparing the table", Milestones.Preparation);
        var screened = TableScreening.Screen(table, options.ColumnTypes, workers);
        if (isPair && screened.Columns.Count != 2)
        {
            throw new InvalidInputException(
                $"A pair is two usable columns, but the table has {screened.Columns.Count}."
                + " Name the two to compare (--columns A,B).");
        }

        var prepared = TablePreparation.Prepare(screened, options.MaxRows, options.Seed, workers);
        var names = new VariableNames(prepared, screened.LeftOut, table.ColumnNames);
        List<string> warnings = [.. screened.Warnings];
        string[] numbered = Array.ConvertAll(prepared.Columns, column => column.Name);
        var rules = KnowledgeResolver.Resolve(
            options.Knowledge, numbered, [.. screened.LeftOut.Select(column => column.Name)], warnings);
        var data = DataUse.Summarize(table, screened, prepared, names);
        warnings.AddRange(DataUse.Warnings(data, options.MaxRows));
        return new PreparedInput(
            new Problem(prepared, rules, options, workers, isPair), screened, names, data, warnings);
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
