using System.CommandLine;
using Divot.Graph.Cli.Files;
using Divot.Graph.Cli.Flags;
using Divot.Graph.Intake;
using Divot.Graph.IO;
using Divot.Graph.Settings;

namespace Divot.Graph.Cli.Commands;

/// <summary>A command that reads tables and takes <see cref="DiscoveryOptions"/>.</summary>
internal abstract class AnalysisCommand : DivotCommand
{
    protected const string DataHelp =
        "The table: delimited text (plain or gzip), .xlsx, Arrow, Parquet or a folder of its parts."
        + " Give - for standard input.";

    private static readonly string[] KeptSettings =
    [
        "--test", "--alpha", "--no-repair", "--no-hidden", "--level", "--significance", "--bootstrap", "--top",
        "--stability", "--shard", "--fit-budget", "--lags", "--max-rows", "--seed", "--divergence-weight", "--score",
    ];

    private readonly FlagSet<DiscoveryOptions> _analysis;
    private readonly FlagSet<TableReadOptions> _table;
    private readonly Option<string> _knowledge;
    private readonly Option<string> _targets;

    /// <param name="name">The command's name.</param>
    /// <param name="description">Its help text.</param>
    /// <param name="formats">The formats that it can write, with the default first.</param>
    /// <param name="stages">
    /// What the command does. The flags of other stages are left out of its help, and draw a warning.
    /// </param>
    protected AnalysisCommand(string name, string description, IReadOnlyList<string> formats, Stages stages)
        : base(name, description, formats)
    {
        _targets = AddInputOption(
            "--targets", "With --experiment: a CSV with the header experiment,target. Default: find the targets.");
        _knowledge =
            AddInputOption("--knowledge", "A Tetrad knowledge file: tiers, required edges and forbidden edges.");
        _knowledge.Hidden = !stages.HasFlag(Stages.Knowledge);
        _analysis = AnalysisFlags.AddTo(this, stages);
        _table = TableFlags.AddTo(this);
    }

    /// <param name="run">The run.</param>
    /// <param name="stored">An earlier result, whose account of the table holds unless a flag says otherwise.</param>
    protected (TableReadOptions Reading, DiscoveryOptions Options) ReadSettings(
        Invocation run, DiscoveryResult? stored = null)
    {
        var reading = _table.Read(run.Parsed, new TableReadOptions(), run.Messages.Warn);
        var start = new DiscoveryOptions { ColumnTypes = reading.ColumnTypes };
        if (run.Parsed.GetValue(_knowledge) is { } path)
        {
            if (_knowledge.Hidden)
                run.Messages.Warn($"--knowledge has no effect on {Name}.");
            else
                start = start with { Knowledge = run.Inputs.ReadKnowledge(path) };
        }

        if (run.Parsed.GetValue(_targets) is { } targets)
            start = start with { Targets = run.Inputs.ReadTargets(targets) };

        var options = _analysis.Read(run.Parsed, start, run.Messages.Warn);
        if (stored is not null)
        {
            options = SavedSettings.OfTable(stored, options);
            string[] missing = [.. reading.MissingValues.Union(stored.Settings.Further.MissingValues)];
            reading = reading with { ColumnTypes = options.ColumnTypes, MissingValues = missing };
        }

        if (reading.Columns.Count > 0)
        {
            string?[] roles = [options.Group, options.Time, options.Experiment, options.Weights];
            reading =
                reading with { Columns = [.. reading.Columns, .. roles.OfType<string>().Except(reading.Columns)] };
        }

        // A long table should not have to be read before a bad setting is refused.
        reading.Validate();
        OptionChecks.Validate(options);
        return (reading with { LevelOrders = options.LevelOrders }, options);
    }

    /// <summary>
    /// Reads a result that is to be revised, and warns of the flags whose place its own settings take.
    /// </summary>
    protected DiscoveryResult ReadToRevise(Invocation run, string path)
    {
        string text = run.Inputs.ReadText(path);
        var result = InputFiles.Naming(path, () => ResultJson.IsResult(text)
            ? ResultJson.ReadResult(text)
            : throw new InvalidInputException("This is not a result. Write one with 'divot discover -o result.json'."));
        var idle = Options.Where(option =>
            KeptSettings.Contains(option.Name) || option.Name.StartsWith("--paper", StringComparison.Ordinal));
        foreach (var option in idle.Where(option => run.Parsed.GetResult(option) is { Implicit: false }))
            run.Messages.Warn($"{option.Name} has no effect on a revision, which keeps the result's settings.");
        return result;
    }

    /// <summary>Reads the table and analyses it, under one progress bar.</summary>
    protected static T Analyse<T>(
        Invocation run,
        Argument<string> data,
        TableReadOptions reading,
        Func<Table, IProgress<DiscoveryProgress>?, T> analysis)
    {
        string path = run.Parsed.GetRequiredValue(data);
        return run.WithProgress("Reading the table", progress =>
        {
            var table = run.Inputs.ReadTable(path, reading);
            return InputFiles.Naming(path, () => analysis(table, progress));
        });
    }
}
