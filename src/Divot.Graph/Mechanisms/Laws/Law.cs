using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>The fitted part of a <see cref="Mechanism"/>, which differs by the type of the variable.</summary>
internal abstract class Law
{
    /// <summary>The right side of the equation.</summary>
    /// <param name="parents">The parents' names, joined; empty for a root.</param>
    public abstract string Formula(string parents);

    /// <summary>The map for each row. It may use the caller's scratch memory, and keeps none.</summary>
    public abstract IConditional[] Given(ParentBasis[] parents, int rows);
}
