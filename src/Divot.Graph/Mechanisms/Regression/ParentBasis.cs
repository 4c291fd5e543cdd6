using Divot.Graph.Numerics;
using Divot.Graph.Preparation;

namespace Divot.Graph.Regression;

/// <summary>
/// One variable's features on some rows, as it enters other variables' modules. Missing rows hold zero.
/// </summary>
/// <param name="Map">What makes these features from values, on any rows.</param>
/// <param name="Linear">The features of a linear model: the value, or the commonest levels.</param>
/// <param name="Curved">The penalised features, smoothest first.</param>
/// <param name="Coordinates">Where each row lies, for distances between rows.</param>
internal sealed record ParentBasis(BasisMap Map, float[][] Linear, float[][] Curved, float[][] Coordinates)
{
    /// <summary>The basis of a column on the table's rows. It is built once and shared by all fits.</summary>
    public static ParentBasis Of(PreparedColumn column, int[]? observed) =>
        BasisMap.Learn(column, observed).Apply(column.Values, observed);

    /// <summary>Some columns that act only along straight lines.</summary>
    public static ParentBasis Straight(params float[][] columns) => new(new LineMap(), columns, [], columns);

    /// <summary>
    /// The bases of these parents, less any that has no features because it is constant on the rows at hand.
    /// </summary>
    public static ParentBasis[] Usable(ParentBasis[] all, int[] parents) =>
        Array.FindAll(Array.ConvertAll(parents, parent => all[parent]), basis => basis.Linear.Length > 0);

    /// <summary>The given rows as points in the space of the parents.</summary>
    public static ColumnBlock Points(ParentBasis[] parents, int[]? rows)
    {
        List<float[]> coordinates = [];
        foreach (var parent in parents)
            coordinates.AddRange(parent.Coordinates);
        return ColumnBlock.Of(coordinates.ToArray(), rows);
    }

    /// <summary>The linear features and the first few curved ones.</summary>
    public float[][] Leading(int curved) => [.. Linear, .. Curved.AsSpan(0, Math.Min(curved, Curved.Length))];

    /// <summary>How many curved features a design takes if it wants at most so many. No level may be cut off.</summary>
    public int CurvedCount(int most) => Map is LevelBasisMap ? Curved.Length : Math.Min(most, Curved.Length);

    private sealed class LineMap : BasisMap
    {
        protected override ParentBasis Features(ColumnBlock values, Func<ColumnBlock, float[]> keep) =>
            Straight(keep(values));
    }
}
