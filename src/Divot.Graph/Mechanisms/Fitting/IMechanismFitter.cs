using Divot.Graph.Laws;

namespace Divot.Graph.Fitting;

/// <summary>Fits the mechanism behind a module's score again, to keep. Thread-safe.</summary>
internal interface IMechanismFitter
{
    /// <param name="child">The module's variable.</param>
    /// <param name="parents">Its parents, rising.</param>
    /// <param name="rows">The rows in which all are complete, at least a few; null stands for all rows.</param>
    Mechanism FitMechanism(int child, int[] parents, int[]? rows);
}
