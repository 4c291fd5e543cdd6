namespace Divot.Graph.Scoring.Paper;

/// <summary>
/// The paper's post-nonlinear map y + a tanh(by + c), written so that every choice is invertible:
/// it has slope exp(<paramref name="LogSlope"/>) at <paramref name="Centre"/>, and b is
/// exp(<paramref name="LogRate"/>).
/// </summary>
internal readonly record struct TanhMap(double LogSlope, double LogRate, double Centre)
{
    /// <summary>On a standardised child, maps beyond this are steps, or act on the tails alone.</summary>
    private const double Bound = 2;

    /// <summary>The measure is rough on a finer scale, so smaller moves only follow the noise sample.</summary>
    private const double FinestMove = 0.25;

    private static readonly TanhMap[] Starts =
        [
            default,
            .. from slope in new[] { -1.0, 1 } from centre in new[] { 0.0, -1, 1 } select new TanhMap(slope, 0, centre),
        ];

    /// <summary>The map of least cost, by compass search from the best of a few starts.</summary>
    public static TanhMap Best(Func<TanhMap, double> cost)
    {
        var costs = new Dictionary<TanhMap, double>();
        var best = Starts.MinBy(Cost);
        for (double move = 1; move >= FinestMove;)
        {
            var next = best.Around(move).Prepend(best).MinBy(Cost);
            if (next == best)
                move /= 2;
            best = next;
        }

        return best;

        double Cost(TanhMap map) => costs.TryGetValue(map, out double known) ? known : costs[map] = cost(map);
    }

    public double[] Apply(double[] values)
    {
        double rate = Math.Exp(LogRate), height = (Math.Exp(LogSlope) - 1) / rate, centre = Centre;
        return Array.ConvertAll(values, value => value + height * Math.Tanh(rate * (value - centre)));
    }

    private IEnumerable<TanhMap> Around(double move) => new[]
    {
        this with { LogSlope = LogSlope - move },
        this with { LogSlope = LogSlope + move },
        this with { LogRate = LogRate - move },
        this with { LogRate = LogRate + move },
        this with { Centre = Centre - move },
        this with { Centre = Centre + move },
    }.Where(map => Math.Abs(map.LogSlope) <= Bound && Math.Abs(map.LogRate) <= Bound && Math.Abs(map.Centre) <= Bound);
}
