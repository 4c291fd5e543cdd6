using System.Globalization;
using Divot.Graph.Numerics;

namespace Divot.Graph.Screening;

/// <summary>How finely a column's numbers are written, and so how far rounding may have moved each.</summary>
internal sealed class Precision
{
    /// <summary>Enough different values for one to use the last digit.</summary>
    private const int ValuesExamined = 200;

    /// <summary>A few operations in single precision, in which many programs keep their data.</summary>
    private const double SingleError = 3e-7;

    /// <summary>How near a number is to a single-precision one if that was written with 15 digits.</summary>
    private const double DoubleError = 1e-14;

    private readonly double _mostNoise;

    public Precision(ScreenedColumn column)
    {
        var all = ValueCounts.Of(column.Values);
        double[] examined = [.. EvenSample.Of(all.Distinct, ValuesExamined).Select(i => all.Values[i])];
        bool isSingle = Array.TrueForAll(examined, value =>
            Math.Abs(value - (float)value) <= DoubleError * Math.Abs(value));
        var written = Array.ConvertAll(Array.FindAll(examined, value => value != 0), value => Written(value, isSingle));
        IsExact = column.IsDiscrete || written.Length == 0;
        Digits = written.Select(number => number.Digits).DefaultIfEmpty().Max();
        Unit = Math.Max(written.Select(number => number.Unit).DefaultIfEmpty().Min(), Grid(all));
        _mostNoise = LinearRelations.Tolerance * (all.Values[^1] - all.Values[0]);
    }

    /// <summary>The most significant digits that a value has.</summary>
    public int Digits { get; }

    /// <summary>The finest step in which a value is written.</summary>
    public double Unit { get; }

    /// <summary>Levels are not rounded measurements.</summary>
    private bool IsExact { get; }

    /// <summary>The worth of a number's last digit that is not zero, up to one.</summary>
    public static double LastDigit(double value) => value == 0 ? 1 : Math.Min(1, Written(value, false).Unit);

    /// <summary>The most by which a value can be off, whether it has a fixed number of decimals or of digits.</summary>
    public double Error(double value)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - Digits);
        double rounding = IsExact ? 0 : Math.Max(Unit, lastDigit) / 2;
        return Math.Max(rounding, Math.Min(SingleError * Math.Abs(value), _mostNoise));
    }

    /// <summary>The step of values that are rounded to halves or fives; zero unless most of them are tied.</summary>
    private static double Grid(ValueCounts all)
    {
        double step = all.Total >= 2 * all.Distinct ? double.MaxValue : 0;
        for (int i = 1; i < all.Distinct; i++)
            step = Math.Min(step, all.Values[i] - all.Values[i - 1]);
        return step;
    }

    private static (int Digits, double Unit) Written(double value, bool isSingle)
    {
        var culture = CultureInfo.InvariantCulture;
        value = isSingle ? double.Parse(((float)value).ToString(culture), culture) : value;
        string[] parts = Math.Abs(value).ToString("E14", culture).Split('E');
        int digits = parts[0].TrimEnd('0').Length - 1;
        return (digits, Math.Pow(10, int.Parse(parts[1], culture) + 1 - digits));
    }
}
