using Divot.Graph.Execution;
using Divot.Graph.Problems;
using Divot.Graph.Screening;

namespace Divot.Graph.Intake;

/// <summary>The user's table and options, checked and prepared.</summary>
/// <param name="Problem">What the stages work on.</param>
/// <param name="Source">The user's table, with a row for each case that its weights count.</param>
/// <param name="Structure">The usable columns as the user has them, and how the rows hang together.</param>
/// <param name="Names">The way between numbered variables and the user's names.</param>
/// <param name="Data">What is used of the table.</param>
/// <param name="Warnings">What the user should know about the table and the knowledge.</param>
internal sealed record PreparedInput(
    Problem Problem, Table Source, RowStructure Structure, VariableNames Names, DataSummary Data,
    IReadOnlyList<string> Warnings)
{
    /// <summary>Each row's weight, if those are no counts.</summary>
    public double[]? SamplingWeights { get; init; }

    public ScreenedTable Screened => Structure.Table;

    public DiscoveryOptions Options => Problem.Options;

    public ProgressMeter Meter => Problem.Workers.Meter;
}
