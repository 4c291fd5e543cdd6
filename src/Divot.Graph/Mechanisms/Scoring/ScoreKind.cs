namespace Divot.Graph;

/// <summary>The built-in module scores.</summary>
public enum ScoreKind
{
    /// <summary>Noise entropy, plus log-volume change, plus the weighted variance divergence.</summary>
    Transport,

    /// <summary>The variance divergence alone, with the noise shape learnt.</summary>
    Divergence,

    /// <summary>The published DIVOT measure, set up by <see cref="PaperOptions"/>.</summary>
    Paper,
}
