namespace Divot.Graph.Execution;

/// <summary>
/// What an analysis draws random numbers for. A purpose's number picks its stream, so it must never change.
/// </summary>
internal enum StreamPurpose
{
    RowShuffle = 0,
    TieSpreading = 1,
    Bootstrap = 2,
    PaperTTest = 3,
    HalfSample = 4,
    PlottedNoise = 5,
    HiddenCause = 6,
    ModelRows = 7,
    Restart = 8,
    Orientations = 10,
    PaperTies = -2001,
    PaperNoise = -2002,
}
