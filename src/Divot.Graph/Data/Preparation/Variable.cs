namespace Divot.Graph;

/// <summary>
/// One column as a custom test or score sees it. The variables of one call hold the same rows: those
/// in which none of them is missing, in an order that does not depend on the table's.
/// </summary>
public sealed class Variable
{
    internal Variable(string name, ColumnType type, ReadOnlyMemory<double> values)
    {
        Name = name;
        Type = type;
        Values = values;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>How the column is modelled.</summary>
    public ColumnType Type { get; }

    /// <summary>
    /// Level codes from zero for a <see cref="ColumnType.Categorical"/> column. Otherwise standardised
    /// values, whose sign may be the opposite of the table's, with rounded values spread over their rounding cell.
    /// </summary>
    public ReadOnlyMemory<double> Values { get; }

    /// <summary>One column of zeros and ones for each level that occurs.</summary>
    internal IEnumerable<double[]> Indicators()
    {
        double[] codes = Values.ToArray();
        return codes.Distinct().Select(level => Array.ConvertAll(codes, code => code == level ? 1.0 : 0.0));
    }
}
