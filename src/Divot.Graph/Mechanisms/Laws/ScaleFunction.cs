using Divot.Graph.Numerics;
using Divot.Graph.Regression;

namespace Divot.Graph.Laws;

/// <summary>
/// The noise's scale as a function of the parents. On new rows it stays within the range that the fit saw.
/// </summary>
internal sealed record ScaleFunction(FittedFunction Log, float LeastLog, float GreatestLog)
{
    public ColumnBlock LogAt(ParentBasis[] parents, int rows)
    {
        var values = Log.At(parents, rows);
        foreach (ref float value in values.Values)
            value = Math.Clamp(value, LeastLog, GreatestLog);
        return values;
    }
}
