namespace Divot.Graph.Examples;

internal static class RandomDraws
{
    /// <summary>Normal noise around zero (Box and Muller).</summary>
    public static double Normal(this Random random, double deviation) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
