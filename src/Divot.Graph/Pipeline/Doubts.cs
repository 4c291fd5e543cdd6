using Divot.Graph.Numerics;

namespace Divot.Graph.Pipeline;

/// <summary>The edges' p-values as one doubt after another raises them.</summary>
/// <param name="Reason">The latest doubt.</param>
/// <param name="PValues">The p-values with it and all earlier ones.</param>
/// <param name="Earlier">How they stood before it.</param>
internal sealed record Doubts(UndecidedReason Reason, double[] PValues, Doubts? Earlier = null)
{
    public double[] Adjusted { get; } = Tails.BenjaminiHochberg(PValues);

    /// <summary>Adds a doubt, given as a function of an edge's place and its p-value so far.</summary>
    public Doubts Raise(UndecidedReason reason, Func<int, double, double> raised) =>
        new(reason, [.. PValues.Select((pValue, i) => Math.Max(pValue, raised(i, pValue)))], this);

    /// <summary>
    /// For each edge, the first doubt that leaves it undecided. One that acts only through the adjustment, by raising
    /// other edges' p-values, says nothing of this edge, which then keeps the latest doubt that does.
    /// </summary>
    public UndecidedReason?[] Reasons(double level) =>
        [.. Adjusted.Select((adjusted, i) => adjusted > level ? ReasonFor(i, level) : (UndecidedReason?)null)];

    private UndecidedReason ReasonFor(int edge, double level) =>
        Earlier is null || (Earlier.Adjusted[edge] <= level && PValues[edge] > Earlier.PValues[edge])
            ? Reason
            : Earlier.ReasonFor(edge, level);
}
