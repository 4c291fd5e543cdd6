using Divot.Graph.Execution;
using Divot.Graph.Laws;
using Divot.Graph.Regression;

namespace Divot.Graph.Fitting;

/// <summary>A discrete part of a module, fitted on some of the table's rows; null stands for all rows.</summary>
internal sealed record ChoicePart(LogitFit Fit, int[]? Rows, bool HasParents);

/// <summary>The continuous part of a module, fitted on some of the table's rows; null stands for all rows.</summary>
internal sealed record ContinuousPart(ContinuousFit Fit, int[]? Rows, ParentBasis[] Parents);

/// <summary>A fitted module in the <see cref="Workspace"/>: parts that each model some of its rows.</summary>
/// <param name="Class">The kind of mechanism.</param>
/// <param name="Choices">The discrete parts.</param>
/// <param name="Continuous">The continuous part, if there is one.</param>
/// <param name="ToLaw">Copies the parts out of scratch memory, as one law.</param>
internal sealed record ModuleParts(
    ModuleClass Class, ChoicePart[] Choices, ContinuousPart? Continuous, Func<Law> ToLaw);
