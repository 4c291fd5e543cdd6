using Divot.Graph.Indexing;
using Divot.Graph.Numerics;

namespace Divot.Graph.Estimates;

/// <summary>An estimate that is, to first order, a weighted sum of the outcomes. Both arrays cover all rows.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Errors">Each row's part in its error.</param>
/// <param name="Weights">Each row's weight in it.</param>
internal sealed record Estimated(double Value, double[] Errors, double[] Weights)
{
    /// <summary>The mean of some values, which matter only where the share is not zero.</summary>
    public static Estimated Mean(double[] shares, Func<int, double> value)
    {
        double[] values = Array.ConvertAll(Indices.Below(shares.Length), row => shares[row] == 0 ? 0 : value(row));
        double mean = MatrixKernels.Dot(shares, values);
        return new Estimated(mean, [.. values.Select((own, row) => shares[row] * (own - mean))], shares);
    }

    public Estimated Plus(Estimated other, double times = 1) => new(
        Value + times * other.Value, Sum(Errors, other.Errors, times), Sum(Weights, other.Weights, times));

    public Estimated Minus(Estimated other) => Plus(other, -1);

    public Estimated Times(double factor) => Plus(this, factor - 1);

    private static double[] Sum(double[] first, double[] second, double times)
    {
        double[] sum = [.. first];
        SpanKernels.AddScaled(second, times, sum);
        return sum;
    }
}
