using Divot.Graph.Diagnostics;
using static Divot.Graph.Diagnostics.Wording;

namespace Divot.Graph;

/// <summary>The settings of a simulation.</summary>
public sealed record SimulationOptions
{
    // These limits keep a simulation within about 2 GB and a few minutes.
    private const int MaxVariables = 5_000;
    private const int MaxRows = 10_000_000;
    private const long MaxCells = 100_000_000;
    private const long MaxEdges = 100_000;

    /// <summary>The number of columns, from 2 to 5,000. Default: 10.</summary>
    public int Variables { get; init; } = 10;

    /// <summary>
    /// The number of rows. More rows extend the same table, with the same graph and mechanisms. Default: 1,000.
    /// </summary>
    public int Rows { get; init; } = 1000;

    /// <summary>The seed of the graph, the mechanisms and the rows. Default: 0.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// The mean number of neighbours in a <see cref="GraphKind.Random"/> or <see cref="GraphKind.Hubs"/> graph,
    /// as far as the number of variables allows. Default: 2.
    /// </summary>
    public double MeanDegree { get; init; } = 2;

    /// <summary>The shape of the graph. Default: random.</summary>
    public GraphKind Graph { get; init; } = GraphKind.Random;

    /// <summary>How a variable follows from its parents. Default: additive.</summary>
    public MechanismFamily Mechanism { get; init; } = MechanismFamily.Additive;

    /// <summary>The distribution of the noise. Default: Gaussian.</summary>
    public NoiseFamily Noise { get; init; } = NoiseFamily.Gaussian;

    /// <summary>
    /// The share of the variables that are binary, ordinal, categorical, counts or zero-heavy. Default: none.
    /// </summary>
    public double DiscreteShare { get; init; }

    /// <summary>The chance that a cell is blank, whatever its value. Default: none.</summary>
    public double MissingShare { get; init; }

    /// <summary>The number of unobserved variables that each cause several columns. Default: none.</summary>
    public int HiddenCauses { get; init; }

    /// <summary>The columns that each of those acts on. Default: 2.</summary>
    public int HiddenEffects { get; init; } = 2;

    /// <summary>
    /// The correlation of each noise with its value in the row before, between -1 and 1. Default: none.
    /// </summary>
    public double RowMemory { get; init; }

    /// <summary>
    /// Makes a time series of continuous columns, in which each follows its own last value and each edge has a lag of
    /// up to this many steps. The truth names a past value as in <c>x1:2</c>. Default: none.
    /// </summary>
    public int Lags { get; init; }

    /// <summary>How every second continuous column is spoilt when it is written down. Default: not at all.</summary>
    public RecordingFault Recording { get; init; }

    /// <summary>
    /// A continuous column that is set to a value in every row. All noises stay as they would have been.
    /// </summary>
    internal (int Column, double Value)? Setting { get; init; }

    /// <summary>From 0 to 1: how much weaker and more uneven the edges are than usual.</summary>
    internal double Faintness { get; init; }

    internal int PairCount => Variables * (Variables - 1) / 2;

    internal int EdgeCount => Graph switch
    {
        GraphKind.Chain or GraphKind.Star => Variables - 1,
        GraphKind.Complete => PairCount,
        _ => (int)Math.Min(PairCount, Math.Round(MeanDegree * Variables / 2, MidpointRounding.AwayFromZero)),
    };

    internal void Validate()
    {
        Require(
            Variables is >= 2 and <= MaxVariables,
            $"The number of variables must be from 2 to {MaxVariables:N0}, but is {Variables}.");
        Require(Rows is >= 1 and <= MaxRows, $"The number of rows must be from 1 to {MaxRows:N0}, but is {Rows}.");
        Require(
            double.IsFinite(MeanDegree) && MeanDegree >= 0,
            $"The mean degree must be zero or more, but is {MeanDegree}.");
        Require(Enum.IsDefined(Graph), $"{Graph} is not a graph kind.");
        Require(Enum.IsDefined(Mechanism), $"{Mechanism} is not a mechanism family.");
        Require(Enum.IsDefined(Noise), $"{Noise} is not a noise family.");
        Require(Enum.IsDefined(Recording), $"{Recording} is not a recording fault.");
        Require(DiscreteShare is >= 0 and <= 1, $"The discrete share must be from 0 to 1, but is {DiscreteShare}.");
        Require(
            MissingShare is >= 0 and < 1, $"The missing share must be at least 0 and below 1, but is {MissingShare}.");

        Require(Math.Abs(RowMemory) < 1, $"The row memory must be above -1 and below 1, but is {RowMemory}.");
        Require(Lags is >= 0 and <= 100, $"The number of lags must be from 0 to 100, but is {Lags}.");
        Require(
            Lags == 0 || (DiscreteShare == 0 && Mechanism is MechanismFamily.Linear or MechanismFamily.Additive),
            $"A time series has continuous columns, and linear or additive mechanisms.");
        Require(
            HiddenEffects >= 2 && HiddenEffects <= Variables,
            $"A hidden cause must act on from 2 to {Variables} columns, but is asked to act on {HiddenEffects}.");

        int mostHidden = Math.Min(PairCount, MaxVariables);
        Require(
            HiddenCauses >= 0 && HiddenCauses <= mostHidden,
            $"With {Variables} variables the number of hidden causes must be from 0 to {mostHidden:N0},"
                + $" but is {HiddenCauses}.");

        long cells = (long)(Variables + HiddenCauses) * Rows;
        Require(
            cells <= MaxCells,
            $"The simulation would have {cells:N0} cells, and the limit is {MaxCells:N0}. Ask for fewer rows or"
                + $" variables.");
        Require(
            EdgeCount <= MaxEdges,
            $"The graph would have {EdgeCount:N0} edges, and the limit is {MaxEdges:N0}. Ask for fewer variables or a"
                + $" sparser graph.");
    }

    private static void Require(bool condition, InvariantText message)
    {
        if (!condition)
            throw new InvalidInputException(Invariant(message));
    }
}
