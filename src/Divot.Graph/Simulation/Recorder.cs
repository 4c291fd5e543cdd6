using Divot.Graph.Execution;

namespace Divot.Graph.Simulation;

/// <summary>Writes down standardised values with a <see cref="RecordingFault"/>.</summary>
internal static class Recorder
{
    // Readings lie as blood pressures do, and two in five are rounded or drawn to a favourite.
    private const double ReadingMean = 120;
    private const double ReadingDeviation = 15;
    private const double CarelessShare = 0.4;

    // In standard deviations.
    private const double FavouriteReach = 0.4;
    private const double LogDeviation = 0.6;

    public static double[] Record(RecordingFault fault, double[] values, RandomStream random) => fault switch
    {
        RecordingFault.Heaped => Array.ConvertAll(values, value => Heap(value, random)),
        RecordingFault.Favourites => DrawToFavourites(values, random),
        RecordingFault.Clipped => Clip(values, random),
        RecordingFault.Rating => SimulatedVariable.Of(ColumnType.Ordinal, values, random).Recorded,
        RecordingFault.Skewed => Array.ConvertAll(values, value => Math.Exp(LogDeviation * value)),
        _ => values,
    };

    private static double Heap(double value, RandomStream random)
    {
        double step = random.NextUniform() < CarelessShare ? 10 : 1;
        return step * Math.Round((ReadingMean + ReadingDeviation * value) / step);
    }

    private static double[] DrawToFavourites(double[] values, RandomStream random)
    {
        double[] favourites = [.. Enumerable.Range(-1, 3).Select(place => place + random.NextUniform(-0.3, 0.3))];
        return Array.ConvertAll(values, value =>
        {
            double nearest = favourites.MinBy(favourite => Math.Abs(favourite - value));
            return random.NextUniform() < CarelessShare && Math.Abs(nearest - value) < FavouriteReach ? nearest : value;
        });
    }

    private static double[] Clip(double[] values, RandomStream random)
    {
        double share = random.NextUniform(0.05, 0.3);
        bool isCeiling = random.NextIndex(2) == 1;
        double limit = Pilot.Quantile(values, isCeiling ? 1 - share : share);
        return Array.ConvertAll(values, value => isCeiling ? Math.Min(value, limit) : Math.Max(value, limit));
    }
}
