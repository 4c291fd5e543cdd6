using Divot.Graph.Numerics;

namespace Divot.Graph.Independence;

/// <summary>
/// Partial correlation of the ranks, with Fisher's z. It sees monotone dependence, and outliers do not move it.
/// </summary>
internal sealed class SpearmanTest : IIndependenceTest
{
    public double PValue(Variable x, Variable y, IReadOnlyList<Variable> given) =>
        PartialCorrelation.PValue(x, y, given, variable => ValueRuns.MidRanks(variable.Values.ToArray()));
}
