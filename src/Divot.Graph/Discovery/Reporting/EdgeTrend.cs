using Divot.Graph.Indexing;

namespace Divot.Graph.Reporting;

/// <summary>
/// Whether an effect rises, falls or turns with its cause. A fitted curve also wiggles where the effect is flat, as
/// beside a threshold, so a turn counts only if the rows themselves show it.
/// </summary>
internal static class EdgeTrend
{
    /// <summary>A curve is monotone if less than this share of its movement goes against the rest.</summary>
    private const double Backtracking = 0.1;

    /// <summary>Tenths of the rows show a few waves, and each still has a steady mean.</summary>
    private const int Slices = 10;

    /// <summary>The mean of fewer rows has no standard error to rely on.</summary>
    private const int LeastSliceRows = 5;

    /// <summary>The standard errors that a move must pass, since it is the best of dozens of comparisons.</summary>
    private const double SureErrors = 3;

    /// <summary>A move back that undoes less of the main one is a ripple, however many rows confirm it.</summary>
    private const double LeastTurn = 0.2;

    public static EdgeShape Of(FittedModule module, int cause, EffectCurve curve)
    {
        var (up, down) = Movement(curve.Centres);
        if (Math.Min(up, down) < Backtracking * (up + down))
            return Towards(up - down);

        var slices = SlicesOf(module, cause, curve);
        double rise = LargestSureMove(slices, 1), fall = LargestSureMove(slices, -1);
        if (Math.Min(rise, fall) > LeastTurn * Math.Max(rise, fall))
            return EdgeShape.NonMonotone;
        return Towards(rise == fall ? up - down : rise - fall);
    }

    public static EdgeShape Towards(double change) => change > 0 ? EdgeShape.Rising : EdgeShape.Falling;

    /// <summary>
    /// The curve's outermost points are uncertain, and count only if it is flat without them, as for a rare level.
    /// </summary>
    private static (double Up, double Down) Movement(double[] curve)
    {
        double up = 0, down = 0;
        int ends = curve[1] == curve[^2] ? 0 : 1;
        for (int point = ends + 1; point < curve.Length - ends; point++)
        {
            up += Math.Max(0, curve[point] - curve[point - 1]);
            down += Math.Max(0, curve[point - 1] - curve[point]);
        }

        return (up, down);
    }

    /// <summary>The partial residuals (the curve plus each row's noise) in slices of the cause, low to high.</summary>
    private static List<Slice> SlicesOf(FittedModule module, int cause, EffectCurve curve)
    {
        var (from, to) = (module.Table.Columns[cause], module.Table.Columns[module.Child]);
        double Cause(int row) => from.ToUserUnits(from.Values[row]);
        int[] rows = module.Rows.SortedBy(Cause);
        double[] causes = Array.ConvertAll(rows, Cause), knots = Array.ConvertAll(curve.Rows, Cause);
        var fitted = module.At(rows);

        List<Slice> slices = [];
        int[] cuts = Cuts(causes);
        foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
        {
            if (end - start < LeastSliceRows)
                continue;

            double level = 0, noise = 0, squares = 0, count = end - start;
            for (int i = start; i < end; i++)
            {
                double residual = to.Scale * (to.Values[rows[i]] - fitted[i].Centre);
                level += Interpolate(knots, curve.Centres, causes[i]) / count;
                noise += residual / count;
                squares += residual * residual / count;
            }

            slices.Add(new(level + noise, Math.Max(0, squares - noise * noise) / (count - 1)));
        }

        return slices;
    }

    /// <summary>Where slices of sorted values start and end. Equal values stay together.</summary>
    private static int[] Cuts(double[] sorted)
    {
        SortedSet<int> cuts = [0, sorted.Length];
        for (int slice = 1; slice < Slices; slice++)
        {
            double value = sorted[slice * sorted.Length / Slices];
            int start = Array.IndexOf(sorted, value), end = Array.LastIndexOf(sorted, value) + 1;
            cuts.Add(start);
            if (end - start >= sorted.Length / Slices)
                cuts.Add(end);
        }

        return [.. cuts];
    }

    private static double Interpolate(double[] knots, double[] values, double at)
    {
        int next = Array.BinarySearch(knots, Math.Clamp(at, knots[0], knots[^1]));
        if (next >= 0)
            return values[next];
        next = ~next;
        double share = (at - knots[next - 1]) / (knots[next] - knots[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }

    /// <summary>The largest rise (sign 1) or fall (sign -1) from one slice to a later one that is no chance.</summary>
    private static double LargestSureMove(List<Slice> slices, int sign)
    {
        double largest = 0;
        foreach (var (place, earlier) in slices.Index())
        {
            foreach (var later in slices.Skip(place + 1))
            {
                double move = sign * (later.Mean - earlier.Mean);
                if (move > SureErrors * Math.Sqrt(earlier.Variance + later.Variance))
                    largest = Math.Max(largest, move);
            }
        }

        return largest;
    }

    /// <summary>A mean, and the square of its standard error.</summary>
    private sealed record Slice(double Mean, double Variance);
}
