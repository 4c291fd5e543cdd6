namespace Divot.Graph;

/// <summary>How far an analysis has come.</summary>
/// <param name="Stage">The present stage, in words for display.</param>
/// <param name="Fraction">The estimated share of the whole analysis that is done, from 0 to 1. It never falls.</param>
public readonly record struct DiscoveryProgress(string Stage, double Fraction);
