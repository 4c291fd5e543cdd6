namespace Divot.Graph;

/// <summary>How a column is modelled. A column has the same type in every graph that is compared.</summary>
public enum ColumnType
{
    /// <summary>Measurements with few or no ties.</summary>
    Continuous,

    /// <summary>Measurements with many ties; each is spread over its rounding cell.</summary>
    Rounded,

    /// <summary>Whole numbers from zero up, with many distinct values.</summary>
    Count,

    /// <summary>Measurements that pile up on one value, such as zero or a detection limit.</summary>
    ZeroHeavy,

    /// <summary>A few ordered levels, such as a rating.</summary>
    Ordinal,

    /// <summary>Two levels.</summary>
    Binary,

    /// <summary>Levels without an order.</summary>
    Categorical,
}
