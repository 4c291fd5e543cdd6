namespace Divot.Graph;

/// <summary>Which way an outcome should move.</summary>
public enum Goal
{
    /// <summary>Each column gets the setting that moves it furthest, up or down.</summary>
    Either,

    /// <summary>Up.</summary>
    Raise,

    /// <summary>Down.</summary>
    Lower,
}

/// <summary>Asks what would move an outcome.</summary>
/// <param name="Outcome">A numeric or binary column.</param>
public sealed record DriversQuery(string Outcome)
{
    /// <summary>The columns that can be controlled. Default: all.</summary>
    public IReadOnlyList<string>? Levers { get; init; }

    /// <summary>Which way is better. Default: either.</summary>
    public Goal Goal { get; init; }
}
