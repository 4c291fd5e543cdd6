namespace Divot.Graph;

/// <summary>A conditional-independence test for the PC stage. It is called from several threads at once.</summary>
public interface IIndependenceTest
{
    /// <summary>
    /// The p-value of "<paramref name="x"/> and <paramref name="y"/> are independent given the others".
    /// </summary>
    /// <param name="x">One variable.</param>
    /// <param name="y">The other.</param>
    /// <param name="given">The conditioning variables; may be empty.</param>
    double PValue(Variable x, Variable y, IReadOnlyList<Variable> given);
}
