namespace Divot.Graph.Problems;

/// <summary>The share of a typical analysis that is done when each stage ends, for the progress meter.</summary>
internal static class Milestones
{
    public const double Preparation = 0.02;
    public const double Independences = 0.1;
    public const double Repair = 0.6;
    public const double HiddenCauses = 0.85;
    public const double Orientation = 0.95;
    public const double Directions = 1;
}
