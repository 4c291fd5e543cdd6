using Divot.Graph.Execution;
using Divot.Graph.Indexing;
using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>
/// How a variable follows from its parents and its noise, in the units of the prepared table. It never changes, holds
/// no scratch memory, and works on rows that it was not fitted to.
/// </summary>
/// <param name="Class">The kind of mechanism.</param>
/// <param name="Parents">Each parent's features, in the order in which the parents were given.</param>
/// <param name="Law">The fitted law of the variable, given the features of the parents that have any.</param>
internal sealed record Mechanism(ModuleClass Class, BasisMap[] Parents, Law Law)
{
    /// <summary>Rows are taken this many at a time, which bounds the scratch memory.</summary>
    private const int BlockRows = 2048;

    /// <summary>The equation with these names, in which N is continuous noise and U is uniform noise.</summary>
    public string Equation(string variable, IReadOnlyList<string> parents) =>
        $"{variable} = {Law.Formula(string.Join(", ", parents))}";

    /// <summary>The map for each of some rows.</summary>
    /// <param name="parents">Each parent's values on those rows, none missing.</param>
    /// <param name="rows">The number of rows.</param>
    public IConditional[] Given(float[][] parents, int rows)
    {
        var conditionals = new IConditional[rows];
        for (int start = 0; start < rows; start += BlockRows)
        {
            using var scope = Workspace.Enter();
            int end = Math.Min(rows, start + BlockRows);
            var bases = new ParentBasis[Parents.Length];
            for (int i = 0; i < bases.Length; i++)
                bases[i] = Parents[i].Apply(parents[i][start..end], null);
            Law.Given(ParentBasis.Usable(bases, Indices.Below(bases.Length)), end - start).CopyTo(conditionals, start);
        }

        return conditionals;
    }
}
