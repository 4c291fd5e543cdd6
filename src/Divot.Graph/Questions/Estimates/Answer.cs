namespace Divot.Graph.Estimates;

/// <summary>The effect of the main contrast, by one method.</summary>
/// <param name="Method">The method.</param>
/// <param name="Sample">The data.</param>
/// <param name="Change">The estimate, in the outcome's standard deviations.</param>
internal sealed record Answer(EffectMethod Method, Sample Sample, Estimated Change)
{
    /// <summary>The same in the outcome's units; null if the rows cannot tell.</summary>
    public Interval? Interval { get; init; } = Sample.Interval(Change);

    /// <summary>The mean outcomes, if the method gives those.</summary>
    public MeanOutcomes? Outcomes { get; init; }

    /// <summary>What the method takes for granted or, if there is no interval, why it fails.</summary>
    public string? Note { get; init; }

    /// <summary>The instrument, or the mediators of the front door.</summary>
    public int[] Through { get; init; } = [];

    /// <summary>The F statistic of an instrument's effect on the treatment.</summary>
    public double? FirstStage { get; init; }

    /// <summary>What the same comparison shows before the treatment began.</summary>
    public Interval? Before { get; init; }

    public string[] Warnings { get; init; } = [];
}
