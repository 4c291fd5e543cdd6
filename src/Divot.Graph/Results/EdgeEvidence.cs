namespace Divot.Graph;

/// <summary>What a reader needs to see why an edge points as it does, on a few hundred of the rows.</summary>
/// <param name="Equation">The form of the effect's mechanism.</param>
/// <param name="Cause">The cause in the user's units, or level codes.</param>
/// <param name="Effect">The effect on the same rows, less what its other parents explain.</param>
/// <param name="CurveCause">Rising values of the cause at which the mechanism is drawn.</param>
/// <param name="CurveEffect">The fitted mechanism there.</param>
/// <param name="CauseLevels">The labels of the cause's level codes, if it has any.</param>
/// <param name="EffectLevels">The labels of the effect's level codes, if it has any.</param>
/// <param name="CauseValues">How the cause's values are spread, over all rows.</param>
/// <param name="EffectValues">The same for the effect.</param>
/// <param name="Noises">
/// The effect's noise against the cause and, with the edge reversed, the cause's against the effect. Null if either
/// is discrete.
/// </param>
internal sealed record EdgeEvidence(
    string Equation,
    double[] Cause,
    double[] Effect,
    double[] CurveCause,
    double[] CurveEffect,
    IReadOnlyList<string>? CauseLevels,
    IReadOnlyList<string>? EffectLevels,
    Histogram CauseValues,
    Histogram EffectValues,
    Lazy<(NoiseEvidence Forward, NoiseEvidence Reverse)?> Noises);

/// <summary>The number of rows at, or near, each of some rising values.</summary>
internal sealed record Histogram(double[] Values, double[] Rows);

/// <summary>A module's noise against one parent. Independent noise makes an even band.</summary>
/// <param name="Parent">The parent in the user's units.</param>
/// <param name="Noise">The standardised noise on the same rows.</param>
/// <param name="Divergence">The variance divergence of this noise over this parent, beyond chance.</param>
internal sealed record NoiseEvidence(double[] Parent, double[] Noise, double Divergence);
