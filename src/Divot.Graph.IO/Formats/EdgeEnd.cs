namespace Divot.Graph.IO.Formats;

/// <summary>The mark at one end of an edge.</summary>
internal enum EdgeEnd
{
    Tail,
    Head,

    /// <summary>Either of those, for all that is known.</summary>
    Circle,
}

/// <summary>The ways in which files spell an <see cref="EdgeEnd"/>.</summary>
internal static class EdgeEnds
{
    /// <summary>An end of a mark such as <c>o-&gt;</c> in Tetrad, or <c>@-&gt;</c> in dagitty.</summary>
    public static EdgeEnd WrittenAs(char end) => end switch
    {
        '<' or '>' => EdgeEnd.Head,
        'o' or '@' => EdgeEnd.Circle,
        _ => EdgeEnd.Tail,
    };

    /// <summary>The name of an arrowhead's shape in Graphviz or yEd.</summary>
    public static EdgeEnd DrawnAs(string? shape) => shape switch
    {
        null or "none" => EdgeEnd.Tail,
        "odot" or "transparent_circle" => EdgeEnd.Circle,
        _ => EdgeEnd.Head,
    };
}
