namespace Divot.Graph.Independence;

/// <summary>Partial correlation with Fisher's z. It sees linear dependence only.</summary>
internal sealed class FisherZTest : IIndependenceTest
{
    public double PValue(Variable x, Variable y, IReadOnlyList<Variable> given) =>
        PartialCorrelation.PValue(x, y, given, variable => variable.Values.ToArray());
}
