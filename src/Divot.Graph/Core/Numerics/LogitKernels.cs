using System.Numerics;
using System.Runtime.CompilerServices;

namespace Divot.Graph.Numerics;

/// <summary>Vectorised row-by-row terms of a proportional-odds model.</summary>
internal static unsafe class LogitKernels
{
    /// <summary>Odds are held below this, so that no product with a cut's odds overflows.</summary>
    private const float GreatestOdds = 1e15f;

    /// <summary>No level is given a smaller chance, which bounds one row's loss.</summary>
    private const float LeastMass = 1e-9f;

    /// <summary>Writes each row's chance of a lower level than its own, of a higher one, and of its own.</summary>
    /// <param name="odds">The exponential of each row's index.</param>
    /// <param name="cuts">
    /// Two columns: the exponential of the cut below each row's level, and that of minus the cut above. Zero for none.
    /// </param>
    /// <param name="chances">Three columns for the result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Chances(ColumnBlock odds, ColumnBlock cuts, ColumnBlock chances)
    {
        float* source = odds.Address(0), floors = cuts.Address(0), ceilings = cuts.Address(1);
        float* lower = chances.Address(0), higher = chances.Address(1), own = chances.Address(2);
        var one = Vector<float>.One;
        for (nint i = 0, end = odds.PaddedRows; i < end; i += Vector<float>.Count)
        {
            var value = Vector.ClampNative(Vector.Load(source + i), new(1 / GreatestOdds), new(GreatestOdds));
            Vector<float> floor = Vector.Load(floors + i), ceiling = Vector.Load(ceilings + i);
            Vector<float> inverse = one / (floor + value), notHigher = one / (one + value * ceiling);
            (floor * inverse).Store(lower + i);
            (value * ceiling * notHigher).Store(higher + i);
            Vector.MaxNative(value * inverse * notHigher * (one - floor * ceiling), new(LeastMass)).Store(own + i);
        }

        chances.ClearPadding(2);
    }

    /// <summary>
    /// Writes the slope of each row's log-likelihood in its index, and its curvature plus a floor and a multiple of the
    /// squared slope.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Derivatives(
        ColumnBlock chances, float perSquaredSlope, float floor, ColumnBlock slopes, ColumnBlock curvatures)
    {
        float* lower = chances.Address(0), higher = chances.Address(1);
        float* first = slopes.Address(0), second = curvatures.Address(0);
        for (nint i = 0, end = chances.PaddedRows; i < end; i += Vector<float>.Count)
        {
            Vector<float> a = Vector.Load(lower + i), b = Vector.Load(higher + i), slope = a - b;
            slope.Store(first + i);
            (a - a * a + b - b * b + slope * slope * perSquaredSlope + new Vector<float>(floor)).Store(second + i);
        }

        curvatures.ClearPadding(0);
    }
}
