namespace Divot.Graph;

/// <summary>
/// How a simulated column is spoilt when it is written down. Its effects still follow its true value.
/// </summary>
public enum RecordingFault
{
    /// <summary>It is written down exactly.</summary>
    None,

    /// <summary>Whole numbers, of which many are rounded to tens.</summary>
    Heaped,

    /// <summary>Values near one of three favourites are often written as that favourite.</summary>
    Favourites,

    /// <summary>Values beyond a detection limit or a ceiling are written as that limit.</summary>
    Clipped,

    /// <summary>A rating on five points.</summary>
    Rating,

    /// <summary>On a log-normal scale. With discrete columns, this gives discrete causes skewed effects.</summary>
    Skewed,
}
