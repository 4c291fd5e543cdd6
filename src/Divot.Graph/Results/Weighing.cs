namespace Divot.Graph;

/// <summary>The evidence on one arrow, piece by piece. Whatever is positive speaks for the arrow.</summary>
/// <param name="Parts">What each of <see cref="Kinds"/> adds to a confidence of one half.</param>
/// <param name="Lead">The standard errors by which the better fit leads.</param>
/// <param name="Margin">The nats per row by which it leads.</param>
/// <param name="Course">The part of that lead that each tenth of the rows has brought so far.</param>
/// <param name="Predicted">How well the other columns predict the cause and the effect, as correlations.</param>
internal sealed record Weighing(double[] Parts, double Lead, double Margin, double[] Course, double[] Predicted)
{
    public static ArrowEvidence[] Kinds { get; } =
    [
        ArrowEvidence.Fit, ArrowEvidence.Design, ArrowEvidence.Values, ArrowEvidence.Dependence,
        ArrowEvidence.Neighbours,
    ];

    /// <summary>The same evidence as it bears on the opposite arrow.</summary>
    public Weighing Reversed() =>
        new(Negated(Parts), -Lead, -Margin, Negated(Course), [Predicted[1], Predicted[0]]);

    /// <summary>By value, so that two readings of one stored edge are equal.</summary>
    public bool Equals(Weighing? other) => other is not null && Numbers().SequenceEqual(other.Numbers());

    public override int GetHashCode() => HashCode.Combine(Lead, Margin);

    private double[] Numbers() => [Lead, Margin, .. Parts, .. Course, .. Predicted];

    private static double[] Negated(double[] values) => Array.ConvertAll(values, value => -value);
}
