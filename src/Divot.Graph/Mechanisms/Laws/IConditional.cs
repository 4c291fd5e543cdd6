using Divot.Graph.Execution;

namespace Divot.Graph.Laws;

/// <summary>A mechanism at one row's parents: the transport map between a value and its noise.</summary>
internal interface IConditional
{
    /// <summary>The centre of the values: their mean, taken before any warp is undone.</summary>
    double Centre { get; }

    /// <summary>A noise that gives this value. Where several do, as for a level, one of them is drawn.</summary>
    Noise ToNoise(double value, RandomStream random);

    double ToValue(Noise noise);

    /// <summary>
    /// How far a value lies from the centre, with its sign, in about standard deviations. It takes no draw.
    /// </summary>
    double Departure(double value);
}
