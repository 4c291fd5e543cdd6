namespace Divot.Graph.Independence;

/// <summary>Partial correlation of the ranks, with Fisher's z. It sees monotone dependence, and outliers do not move it.</summary>
internal sealed class SpearmanTest : IIndependenceTest
{
    private readonly RankCache _ranks = new();

    public double PValue(Variable x, Variable y, IReadOnlyList<Variable> given) =>
        PartialCorrelation.PValue(x, y, given, variable => [.. _ranks.Of(variable)]);
}
