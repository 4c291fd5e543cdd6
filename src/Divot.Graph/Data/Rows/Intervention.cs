namespace Divot.Graph;

/// <summary>An experiment that changes how one column comes about.</summary>
/// <param name="Experiment">The experiment's label, as the table's column of experiments has it.</param>
/// <param name="Target">The column that it acts on.</param>
public sealed record Intervention(string Experiment, string Target);
