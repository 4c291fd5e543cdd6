using Divot.Graph.Execution;
using Divot.Graph.Independence;

namespace Divot.Graph.Tests.Independence;

public class GcmTests
{
    private static readonly Dictionary<string, Func<RandomStream, double[]>> Independent = new()
    {
        ["marginal"] = r => [r.NextNormal(), Math.Exp(r.NextNormal())],
        ["discrete"] = r => [r.NextIndex(2), r.NextIndex(5)],
        ["curved common cause"] =
            r => r.NextNormal() is var z ? [Math.Sin(2 * z) + r.NextNormal(), z * z / 2 + r.NextNormal(), z] : [],
        ["interacting causes"] = r =>
            (r.NextUniform(-1, 1), r.NextUniform(-1, 1)) is var (z, w)
                ? [2 * z * w + r.NextNormal(), z + z * w + r.NextNormal(), z, w]
                : [],
        ["missing cells"] = r =>
            r.NextNormal() is var z
                ? [z + r.NextNormal(), r.NextUniform() < 0.2 ? double.NaN : z + r.NextNormal(), z]
                : [],
    };

    public static TheoryData<string> Kinds => [.. Independent.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void P_values_are_near_uniform_under_independence(string kind)
    {
        double[] p =
            [.. Enumerable.Range(0, 300).Select(seed => PValue(Cases.Rows(400, seed, Independent[kind]))).Order()];

        // Kolmogorov's distance exceeds 0.11 in one uniform sample of 300 out of a thousand.
        Assert.InRange(p.Select((value, i) => Math.Abs(value - (i + 0.5) / p.Length)).Max(), 0, 0.11);
        Assert.InRange(p.Count(value => value < 0.05), 4, 28);
    }

    [Fact]
    public void It_sees_a_bend_a_change_of_spread_and_a_collider()
    {
        Assert.InRange(
            PValue(Cases.Rows(400, 1, r => r.NextNormal() is var x ? [x, x * x + r.NextNormal()] : [])), 0, 1e-6);
        Assert.InRange(
            PValue(Cases.Rows(400, 1, r => r.NextNormal() is var x ? [x, Math.Exp(x / 2) * r.NextNormal()] : [])),
            0,
            1e-6);
        Assert.InRange(
            PValue(
                Cases.Rows(400, 1, r =>
                    (r.NextNormal(), r.NextNormal()) is var (x, y) ? [x, y, x + y + r.NextNormal()] : [])),
            0,
            1e-6);
    }

    /// <summary>Of a and b given the other columns.</summary>
    private static double PValue(Table table)
    {
        var prepared = Cases.Prepared(table);
        return Math.Exp(
            new GcmTester(prepared, Workers.Single).LogPValue(
                prepared.Number("a"), prepared.Number("b"), [.. table.ColumnNames.Skip(2).Select(prepared.Number)]));
    }
}
