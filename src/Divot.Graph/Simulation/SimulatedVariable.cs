using Divot.Graph.Execution;

namespace Divot.Graph.Simulation;

/// <summary>A variable once it has its type. Both arrays start with the pilot rows.</summary>
/// <param name="Type">Its type.</param>
/// <param name="Recorded">What the table shows, or level codes for a categorical variable.</param>
/// <param name="Acting">What its children see: a standardised function of <paramref name="Recorded"/>.</param>
internal sealed record SimulatedVariable(ColumnType Type, double[] Recorded, double[] Acting)
{
    public static readonly ColumnType[] DiscreteTypes =
        [ColumnType.Binary, ColumnType.Ordinal, ColumnType.Categorical, ColumnType.Count, ColumnType.ZeroHeavy];

    private static readonly string[] Labels = ["a", "b", "c", "d"];

    // Counts lie around seven with a long right tail, which is cut at three standard deviations.
    private const double LogCountMean = 2;
    private const double LogCountSlope = 0.7;
    private const double CountCut = 3;
    private const int RatingLevels = 5;

    /// <summary>Gives a mechanism's standardised output a type.</summary>
    public static SimulatedVariable Of(ColumnType type, double[] values, RandomStream random)
    {
        if (type == ColumnType.Continuous)
            return new(type, values, values);

        double[] recorded = type switch
        {
            ColumnType.Binary => Cut(values, 2, random),
            ColumnType.Ordinal => Cut(values, RatingLevels, random),
            ColumnType.Categorical => ShuffleLevels(Cut(values, Labels.Length, random), random),
            ColumnType.Count =>
                Array.ConvertAll(values, value =>
                    Math.Floor(Math.Exp(LogCountMean + LogCountSlope * Math.Min(value, CountCut)))),
            _ => Excess(values, Pilot.Quantile(values, random.NextUniform(0.3, 0.6))),
        };
        return new(
            type,
            recorded,
            Pilot.StandardiseInplace(type == ColumnType.Categorical ? ShuffleLevels(recorded, random) : [.. recorded]));
    }

    /// <summary>The table's rows of this variable, each blank with the given chance.</summary>
    public Column ToColumn(string name, double missingShare, RandomStream random)
    {
        double[] cells = Recorded[Pilot.Rows..];
        for (int row = 0; missingShare > 0 && row < cells.Length; row++)
        {
            if (random.NextUniform() < missingShare)
                cells[row] = double.NaN;
        }

        return Type == ColumnType.Categorical
            ? new Column(name, null, Array.ConvertAll(cells, code => double.IsNaN(code) ? null : Labels[(int)code]))
            : new Column(name, cells, null);
    }

    /// <summary>Level codes from zero, with levels of uneven but never tiny size.</summary>
    private static double[] Cut(double[] values, int levels, RandomStream random)
    {
        double[] cuts = [.. Enumerable.Range(1, levels - 1)
            .Select(level => Pilot.Quantile(values, (level + random.NextUniform(-0.3, 0.3)) / levels))];
        return Array.ConvertAll(values, value =>
        {
            int found = Array.BinarySearch(cuts, value);
            return (double)(found < 0 ? ~found : found);
        });
    }

    private static double[] ShuffleLevels(double[] codes, RandomStream random)
    {
        double[] newCodes = [.. Enumerable.Range(0, Labels.Length).Select(code => (double)code)];
        random.Shuffle(newCodes.AsSpan());
        return Array.ConvertAll(codes, code => newCodes[(int)code]);
    }

    private static double[] Excess(double[] values, double threshold) =>
        Array.ConvertAll(values, value => Math.Max(0, value - threshold));
}
