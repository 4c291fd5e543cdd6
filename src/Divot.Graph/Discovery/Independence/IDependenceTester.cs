using Divot.Graph.Diagnostics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Independence;

/// <summary>A conditional-independence test over the numbered variables of one table. Thread-safe.</summary>
internal interface IDependenceTester
{
    /// <summary>The logarithm of the p-value of "a and b are independent given the others".</summary>
    double LogPValue(int a, int b, int[] given);
}

/// <summary>Runs an <see cref="IIndependenceTest"/> on the rows in which its variables are complete.</summary>
internal sealed class CompleteRowTester(PreparedTable table, IIndependenceTest test) : IDependenceTester
{
    public double LogPValue(int a, int b, int[] given)
    {
        int[] involved = [a, b, .. given];
        var variables = table.AsVariables(involved, table.CompleteRows(involved));
        if (variables[0].Values.Length < given.Length + GcmTester.SpareRows)
            return 0;

        double p = test.PValue(variables[0], variables[1], variables[2..]);
        return p is >= 0 and <= 1
            ? Math.Log(Math.Max(p, double.Epsilon))
            : throw new InvalidInputException(
                Wording.Invariant(
                    $"The independence test gave {p} for '{variables[0].Name}' and '{variables[1].Name}'; a p-value"
                    + $" lies between 0 and 1."));
    }
}

/// <summary>Tests a long table's first rows, and all of them only where those leave a doubt.</summary>
/// <param name="first">The test on the first rows.</param>
/// <param name="all">The test on all.</param>
/// <param name="growth">How many times as many those are, and so the log p-value of a clear dependence.</param>
/// <param name="alpha">The level.</param>
internal sealed class StagedTester(IDependenceTester first, IDependenceTester all, double growth, double alpha)
    : IDependenceTester
{
    public double LogPValue(int a, int b, int[] given) =>
        first.LogPValue(a, b, given) is var early && early < 2 * Math.Log(alpha)
            ? growth * early
            : all.LogPValue(a, b, given);
}
