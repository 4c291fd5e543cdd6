using System.Globalization;

namespace Divot.Graph.Indexing;

/// <summary>Names a column's past values as Tetrad does: <c>rain:2</c> is rain two steps before.</summary>
internal static class LagNames
{
    public static string Of(string column, int lag) =>
        lag == 0 ? column : string.Create(CultureInfo.InvariantCulture, $"{column}:{lag}");

    public static (string Column, int Lag) Parse(string name) =>
        name.LastIndexOf(':') is > 0 and var colon
            && int.TryParse(name.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int lag)
            ? (name[..colon], lag)
            : (name, 0);
}
