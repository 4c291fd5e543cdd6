namespace Divot.Graph.Cli.Flags;

/// <summary>The parts of an analysis that a command may run. Each has its own flags.</summary>
[Flags]
internal enum Stages
{
    Knowledge = 1 << 0,
    Tests = 1 << 1,
    Repair = 1 << 2,
    Scores = 1 << 3,
    Search = 1 << 4,
    Significance = 1 << 5,
    Ranking = 1 << 6,
    Stability = 1 << 7,
    All = (1 << 8) - 1,
}
